/**
 * The scalar equation that the Lagrange multiplier schemes share. With the force b = N(phi*), the semi-implicit step
 * pb, and the part q of it that b causes, the force eta b gives phi^{n+1} = pb + z q, z = eta - 1. The chain rule
 * for E1 holds from step to step if
 *
 *     R(z) = E1(pb + z q) - E1_a - (1 + z) (A + z B) = 0,    A = (b, pb - phi_a),    B = (b, q) <= 0.
 *
 * R(0) is of third order in dt and A of first, so the root is of second order. But R has a second root near A/|B|;
 * where dE1/dt changes sign the two meet and vanish, however short the step.
 */
import { Combination, combine, minus, type Linear } from '../../compute/combination';
import { evaluatePolynomial, nearestRoot, type Polynomial, type RootSearch } from '../../linalg/roots';
import type { EnergyChanges, Force, Profile } from '../../problems/energy-changes';
import type { Problem, Vector } from '../../problems/problem';
import type { Scalars, Step } from '../step';

/** A root further than this from eta = 1 is the spurious one, or no better. */
export const WINDOW = 1 / 2;

/** Sets `b = N(state)`. */
export function forceAt(problem: Problem, state: Linear, b: Vector): Force {
  problem.nonlinear(state, b);
  return { b, terms: [{ weight: 1, state }] };
}

/** Sets b to the combination of values of N that `state` is of levels. */
export function extrapolatedForce(problem: Problem, state: Linear, b: Vector): Force {
  if (!(state instanceof Combination)) return forceAt(problem, state, b);
  const forces = state.arrays.map(() => problem.vector());
  state.arrays.forEach((level, j) => problem.nonlinear(level, forces[j]));
  problem.assign(b, combine(state.weights, forces));
  for (const force of forces) problem.release(force);
  return { b, terms: state.arrays.map((level, j) => ({ weight: state.weights[j], state: level })) };
}

export function valueOf({ series, exact }: Profile, z: number): number {
  return exact ? exact(z) : evaluatePolynomial(series, z);
}

/** The sum of a profile and a polynomial. */
export function plusPolynomial({ series, exact }: Profile, terms: Polynomial): Profile {
  const length = Math.max(series.length, terms.length);
  return {
    series: Array.from({ length }, (_, k) => (series[k] ?? 0) + (terms[k] ?? 0)),
    exact: exact && ((z) => exact(z) + evaluatePolynomial(terms, z)),
  };
}

/** The root nearest to 0. That of the series is mostly the true one to rounding, which one evaluation shows. */
export function rootOf({ series, exact }: Profile, search: RootSearch): number | undefined {
  const guess = nearestRoot(series, search);
  if (!exact || (guess !== undefined && Math.abs(exact(guess)) <= (search.noise ?? 0))) return guess;
  return nearestRoot(exact, { ...search, guess: guess ?? search.window / 64 });
}

export interface ChainRule {
  readonly R: Profile;
  /** The rounding error of R near 0. */
  readonly noise: number;
  /** `E1(pb + z q) - E1(pb)` */
  readonly change: Profile;
}

export function chainRule<S extends Scalars>(
  problem: Problem,
  changes: EnergyChanges,
  step: Step<S>,
  { pb, q, force }: { pb: Vector; q: Vector; force: Force },
): ChainRule {
  const { base, past } = step;
  // phi_a is phi^n itself, or a combination of the levels in their order.
  const weights = base instanceof Combination ? base.weights : [1];
  const levels = past.map(({ arrays }) => arrays.phi);
  const { value: R0, noise } = changes.gap(pb, levels, weights, force);
  const A = problem.dot(force.b, minus(pb, base));
  const B = problem.dot(force.b, q);
  const change = changes.along(pb, q);
  return { R: plusPolynomial(change, [R0, -(A + B), -B]), noise, change };
}
