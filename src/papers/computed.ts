/** Lines up what a notebook computed with the rows that the paper prints. */
import { formatNumber } from '../display/text';
import { type Check, listOf, positive, reject } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { PrintedRows } from './data';

/**
 * What was computed for one column: a convergence study, or numbers in the order of the printed rows.
 * A row that was not computed is `undefined`, or left off the end.
 */
export type ComputedColumn =
  | ArrayLike<number | undefined>
  | { readonly errors: ArrayLike<number | undefined>; readonly dts?: ArrayLike<number> };

/** NaN and Infinity are results too: they make the column differ. */
const entry: Check<number | undefined> = (value, name) =>
  value === undefined || typeof value === 'number' ? value : reject(name, value, 'a number or undefined');

function byStep(
  errors: (number | undefined)[],
  dts: number[],
  printed: readonly number[],
  name: string,
): (number | undefined)[] {
  if (dts.length < errors.length) reject(`${name}.dts`, dts, `an array of ${errors.length} steps`);
  const values: (number | undefined)[] = printed.map(() => undefined);
  errors.forEach((error, k) => {
    if (error === undefined) return;
    const row = printed.findIndex((dt) => Math.abs(dt / dts[k] - 1) < 1e-9);
    if (row < 0 || values[row] !== undefined) {
      const list = printed.map((dt) => formatNumber(dt, 'step')).join(', ');
      const step = `dt = ${formatNumber(dts[k], 'step', 12)}${row < 0 ? '' : ' twice'}`;
      throw new PhasefieldError('argument', `${name} has ${step}, but the printed rows are dt = ${list}.`);
    }
    values[row] = error;
  });
  return values;
}

/** The computed values in the order of the printed rows. Errors call the column `name`. */
export function alignWithRows(column: unknown, rows: PrintedRows, name: string): (number | undefined)[] {
  if (typeof column !== 'object' || column === null || !('errors' in column || 'length' in column))
    return reject(name, column, 'a convergence study or an array of numbers');
  const values =
    'errors' in column ? listOf(entry)(column.errors, `${name}.errors`) : listOf(entry)(column, name);
  if (values.every((value) => value === undefined)) reject(name, values, 'at least one computed number');
  const printedSteps = rows.name === 'dt' ? rows.values : rows.dts;
  if (printedSteps && 'dts' in column && column.dts !== undefined)
    return byStep(values, listOf(positive)(column.dts, `${name}.dts`), printedSteps, name);
  if (values.length > rows.values.length)
    reject(name, values, `at most ${rows.values.length} numbers, one for each printed row`);
  return values;
}
