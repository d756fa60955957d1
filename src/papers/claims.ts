/** Tests that many claims of the papers share. None passes on too little data, or on NaN. */
import { type Check, listOf, nonNegative, reject } from '../support/check';

const anyNumber: Check<number> = (value, name) =>
  typeof value === 'number' ? value : reject(name, value, 'a number');

/** The most by which a value exceeds an earlier one. */
function largestRise(values: number[]): number {
  let [lowest, rise] = [Infinity, 0];
  for (const value of values) {
    lowest = Math.min(lowest, value);
    rise = Math.max(rise, value - lowest);
  }
  return rise;
}

function staysWithin(
  where: string,
  data: unknown,
  tolerance: unknown,
  change: (values: number[]) => number,
): boolean {
  const values = listOf(anyNumber)(data, `${where}: values`);
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const allowed = tolerance === undefined ? 1e-10 * size : nonNegative(tolerance, `${where}: tolerance`);
  return values.length >= 2 && Number.isFinite(size) && change(values) <= allowed;
}

export function neverRises(values: unknown, tolerance: unknown): boolean {
  return staysWithin('neverRises', values, tolerance, largestRise);
}

export function isConstant(values: unknown, tolerance: unknown): boolean {
  const range = (list: number[]): number =>
    Math.max(largestRise(list), largestRise(list.map((value) => -value)));
  return staysWithin('isConstant', values, tolerance, range);
}
