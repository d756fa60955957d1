/** What the schemes for constrained flows share: the explicit terms that each level keeps, and the SAV equation. */
import { times, type Linear } from '../../compute/combination';
import { newtonCorrection, type Equation } from '../../linalg/newton';
import { Constraints } from '../../problems/constraints';
import { NonFinite, type Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { DampedTerm } from '../damped-term';
import { root } from '../sav';
import type { Arrays, Level, Scalars, Step } from '../step';
import { Candidates, type Multipliers } from './candidates';

/** With each level: N, a layer of gradients and the Laplacian. As work: the responses, with their values. */
export const EXTRA_VECTORS = { perLevel: 3, work: 8 };

/** History columns: `name` for a single value, else `name1`, `name2` and so on. */
export function numbered(name: string, values: readonly number[]): Scalars {
  return Object.fromEntries(values.map((value, j) => [values.length > 1 ? `${name}${j + 1}` : name, value]));
}

/** `weight x_k + constant + factor work`, an equation that is linear in x. */
export function linearEquation(
  x: Multipliers,
  k: number,
  terms: { weight: number; constant: number; factor: number; work: Equation },
): Equation {
  const { weight, constant, factor, work } = terms;
  return {
    value: weight * x[k] + constant + factor * work.value,
    slopes: work.slopes.map((slope, l) => factor * slope + (l === k ? weight : 0)),
    // Once it has been solved, every step of Newton's method keeps it so.
    noise: Infinity,
  };
}

export class Stage {
  readonly constraints: Constraints;
  readonly candidates: Candidates;
  readonly damped?: DampedTerm;
  /** Allocates N and the layers of the constraints' gradients. */
  readonly auxiliary: Record<string, () => Vector>;
  private readonly layers: string[];

  constructor(
    readonly problem: SpectralProblem,
    damping: number | string,
  ) {
    this.constraints = new Constraints(problem);
    this.damped = damping ? new DampedTerm(problem, damping) : undefined;
    this.candidates = new Candidates(problem, this.constraints, this.damped);
    this.layers = this.constraints.owners.map((_, layer) => `gradients${layer}`);
    this.auxiliary = Object.fromEntries(['N', ...this.layers].map((name) => [name, () => problem.vector()]));
  }

  /** Fills the explicit terms of a level from its phi, and returns the integrals. */
  evaluate(arrays: Arrays): { E1: number; H: number[] } {
    const E1 = this.problem.nonlinear(arrays.phi, arrays.N);
    return { E1, H: this.constraints.evaluate(arrays.phi, this.gradients(arrays)) };
  }

  gradients(arrays: Arrays): Vector[] {
    return this.layers.map((name) => arrays[name]);
  }

  /** Does the linear solves for b = N*, and returns the equation eta = 1. */
  preparePlain(step: Step): (x: Multipliers) => Equation {
    this.prepare(step, ({ arrays }) => arrays.N);
    return (x) =>
      linearEquation(x, 0, { weight: 1, constant: -1, factor: 0, work: this.candidates.work(0, x) });
  }

  /**
   * Does the linear solves for b = Q^n (N/Q)*, where Q = sqrt(E1 + C0), so that eta Q^n is the r of the chemical
   * potential. Returns the equation of r, and the r^{n+1} that follows from eta.
   */
  prepareSav(step: Step, offset: number): { equation(x: Multipliers): Equation; r(x: Multipliers): number } {
    const { theta } = step;
    const [Q, ra] = [root(step.previous.E1, offset), step.scalarBase('r')];
    this.prepare(step, ({ arrays, scalars }) => times(Q / root(scalars.E1, offset), arrays.N));
    const terms = { weight: Q, constant: -ra, factor: -theta / (2 * Q) };
    return {
      equation: (x) => linearEquation(x, 0, { ...terms, work: this.candidates.work(0, x) }),
      r: (x) => ra + this.candidates.work(0, x).value / (2 * Q),
    };
  }

  /** The solution of equations that are all linear. */
  solveLinear(system: (x: Multipliers) => Equation[]): Multipliers {
    const start = [1, ...this.constraints.list.map(() => 0)];
    const correction = newtonCorrection(system(start));
    if (!correction) throw new NonFinite();
    return start.map((value, k) => value + correction[k]);
  }

  private prepare(step: Step, b: (level: Level) => Linear): void {
    const gradients = this.layers.map((name) => step.explicitOf(({ arrays }) => arrays[name]));
    this.candidates.prepare(step, step.explicitOf(b), gradients);
  }
}
