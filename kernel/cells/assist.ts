/** Completion and documentation for the cell being typed. Offsets count UTF-16 units. */
import * as ts from '@tslab/typescript-for-tslab';
import { printQuickInfo } from 'tslab/dist/inspect';
import type { Executor } from './executor';
import { parse, walk } from './syntax';

export interface Completion {
  readonly matches: string[];
  /** The stretch of the cell that a match replaces. */
  readonly start: number;
  readonly end: number;
}

/** The nodes around `offset`, innermost first. */
function nodesAt(code: string, offset: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  walk(parse(code), (node) => {
    const isAround = node.pos < offset && offset <= node.end;
    if (isAround) nodes.unshift(node);
    return isAround;
  });
  return nodes;
}

export function complete({ converter, types }: Executor, code: string, offset: number): Completion {
  const { candidates, start, end } = converter.complete(types, code, offset);
  const literal = nodesAt(code, offset).find(ts.isStringLiteralLike);
  if (!literal || offset <= literal.getStart() || (offset === literal.end && !literal.isUnterminated))
    return { matches: candidates, start, end };
  // Within a string, such as a scheme's name, the converter takes no account of what has been typed.
  const typed = code.slice(literal.getStart() + 1, offset);
  const begun = candidates.filter((name) => name.startsWith(typed));
  return {
    matches: begun.length > 0 ? begun : candidates.filter((name) => name.includes(typed)),
    start: offset - typed.length,
    end: literal.isUnterminated ? offset : literal.end - 1,
  };
}

/** The type and doc comment of the name at `offset`, or else of the function whose arguments are there. */
export function documentation(
  { converter, types }: Executor,
  code: string,
  offset: number,
): string | undefined {
  const call = nodesAt(code, offset).find(ts.isCallExpression);
  for (const at of call ? [offset, call.expression.end] : [offset]) {
    const info = converter.inspect(types, code, at);
    // A preloaded name is an import, which is of no interest here.
    if (info?.displayParts?.length) return printQuickInfo(info).replace(/^\(alias\) |\nimport \w+$/gm, '');
  }
  return undefined;
}
