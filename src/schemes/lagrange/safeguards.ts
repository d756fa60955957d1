/** What the Lagrange multiplier schemes do when their equation has no root, which their papers leave open. */
import { minus, plus, times, type Linear } from '../../compute/combination';
import { NonFinite, type Problem, type Vector } from '../../problems/problem';
import type { Warning } from '../scheme';
import type { Scalars, Step } from '../step';

/** An energy and its rounding error. */
export interface Measured {
  readonly energy: number;
  readonly rounding: number;
}

/** Each doubling of the stabiliser about halves the step, so after this many nothing is left of it. */
const MOST_DOUBLINGS = 200;

/** The rounding error has a floor, or a solution at rest with no energy left would seem to gain some. */
export function measureEnergy(problem: Problem, phi: Linear): Measured {
  const [quadratic, E1] = [problem.quadraticEnergy(phi), problem.nonlinearEnergy(phi)];
  const rounding = 1e-14 * (Math.abs(quadratic) + Math.abs(E1)) + 1e-15 * problem.grid.volume;
  return { energy: quadratic + E1, rounding };
}

export function isAtMost({ energy, rounding }: Measured, ceiling: number): boolean {
  return Number.isFinite(energy) && energy <= ceiling + rounding;
}

/**
 * The rescue step, of first order: (1 + dt G (L + S)) (out - phi) = -dt G mu(phi), with S = 0 and then doubled until
 * the energy is at most `ceiling`. It keeps the mass, and damps the mode that the extrapolation has let grow.
 * Returns the energy.
 */
export function rescue(problem: Problem, phi: Vector, dt: number, ceiling: number, out: Vector): number {
  const [N, change] = [problem.vector(), problem.vector()];
  try {
    problem.nonlinear(phi, N);
    for (let doublings = 0, S = 0; doublings < MOST_DOUBLINGS; doublings++) {
      problem.solve(change, { tau: dt, shift: S, force: times(dt, N), lagged: times(dt, phi) });
      problem.assign(out, plus(phi, change));
      const measured = measureEnergy(problem, out);
      if (isAtMost(measured, ceiling)) return measured.energy;
      S = 2 * S || 1 / (dt * meanMobility(problem, change));
    }
    throw new NonFinite();
  } finally {
    problem.release(N);
    problem.release(change);
  }
}

/**
 * The scalars of a scheme that solves for eta at every step. `residual` is what a step without a root left of the
 * equation, and 0 on the others. `fallbacks` counts those steps so far, and `rescues` the ones that were replaced.
 */
export type Counted = Scalars & { eta: number; residual: number; fallbacks: number; rescues: number };

export const countedStart = (): Counted => ({ eta: 1, residual: 0, fallbacks: 0, rescues: 0 });

/** Whether a step is lost in rounding, so that every term of its equation is noise. */
export function isAtRest(problem: Problem, next: Vector, phi: Vector): boolean {
  const change = minus(next, phi);
  return problem.dot(change, change) <= 1e-24 * problem.dot(phi, phi);
}

/**
 * Fills `out` on a step without a root: with the semi-implicit step `pb` if that does not raise the energy, else by a
 * rescue. A source may raise it, so with one `pb` always stands. A residual below the rounding of the energy is no failure.
 */
export function fallBack(
  problem: Problem,
  step: Step<Counted>,
  pb: Vector,
  residual: number,
  out: Vector,
): Counted {
  const { previous } = step;
  const [before, predicted] = [measureEnergy(problem, step.phi), measureEnergy(problem, pb)];
  const isKept = step.source !== undefined || isAtMost(predicted, before.energy);
  if (isKept) problem.assign(out, pb);
  else rescue(problem, step.phi, step.dt, before.energy, out);
  if (isKept && Math.abs(residual) <= before.rounding) return { ...previous, eta: 1, residual: 0 };
  return {
    ...previous,
    eta: 1,
    // The residual has no value where pb has left the domain of the potential.
    residual: Number.isFinite(residual) ? residual : 0,
    fallbacks: previous.fallbacks + 1,
    rescues: previous.rescues + Number(!isKept),
  };
}

/** `(G u, u)/(u, u)`, or 1 for a system whose dissipation is of another kind. */
function meanMobility(problem: Problem, u: Vector): number {
  return problem.energetics(times(0, u), u).dissipation / problem.dot(u, u) || 1;
}

/** Such as "3 of 200 steps". */
export function shareOfSteps(count: number, steps: number): string {
  // An accurate start counts its short steps too.
  return count > steps ? `${count} steps` : `${count} of ${steps} steps`;
}

/** Reports `fallbacks` steps without a root, of which `rescues` were replaced. */
export function fallbackWarning(fallbacks: number, rescues: number, steps: number): Warning[] {
  if (fallbacks === 0) return [];
  const kept = `${fallbacks - rescues} went ahead with eta = 1, outside the exact energy law`;
  const replaced = `${rescues} would have raised the energy and gave way to a damped step of first order`;
  const outcomes = [...(fallbacks > rescues ? [kept] : []), ...(rescues > 0 ? [replaced] : [])];
  const advice =
    rescues > 0 || fallbacks > Math.max(10, steps / 10)
      ? 'More than a few mean that the explicit term is unstable: shorten dt, or raise stabilizer.'
      : 'A few are normal, and a shorter dt does not remove them.';
  const message = `The equation for eta had no usable root on ${shareOfSteps(fallbacks, steps)}: ${outcomes.join(', and ')}. ${advice}`;
  return [{ code: 'fallback', message }];
}
