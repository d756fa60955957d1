/** What a table holds, and the pieces of layout that all its formats share. */
import { formatNumber, type NumberFormat } from './text';

/** An entry of a table; `undefined` leaves it empty. */
export type Cell = number | string | undefined;

export interface Column {
  /** The heading. */
  readonly name: string;
  /** One entry a row. */
  readonly values: readonly Cell[];
  /** How numbers are written. Default: `'general'`. */
  readonly format?: NumberFormat;
  /** Significant digits of the numbers. Default: 5. */
  readonly digits?: number;
  /** A heading that spans the neighbouring columns of the same group. Default: none. */
  readonly group?: string;
}

export interface TableData {
  /** Shown above the table. Default: none. */
  readonly title?: string;
  /** At least one column; all have the same length. */
  readonly columns: readonly Column[];
  /** Sentences shown under the table. Default: none. */
  readonly notes?: readonly string[];
}

/** Neighbouring columns under one spanning heading, which is empty for a column outside any group. */
export interface Span {
  readonly heading: string;
  readonly start: number;
  readonly count: number;
}

export function spansOf(columns: readonly Column[]): Span[] {
  const spans: { heading: string; start: number; count: number }[] = [];
  columns.forEach(({ group = '' }, start) => {
    const last = spans.at(-1);
    if (group !== '' && last?.heading === group) last.count++;
    else spans.push({ heading: group, start, count: 1 });
  });
  return spans;
}

export function hasGroups(columns: readonly Column[]): boolean {
  return columns.some(({ group }) => group);
}

/** The heading of a column in formats that cannot span. */
export function fullName({ group, name }: Column): string {
  return [group, name].filter(Boolean).join(' ');
}

/** Columns of words are aligned to the left; those with numbers, or a number format, to the right. */
export function isWords({ values, format }: Column): boolean {
  return format === undefined && values.every((value) => typeof value !== 'number');
}

/** Whether text is a number and nothing else, as when a paper's digits are quoted. */
export function isNumeral(text: string): boolean {
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text);
}

/** The entries row by row, each passed through `write`. */
export function rowsOf<T>(columns: readonly Column[], write: (value: Cell, column: Column) => T): T[][] {
  return columns[0].values.map((_, row) => columns.map((column) => write(column.values[row], column)));
}

export function cellText(value: Cell, { format, digits }: Column): string {
  return typeof value === 'number' ? formatNumber(value, format, digits) : (value ?? '');
}
