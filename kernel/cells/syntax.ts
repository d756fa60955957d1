/** Parsing and editing the text of a cell. */
import * as ts from '@tslab/typescript-for-tslab';

/** Puts `text` in place of the `length` characters at `at`. */
export interface Edit {
  readonly at: number;
  readonly text: string;
  readonly length?: number;
}

/** Parses as a module, where `await` is a keyword at the top level too. */
export function parse(code: string): ts.SourceFile {
  return ts.createSourceFile('cell.ts', `${code}\n;export {}`, ts.ScriptTarget.Latest, true);
}

/** Visits `node` and, unless `visit` returns false, everything within it. */
export function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  if (visit(node) !== false) node.forEachChild((child) => walk(child, visit));
}

function inOrder(edits: readonly Edit[]): Edit[] {
  return [...edits].sort((a, b) => a.at - b.at);
}

export function applyEdits(code: string, edits: readonly Edit[]): string {
  return inOrder(edits).reduceRight(
    (edited, { at, text, length = 0 }) => edited.slice(0, at) + text + edited.slice(at + length),
    code,
  );
}

/** Where the character at `offset` of the edited text stood before the edits. */
export function offsetBefore(edits: readonly Edit[], offset: number): number {
  for (const { at, text, length = 0 } of inOrder(edits))
    if (offset > at) offset = Math.max(at, offset - text.length + length);
  return offset;
}

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** The values that a cell declares for later cells, and whether each can be assigned to. */
export function declarations(file: ts.SourceFile): { name: string; mutable: boolean }[] {
  return file.statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      const { flags, declarations } = statement.declarationList;
      const mutable = !(flags & ts.NodeFlags.Const) && !statement.modifiers;
      return declarations.flatMap(({ name }) => boundNames(name)).map((name) => ({ name, mutable }));
    }
    const names: string[] = [];
    if (ts.isImportDeclaration(statement) && statement.importClause) {
      walk(statement.importClause, (node) => {
        if (ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node)
          names.push(node.text);
      });
    } else if (
      ts.isFunctionDeclaration(statement) ||
      ts.isClassDeclaration(statement) ||
      ts.isEnumDeclaration(statement)
    ) {
      if (statement.name) names.push(statement.name.text);
    }
    return names.map((name) => ({ name, mutable: false }));
  });
}
