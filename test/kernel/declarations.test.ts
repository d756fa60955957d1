/** Cells are compiled by TypeScript 5.0, which turns whatever it cannot read in our declarations into `any`. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import * as ts from '@tslab/typescript-for-tslab';
import { ROOT, scratchFolders } from './support';

const folder = scratchFolders();

test('the compiler of cells understands every public declaration, with no other package', () => {
  const control = path.join(folder(), 'too-new.d.ts');
  fs.writeFileSync(control, 'export declare const values: Float64Array<ArrayBuffer>;');
  const program = ts.createProgram([path.join(ROOT, 'dist/src/index.d.ts'), control], {
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    types: [],
  });
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const problems = files
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(
      ({ file, messageText }) =>
        `${path.basename(file.fileName)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  expect(problems).toEqual(["too-new.d.ts: Type 'Float64Array' is not generic."]);
  // Cells in another folder could not find another package's types.
  expect(
    files.filter((file) => program.isSourceFileFromExternalLibrary(file)).map((file) => file.fileName),
  ).toEqual([]);
});
