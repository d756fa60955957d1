/**
 * The weights of the backward differences and of Crank-Nicolson, for equal and unequal steps. Every stepper
 * writes u_t = f(u) as
 *
 *     (u^{n+1} - sum base[j] u^{n-j}) / tau = theta f^{n+1} + (1 - theta) f^n
 *
 * and offers sum extrapolation[j] u^{n-j} as an explicit value of u at the time of the right-hand side.
 * For equal steps:
 *
 *     stepper   dt/tau   base * dt/tau               extrapolation
 *     bdf1      1        1                           1
 *     cn        1        1                           3/2, -1/2
 *     bdf2      3/2      2, -1/2                     2, -1
 *     bdf3      11/6     3, -3/2, 1/3                3, -3, 1
 *     bdf4      25/12    4, -3, 4/3, -1/4            4, -6, 4, -1
 *     bdf5      137/60   5, -5, 10/3, -5/4, 1/5      5, -10, 10, -5, 1
 */

export type Stepper = 'bdf1' | 'bdf2' | 'bdf3' | 'bdf4' | 'bdf5' | 'cn';

export interface Weights {
  readonly tau: number;
  readonly theta: number;
  readonly base: readonly number[];
  readonly extrapolation: readonly number[];
}

/** The order of a stepper, which is also the number of levels that it reads. */
export function orderOf(stepper: Stepper): number {
  return stepper === 'cn' ? 2 : Number(stepper[3]);
}

export function bdf(order: number): Stepper {
  return `bdf${order}` as Stepper;
}

/** Rounds so that the weights add up to exactly 1. Otherwise mass would drift by a rounding error at every step. */
function summingToOne(weights: number[]): number[] {
  const rest = weights.slice(1).map((weight) => Math.round(weight * 2 ** 49) / 2 ** 49);
  return [1 - rest.reduce((a, b) => a + b, 0), ...rest];
}

/** The weights that give, at `target`, the polynomial through values at `nodes`. */
export function lagrange(nodes: readonly number[], target: number): number[] {
  const weight = (node: number, j: number): number =>
    nodes.reduce(
      (product, other, i) => (i === j ? product : (product * (target - other)) / (node - other)),
      1,
    );
  return summingToOne(nodes.map(weight));
}

/** The weights for a step `dt` after the steps `earlier`, latest first: one fewer than the levels to be used. */
export function weightsFor(stepper: Stepper, dt: number, earlier: readonly number[]): Weights {
  // How many steps of length dt each known level lies before the new one.
  const lags = earlier.reduce((list, step, j) => [...list, list[j] + step / dt], [1]);
  if (stepper === 'cn') return { tau: dt, theta: 0.5, base: [1], extrapolation: lagrange(lags, 0.5) };
  // These are the slope, at the new level, of the polynomial through all levels.
  const extrapolation = lagrange(lags, 0);
  const leading = lags.reduce((sum, lag) => sum + 1 / lag, 0);
  const base = summingToOne(extrapolation.map((weight, j) => weight / (lags[j] * leading)));
  return { tau: dt / leading, theta: 1, base, extrapolation };
}
