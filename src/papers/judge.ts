/** The rule that turns a printed and a computed column into a verdict. */
import type { PrintedColumn, PrintedTable } from './data';
import { printedEntries, type PrintedEntry } from './printed';
import type { ColumnVerdict, Grade } from './verdict';

const DIGITS_TOLERANCE = 0.01;
const CLOSE_FACTOR = 2;
const ORDER_TOLERANCE = 0.3;
const ROUNDING_FLOOR = 1e-13;

/** One row of a column: the paper's entry beside ours. */
export interface Row {
  /** The step or mesh width, up to a factor. */
  readonly width: number;
  readonly printed: PrintedEntry | undefined;
  readonly computed: number | undefined;
  /** The computed error is rounding noise. */
  readonly isNoise: boolean;
}

type FullRow = Row & { readonly printed: PrintedEntry; readonly computed: number };

export interface Comparison {
  readonly kind: NonNullable<PrintedColumn['kind']>;
  readonly rows: readonly Row[];
  /** The size below which an error is rounding noise. */
  readonly floor: number;
  readonly verdict: ColumnVerdict;
}

function isFull(row: Row): row is FullRow {
  return row.printed !== undefined && row.computed !== undefined;
}

/** `computed / printed - 1`, for a row that is judged by its size. */
export function deviationOf(row: Row): number | undefined {
  if (!isFull(row) || row.isNoise || row.printed.isBound) return undefined;
  return row.computed === row.printed.value ? 0 : row.computed / row.printed.value - 1;
}

/** The least-squares p in `|value| ~ width^p`, or for timings in `value ~ width^-p`. */
export function fittedOrder(kind: Comparison['kind'], widths: number[], values: number[]): number {
  const x = widths.map(Math.log);
  const mean = x.reduce((sum, xi) => sum + xi, 0) / x.length;
  const moment = (y: number[]): number => y.reduce((sum, yi, i) => sum + (x[i] - mean) * yi, 0);
  const slope = moment(values.map((value) => Math.log(Math.abs(value)))) / moment(x);
  return kind === 'timing' ? -slope : slope;
}

function hasDigits({ printed, computed }: FullRow): boolean {
  const tolerance = Math.max(DIGITS_TOLERANCE * Math.abs(printed.value), printed.rounding);
  return !printed.isBound && Math.abs(computed - printed.value) <= tolerance;
}

function isClose(row: FullRow): boolean {
  if (row.printed.isBound) return row.computed <= row.printed.value;
  const ratio = row.computed / row.printed.value;
  return hasDigits(row) || (ratio >= 1 / CLOSE_FACTOR && ratio <= CLOSE_FACTOR);
}

function ordersOf(kind: Comparison['kind'], judged: FullRow[]): ColumnVerdict['order'] {
  if (kind === 'value' || judged.length < 2) return undefined;
  if (judged.some((row) => !(row.computed * row.printed.value > 0))) return undefined;
  const widths = judged.map((row) => row.width);
  const fit = (pick: (row: FullRow) => number): number => fittedOrder(kind, widths, judged.map(pick));
  const order = { printed: fit((row) => row.printed.value), computed: fit((row) => row.computed) };
  return Number.isFinite(order.computed) ? order : undefined;
}

function gradeOf({ kind, rows, floor }: Omit<Comparison, 'verdict'>, order: ColumnVerdict['order']): Grade {
  const full = rows.filter(isFull);
  const judged = full.filter((row) => !row.isNoise);
  // Noise has no digits to compare, but it is certainly not close to an entry far above the floor.
  const vanished = full.some((row) => row.isNoise && Math.abs(row.printed.value) > CLOSE_FACTOR * floor);
  const bySize = kind !== 'timing' && !vanished;
  if (judged.some((row) => !Number.isFinite(row.computed))) return 'differs';
  if (judged.length < (bySize ? 1 : 2)) return 'unjudged';
  if (bySize && judged.every(hasDigits)) return 'digits';
  if (bySize && judged.every(isClose)) return 'close';
  return order && Math.abs(order.computed - order.printed) <= ORDER_TOLERANCE ? 'order' : 'differs';
}

/** Compares the column `name` with computed values, which are given row by row. */
export function judge(
  table: PrintedTable,
  name: string,
  computed: readonly (number | undefined)[],
): Comparison {
  const { kind = 'error' } = table.columns[name];
  const { floor = ROUNDING_FLOOR } = table;
  const rows = printedEntries(table.columns[name]).map((printed, k): Row => {
    const value = computed[k];
    const width = table.rows.counts ? 1 / table.rows.values[k] : table.rows.values[k];
    const isNoise = kind === 'error' && value !== undefined && Math.abs(value) < floor;
    return { width, printed, computed: value, isNoise };
  });
  const judged = rows.filter(isFull).filter((row) => !row.isNoise);
  const order = ordersOf(kind, judged);
  const deviations = kind === 'timing' ? [] : rows.flatMap((row) => deviationOf(row) ?? []);
  const deviation = Math.max(...deviations.map(Math.abs));
  const verdict: ColumnVerdict = {
    name,
    grade: gradeOf({ kind, rows, floor }, order),
    ...(Number.isFinite(deviation) && { deviation }),
    ...(order && { order }),
  };
  return { kind, rows, floor, verdict };
}
