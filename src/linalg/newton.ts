/** Newton's method for a few equations in as many unknowns. Like `nearestRoot`, it returns a root nearby or nothing. */

/** One equation `value = 0` at a point. */
export interface Equation {
  readonly value: number;
  /** The derivatives of `value` by the unknowns. */
  readonly slopes: readonly number[];
  /** The rounding error of `value`: one that is no larger counts as 0. */
  readonly noise: number;
}

const MOST_ITERATIONS = 40;

/** Where the corrections have stopped shrinking, residuals within this many times their noise are rounding too. */
const STALLED = 64;

/** The correction that would solve the equations if they were linear, or undefined if they are singular. */
export function newtonCorrection(equations: readonly Equation[]): number[] | undefined {
  const n = equations.length;
  // Gaussian elimination with partial pivoting, on rows of equal size.
  const rows = equations.map(({ value, slopes }) => {
    const size = Math.max(...slopes.map(Math.abs));
    return [...slopes, -value].map((entry) => entry / size);
  });
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    for (let i = k + 1; i < n; i++) {
      const factor = rows[i][k] / rows[k][k];
      for (let j = k; j <= n; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  const x = rows.map((row) => row[n]);
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
    x[i] /= rows[i][i];
  }
  return x.every(Number.isFinite) ? x : undefined;
}

/**
 * The root that the iteration from `start` contracts to. It gives up as soon as a correction is no smaller than the
 * last, since it could then only land on a distant root by chance. `scales` makes the unknowns comparable.
 */
export function newtonRoot(
  system: (x: readonly number[]) => Equation[],
  start: readonly number[],
  scales: readonly number[],
): readonly number[] | undefined {
  let [x, last] = [start, Infinity];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const equations = system(x);
    const within = (factor: number): boolean =>
      equations.every(({ value, noise }) => Number.isFinite(value) && Math.abs(value) <= factor * noise);
    if (within(1)) return x;
    const correction = newtonCorrection(equations);
    const size = correction ? Math.hypot(...correction.map((change, k) => change * scales[k])) : NaN;
    if (!correction || !(size < last)) return within(STALLED) ? x : undefined;
    [x, last] = [x.map((value, k) => value + correction[k]), size];
  }
  return undefined;
}
