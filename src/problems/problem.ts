/**
 * What a scheme sees of a model on a grid:
 *
 *     phi_t = -G mu + h,    mu = L phi + N(phi),    E = (phi, L phi)/2 + E1(phi),    N = dE1/dphi
 *
 * G and L are linear and self-adjoint, G is not negative, and h is the source. A stabiliser is already moved
 * from E1 into L, so E does not depend on it. A scheme may combine vectors linearly, but only the problem knows
 * what their entries mean, or how many fields they hold.
 *
 * With inertia G is not self-adjoint, and E includes the kinetic energy; see inertial-problem.ts.
 */
import type { Linear } from '../compute/combination';
import type { Expression } from '../compute/expression';
import type { Doubles } from '../compute/workspace';
import type { Fields } from '../spaces/field';
import type { Grid } from '../spaces/grid';

export type Vector = Doubles;

/** The system `(1 + tau G (L + shift)) out = rhs - G (force + L lagged)`. Absent terms are 0. */
export interface LinearSystem {
  readonly tau: number;
  /** A number; in a spectral problem also a symbol, laid out like a vector. */
  readonly shift?: number | Doubles;
  readonly rhs?: Linear;
  readonly force?: Linear;
  readonly lagged?: Linear;
}

/** Quadratic forms of a state u and of `mu = L u + force`. */
export interface Energetics {
  /** `(u, L u)/2` */
  readonly quadratic: number;
  /** `(G mu, mu)` */
  readonly dissipation: number;
  /** `(mu, h)` */
  readonly power: number;
}

/** A real function of the state. */
export interface Functional {
  value(u: Linear): number;
  /** Sets `out` to the variational derivative and returns the value. Throws `NonFinite` if the state has blown up. */
  gradient(u: Linear, out: Vector): number;
}

export interface ProblemSetup {
  readonly grid: Grid;
  readonly stabilizer: number;
  /** A solution in `x`, `y`, `z` and `t` for each field, which the source is to make exact. */
  readonly exact?: Readonly<Record<string, Expression>>;
}

export interface Problem {
  readonly grid: Grid;
  /** The terms that add up to E1, for schemes with an auxiliary variable for each. The stabiliser is taken from the first. */
  readonly parts: readonly Functional[];
  /** What the flow is to keep at its first values, by Lagrange multipliers. */
  readonly constraints: readonly Functional[];

  /** A vector with arbitrary content. */
  vector(): Vector;
  /** Hands a vector back. */
  release(u: Vector): void;
  /** Frees what was derived from a vector that is kept, but will not be evaluated again. */
  shelve(u: Vector): void;

  assign(out: Vector, u: Linear): void;
  /** The L2 inner product, summed over the fields. */
  dot(u: Linear, v: Linear): number;
  /** Sets `out = N(u)` and returns `E1(u)`. Throws `NonFinite` if the state has blown up. */
  nonlinear(u: Linear, out: Vector): number;
  /** `E1(u)` */
  nonlinearEnergy(u: Linear): number;
  /** `(u, L u)/2` */
  quadraticEnergy(u: Linear): number;
  /** The part of `(u, L u)/2` that is kinetic, if there is inertia. */
  kineticEnergy?(u: Linear): number;
  energetics(u: Linear, force: Linear, source?: Vector): Energetics;
  /** `out` may be one of the vectors in the system. */
  solve(out: Vector, system: LinearSystem): void;
  /** h at the given time, valid until the next call, if there is a source. */
  source(time: number): Vector | undefined;

  fromFields(fields: Fields, out: Vector): void;
  toFields(u: Vector): Fields;
  /** The mass and the extreme values of each field. */
  statistics(u: Vector): { mass: number; min: number; max: number }[];
  /** The largest share of a field's variation that lies at the scale of the grid. */
  roughness(u: Vector): number;
}

/** `E(u)` */
export function energy(problem: Problem, u: Linear): number {
  return problem.quadraticEnergy(u) + problem.nonlinearEnergy(u);
}

/** Ends a step that has met a value that is not finite. The time loop turns it into an error for the user. */
export class NonFinite extends Error {}
