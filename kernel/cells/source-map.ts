/** Finds a place of a compiled cell in its source. The converter makes no source map, so tokens are matched. */
import * as ts from '@tslab/typescript-for-tslab';
import { diffArrays } from 'diff';
import { parse } from './syntax';

function tokens(node: ts.Node): ts.Node[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren().flatMap(tokens);
}

/** The offset in `source` of what stands at `line` and `column` (both from 1) of `script`. */
export function sourceOffset(source: string, script: string, line: number, column: number): number {
  const compiled = parse(script);
  const offset = compiled.getLineStarts()[line - 1] + column - 1;
  const from = tokens(compiled);
  const to = tokens(parse(source)).filter((token) => token.end <= source.length);
  const wanted = from.findIndex((token) => token.end > offset);
  const [fromTexts, toTexts] = [from, to].map((list) => list.map((token) => token.getText()));
  let [i, j] = [0, 0];
  for (const { added, removed, count } of diffArrays(fromTexts, toTexts)) {
    if (!added && !removed && wanted < i + count) return to[j + Math.max(0, wanted - i)].getStart();
    if (!added) i += count;
    if (!removed) j += count;
  }
  return source.trimEnd().length;
}
