/** A matrix or a single column as CSV. The first index runs down the rows, as in `numpy.loadtxt`. */
import { reject, show } from '../support/check';
import { checkShape, type NdArray, unreadable } from './array';
import { concatenate } from './bytes';
import { refuseEmptyColumn, refuseGapsInColumn } from './csv-gaps';
import { decimalMarkOf, parseNumber } from './csv-numbers';
import { readSheet, type Row, type Sheet } from './csv-rows';

/** What spreadsheets and statistics programs write in place of a number. */
const NO_VALUE = /^(#[A-Z/0]+[!?]?|#{3,}|n\/?a|null|none|nan|[-+]?inf(inity)?|true|false|[-?])$/i;

/** A number, or a botched one, which must not be skipped as if it were a heading. */
function isData(cell: string): boolean {
  return NO_VALUE.test(cell) || (/^[^\p{L}#]*\p{Nd}/u.test(cell) && !/\p{L}{2}/u.test(cell));
}

/** The titles, comments and headings at the top, and the rows below them. */
function splitHeadings({ rows }: Sheet): [Row[], Row[]] {
  const isHeading = ({ cells }: Row): boolean => {
    const filled = cells.filter(Boolean);
    if (!filled.some(isData)) return true;
    // A title such as `Run 7, 2024` falls apart at the separator, but unlike data it starts with words.
    const isFullWidth = cells.length === rows[rows.length - 1].cells.length;
    return !isData(filled[0]) && (filled[0].startsWith('#') || !isFullWidth);
  };
  const start = rows.findIndex((row) => !isHeading(row));
  return start < 0 ? [[...rows], []] : [rows.slice(0, start), rows.slice(start)];
}

/** Whether lines such as `0,5` are one column with decimal commas. Throws if they may as well be two columns. */
function isColumnWithCommas(sheet: Sheet, name: string): boolean {
  if (sheet.separator !== ',' || sheet.isDeclared) return false;
  const [headings, rows] = splitHeadings(sheet);
  const lines = rows.map(({ cells }) => cells.join(','));
  if (
    headings.at(-1)?.cells.length === 2 ||
    !lines.every((line) => /^[-+]?\d+(,\d+)?(e[-+]?\d+)?$/i.test(line))
  )
    return false;
  const first = rows.findIndex(({ cells }) => cells.length === 2);
  if (first < 0) return false;
  // Nobody writes the whole numbers -0 or 05.
  if (lines.some((line) => /^-0,|,0\d/.test(line))) return true;
  return unreadable(
    name,
    `${show(lines[first])} on line ${rows[first].line} may be two numbers, or one with a decimal comma. ` +
      "Add the first line 'sep=,' for two, or 'sep=;' for one.",
  );
}

/** The rows without the empty columns on either side, after checking that all are equally long. */
function rectangle(rows: Row[], name: string): Row[] {
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const trimmed = rows.map(({ line, cells }) => {
    let end = cells.length;
    while (cells[end - 1] === '') end--;
    return { line, cells: cells.slice(margin, end) };
  });
  const [first] = trimmed;
  const ragged = trimmed.find(({ cells }) => cells.length !== first.cells.length);
  if (ragged)
    unreadable(
      name,
      `the rows differ in length: line ${first.line} has ${first.cells.length} and line ${ragged.line} has ` +
        `${ragged.cells.length}, ending in ${show(ragged.cells.at(-1))}.`,
    );
  return trimmed;
}

/** pandas heads a matrix with the numbers of its columns, which would pass for a row of data. */
function refuseNumberedHeading([first, ...others]: Row[], name: string): void {
  const isNumbering = first.cells.length > 1 && first.cells.every((cell, k) => cell === String(k));
  if (isNumbering && others.some(({ cells }) => cells.some((cell) => /[.,]/.test(cell))))
    unreadable(
      name,
      `${show(first.cells.join(' '))} on line ${first.line} may be data or the numbers of the columns. ` +
        'Delete the line, or write its first value as 0.0 if it is data.',
    );
}

/** The shortest digits that read back exactly. Whole numbers get a decimal, so that `1,5` is never written. */
function digitsOf(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** A column or a matrix, at full precision and without headings. */
export function encodeCsv(array: NdArray): Uint8Array {
  checkShape(array, 'an array');
  const { values, shape } = array;
  if (shape.length < 1 || shape.length > 2)
    reject('The shape of an array saved as CSV', shape, 'of 1 or 2 dimensions');
  const [height, width = 1] = shape;
  const line = (row: number): string =>
    `${Array.from(values.subarray(row * width, (row + 1) * width), digitsOf).join(',')}\n`;
  return concatenate(Array.from({ length: height }, (_, row) => line(row)));
}

/**
 * Reads numbers as spreadsheets and NumPy save them, skipping titles, headings and empty rows. A single row
 * or column has one dimension. `name` is for messages.
 */
export function decodeCsv(bytes: Uint8Array, name: string): NdArray {
  let sheet = readSheet(bytes, name);
  if (isColumnWithCommas(sheet, name)) sheet = readSheet(bytes, name, ';');
  const [headings, body] = splitHeadings(sheet);
  if (body.length === 0) unreadable(name, 'it holds no row of numbers.');
  refuseEmptyColumn(headings.at(-1), body, name);
  const rows = rectangle(body, name);
  if (headings.length === 0) refuseNumberedHeading(rows, name);
  const mark = decimalMarkOf(rows, sheet.separator, name);
  const [height, width] = [rows.length, rows[0].cells.length];
  const values = new Float64Array(height * width);
  const refuse = (line: number, k: number, cell: string): never => {
    const kind = `a number with a decimal ${mark === '.' ? 'point' : 'comma'}`;
    const fault = cell === '' ? 'is empty' : `is ${show(cell)}, which is not ${kind}`;
    return unreadable(name, `value ${k + 1} on line ${line} ${fault}.`);
  };
  rows.forEach(({ line, cells }, row) => {
    cells.forEach((cell, k) => (values[row * width + k] = parseNumber(cell, mark) ?? refuse(line, k, cell)));
  });
  if (width === 1) refuseGapsInColumn(sheet, headings.at(-1), rows, name);
  return { values, shape: height === 1 || width === 1 ? [values.length] : [height, width] };
}
