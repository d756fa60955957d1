/** Type-checks a cell against the cells before it and turns it into JavaScript, with tslab's converter. */
import * as ts from '@tslab/typescript-for-tslab';
import type { Converter, Diagnostic, SideOutput } from 'tslab/dist/converter';
import { nearestFirst, show } from '../../src/support/check';
import { applyEdits, declarations, type Edit, offsetBefore, parse, walk } from './syntax';

/** One complaint of the compiler: about the cell, or about the `file` that it imports. */
export interface Problem {
  readonly message: string;
  readonly start: number;
  readonly end: number;
  readonly file?: string;
}

export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(readonly problems: readonly Problem[]) {
    super(problems[0].message);
  }
}

export interface CompiledCell {
  /** The source of a `CellBody`. */
  readonly script: string;
  /** The names that the cell declares. */
  readonly names: readonly string[];
  /** The types of all variables, once the cell has run. */
  readonly types: string;
  /** The key of `exports` under which the cell leaves its last expression. */
  readonly resultKey?: string;
  /** The TypeScript files that the cell imports, compiled. */
  readonly modules?: SideOutput[];
}

/** Shares a `let` with later cells. */
export type Share = (name: string, get: () => unknown, set: (value: unknown) => void) => void;

/** A cell as a generator, which yields whatever the cell awaits at its top level. */
export type CellBody = (exports: object, require: unknown, share: Share) => Generator<unknown, void>;

/**
 * The converter writes `exports.x` for every `x` that an earlier cell declared. It misses the one in `{ x }`,
 * and wrongly takes the key in `const { x: y } = earlier` for one. Spelling both out avoids that.
 */
function spellOutKeys(file: ts.SourceFile): Edit[] {
  const edits: Edit[] = [];
  walk(file, (node) => {
    if (ts.isShorthandPropertyAssignment(node)) edits.push({ at: node.name.end, text: `:${node.name.text}` });
    const key = ts.isBindingElement(node) && node.propertyName;
    if (key && ts.isIdentifier(key))
      edits.push({ at: key.getStart(), text: "'" }, { at: key.end, text: "'" });
  });
  return edits;
}

/** With `yield` for `await`, the executor resumes the cell itself, and so can interrupt or abandon it. */
function yieldForAwait(script: string): string {
  if (!script.includes('await')) return script;
  const edits: Edit[] = [];
  walk(parse(script), (node) => {
    const loop = ts.isLabeledStatement(node) ? node.statement : node;
    if (ts.isForOfStatement(loop) && loop.awaitModifier) {
      edits.push({ at: node.getStart(), text: 'yield (async () => {' }, { at: node.end, text: '})();' });
      return false;
    }
    if (ts.isAwaitExpression(node))
      edits.push(
        { at: node.getStart(), length: 'await'.length, text: '(yield' },
        { at: node.end, text: ')' },
      );
    return !ts.isFunctionLike(node);
  });
  return applyEdits(script, edits);
}

/** The converter lists the steps of one explanation as separate diagnostics at the same place. */
function problemsOf(diagnostics: readonly Diagnostic[], edits: readonly Edit[]): Problem[] {
  const places = new Map<number, Diagnostic[]>();
  for (const diagnostic of diagnostics)
    places.set(diagnostic.start.offset, [...(places.get(diagnostic.start.offset) ?? []), diagnostic]);
  return [...places.values()].map((steps) => {
    const { start, end, fileName } = steps[0];
    return {
      message: [...new Set(steps.map((step) => step.messageText))].join('\n  '),
      start: offsetBefore(edits, start.offset),
      end: offsetBefore(edits, end.offset),
      file: fileName && `${fileName}, line ${start.line + 1}`,
    };
  });
}

/** The compiler cuts a long list of valid strings short, such as the names of the schemes. This gives them all. */
function withChoices(problem: Problem, converter: Converter, types: string, code: string): Problem {
  const isCut = /\.\.\. \d+ more \.\.\./.test(problem.message);
  if (!isCut || problem.file || !/['"]/.test(code[problem.start])) return problem;
  const { candidates } = converter.complete(types, code, problem.start + 1);
  const choices = nearestFirst(code.slice(problem.start + 1, problem.end - 1), candidates).map(show);
  if (choices.length === 0) return problem;
  return { ...problem, message: `${problem.message}\n  The choices are ${choices.join(', ')}.` };
}

/** Compiles `code`, given the `types` that earlier cells left. Throws a `CompileError`. */
export function compile(converter: Converter, types: string, code: string): CompiledCell {
  const file = parse(code);
  const declared = declarations(file);
  const reserved = declared.find(({ name }) => name.startsWith('__'))?.name;
  if (reserved) {
    const start = code.indexOf(reserved);
    const message = 'A name at the top level of a cell cannot start with two underscores.';
    throw new CompileError([{ message, start, end: start + reserved.length }]);
  }
  const edits = spellOutKeys(file);
  const converted = converter.convert(types, applyEdits(code, edits));
  if (converted.diagnostics.length > 0) {
    // A missing import is looked for again only after a cell with other imports.
    if (/\bimport\b/.test(code)) converter.convert(types, "import 'phasefield'");
    const problems = problemsOf(converted.diagnostics, edits);
    throw new CompileError(problems.map((problem) => withChoices(problem, converter, types, code)));
  }
  const shares = declared
    .filter(({ mutable }) => mutable)
    .map(({ name }) => `__share('${name}', () => ${name}, (__value) => { ${name} = __value; });`);
  const body = yieldForAwait(converted.output ?? '');
  return {
    script: `(function* (exports, require, __share) {\n${body}\n${shares.join('\n')}})`,
    names: declared.map(({ name }) => name),
    types: converted.declOutput ?? '',
    resultKey: converted.lastExpressionVar,
    modules: converted.sideOutputs,
  };
}
