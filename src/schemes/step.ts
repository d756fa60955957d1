/** One step of a linear multistep scheme, in the terms that the papers use. See steppers.ts for the weights. */
import { combine, times, type Linear } from '../compute/combination';
import type { Doubles } from '../compute/workspace';
import type { LinearSystem, Problem, Vector } from '../problems/problem';
import type { Moment } from './scheme';
import { orderOf, type Stepper, type Weights } from './steppers';

/** A scheme's auxiliary variables and diagnostics. Each becomes a column of the history. */
export type Scalars = Record<string, number>;

/** The arrays of a time level: the solution, and any that the scheme keeps beside it. */
export type Arrays = { readonly phi: Vector } & Readonly<Record<string, Doubles>>;

/** The state at one time. */
export interface Level<S extends Scalars = Scalars> extends Moment {
  readonly arrays: Arrays;
  readonly scalars: S;
}

export class Step<S extends Scalars = Scalars> {
  readonly order: number;
  /** dt divided by the leading weight: the factor of G L in the linear system of a backward difference. */
  readonly tau: number;
  /** The share of the new level in the implicit terms: 1, or 1/2 for Crank-Nicolson. */
  readonly theta: number;
  /** phi_a, from which the difference quotient (phi^{n+1} - phi_a)/tau is taken. */
  readonly base: Linear;
  /** phi*, the explicit value of phi at the time of the right-hand side. */
  readonly explicit: Linear;
  /** h at that time. */
  readonly source?: Vector;

  constructor(
    private readonly problem: Problem,
    readonly stepper: Stepper,
    readonly dt: number,
    private readonly weights: Weights,
    /** The known levels, latest first. */
    readonly past: readonly Level<S>[],
    predicted?: Vector,
  ) {
    this.order = orderOf(stepper);
    this.tau = weights.tau;
    this.theta = weights.theta;
    this.base = this.baseOf((level) => level.arrays.phi);
    this.explicit = predicted ?? this.explicitOf((level) => level.arrays.phi);
    this.source = problem.source(past[0].time + this.theta * dt);
  }

  /** phi^n */
  get phi(): Vector {
    return this.past[0].arrays.phi;
  }

  /** The scalars at level n. */
  get previous(): S {
    return this.past[0].scalars;
  }

  /** u_a for any array u of the levels. */
  baseOf(u: (level: Level<S>) => Linear): Linear {
    return combine(this.weights.base, this.past.map(u));
  }

  /** u* for any array u of the levels. */
  explicitOf(u: (level: Level<S>) => Linear): Linear {
    return combine(this.weights.extrapolation, this.past.map(u));
  }

  /** r_a for the scalar r. */
  scalarBase(name: keyof S): number {
    return this.weights.base.reduce((sum, weight, j) => sum + weight * this.past[j].scalars[name], 0);
  }

  /** r* for the scalar r. */
  scalarExplicit(name: keyof S): number {
    return this.weights.extrapolation.reduce(
      (sum, weight, j) => sum + weight * this.past[j].scalars[name],
      0,
    );
  }

  /** The value at which the implicit terms are taken: theta next + (1 - theta) phi^n. */
  implicit(next: Vector): Linear {
    return this.theta < 1 ? combine([this.theta, 1 - this.theta], [next, this.phi]) : next;
  }

  /** Solves (out - phi_a)/tau = -G (L (theta out + (1 - theta) phi^n) + shift theta out + force) + h. */
  solve(out: Vector, force?: Linear, shift?: LinearSystem['shift']): void {
    const { tau, theta, base, source } = this;
    this.problem.solve(out, {
      tau: theta * tau,
      shift,
      rhs: source ? combine([1, tau], [base, source]) : base,
      force: force && times(tau, force),
      lagged: theta < 1 ? times((1 - theta) * tau, this.phi) : undefined,
    });
  }

  /** What a force adds to the result of `solve`: (1 + theta tau G (L + shift)) out = -tau G force. */
  respond(out: Vector, force: Linear, shift?: LinearSystem['shift']): void {
    this.problem.solve(out, { tau: this.theta * this.tau, shift, force: times(this.tau, force) });
  }
}
