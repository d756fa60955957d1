/** The part of mathjs that we use: its parser and its typesetter. */

type Child = SyntaxNode;

/** A node of mathjs's expression tree. */
export type SyntaxNode = {
  toTex(options: { parenthesis: 'auto'; handler: (node: SyntaxNode) => string | undefined }): string;
} & (
  | { type: 'ConstantNode'; value: unknown }
  | { type: 'SymbolNode'; name: string }
  | { type: 'ParenthesisNode'; content: Child }
  | { type: 'ConditionalNode'; condition: Child; trueExpr: Child; falseExpr: Child }
  | { type: 'RelationalNode'; conditionals: string[]; params: Child[] }
  | { type: 'OperatorNode'; fn: string; op: string; args: Child[] }
  | { type: 'FunctionNode'; fn: Child; args: Child[] }
  | { type: 'AssignmentNode' | 'ArrayNode' | 'AccessorNode' | 'BlockNode' | 'RangeNode' }
);

let mathjs: { parse(text: string): SyntaxNode } | undefined;

/** Blanks out comments and line breaks, which mathjs takes for the end of a statement, and keeps every position. */
export function asOneLine(text: string): string {
  return text.replace(/#.*|\s/g, (blank) => ' '.repeat(blank.length));
}

/** mathjs takes 0.3 s to load, so it is loaded at the first formula. */
export function syntaxTree(text: string): SyntaxNode {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  mathjs ??= require('mathjs/number') as NonNullable<typeof mathjs>;
  return mathjs.parse(asOneLine(text));
}
