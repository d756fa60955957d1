/**
 * Missing values that the skipping of headings and empty rows would hide. In a matrix a missing value breaks the
 * rectangle, but a single column would only become shorter.
 */
import { show } from '../support/check';
import { unreadable } from './array';
import type { Row, Sheet } from './csv-rows';

/** A number that stands as a word of its own, and not as in `t = 5`. */
const LOOSE_NUMBER = /(?<!=\s*)(?:^|\s)[-+−]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?(?=\s|$)/i;

/** Refuses a column whose `heading`, the row above it, may be a value; or that has an empty line in place of one. */
export function refuseGapsInColumn(
  sheet: Sheet,
  heading: Row | undefined,
  rows: readonly Row[],
  name: string,
): void {
  const words = heading?.cells.join(' ').trim() ?? '';
  if (heading && !words.startsWith('#') && LOOSE_NUMBER.test(words))
    unreadable(
      name,
      `${show(words)} on line ${heading.line} may be a heading or a value. Put # before a heading, or leave the number alone.`,
    );
  const lines = rows.map(({ line }) => line);
  // Text that has had its line ends converted twice has an empty line after each.
  const stride = rows.length > 2 && lines.every((line, k) => line === lines[0] + 2 * k) ? 2 : 1;
  const above = heading?.line ?? (sheet.isDeclared ? 1 : 1 - stride);
  const last = lines[lines.length - 1];
  const beforeGap = [above, ...lines].find((line, k) => lines[k] > line + stride);
  const empty = beforeGap === undefined ? sheet.quotedBlanks.find((line) => line > last) : beforeGap + stride;
  if (empty !== undefined)
    unreadable(
      name,
      `line ${empty} is empty, which in a single column may be a missing value. Fill it in, or delete it.`,
    );
}

/** Refuses a column that has a heading but no values. `rows` still have their empty cells. */
export function refuseEmptyColumn(heading: Row | undefined, rows: readonly Row[], name: string): void {
  if (heading?.cells.length !== rows[0].cells.length || heading.cells.filter(Boolean).length < 2) return;
  const empty = heading.cells.find((cell, k) => cell && rows.every(({ cells }) => !cells[k]));
  if (empty) unreadable(name, `the column ${show(empty)} on line ${heading.line} has no values.`);
}
