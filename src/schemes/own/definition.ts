/** All that a user's own scheme sees and says. It is public, so it can grow but never change. */

/**
 * A function on the grid; with several fields, one for each. It never changes: each method returns a new one.
 * A number stands for the constant function.
 */
export interface GridFunction {
  /** The sum. */
  plus(other: GridFunction | number): GridFunction;
  /** The difference. */
  minus(other: GridFunction | number): GridFunction;
  /** The product, point by point. */
  times(other: GridFunction | number): GridFunction;
  /** The quotient, point by point. */
  dividedBy(other: GridFunction | number): GridFunction;
  /** `f` of the value at each point: `u.map(Math.sqrt)`. */
  map(f: (value: number) => number): GridFunction;
  /** The integral of the product, summed over the fields. `u.dot(1)` is the mass. */
  dot(other: GridFunction | number): number;
  /** A copy of the values, x slowest, one field after the other. */
  values(): Float64Array;
}

/** The equation `phi_t = -G (L phi + N(phi)) + source(t)` on the grid. Its energy is `(phi, L phi)/2 + E1(phi)`. */
export interface Equation {
  /** The time of the state. */
  readonly t: number;
  /** The length of the step that is to be taken; in `modifiedEnergy`, of the last one. */
  readonly dt: number;
  /** The mobility operator: M for Allen-Cahn, minus M times the Laplacian for Cahn-Hilliard. */
  G(u: GridFunction): GridFunction;
  /** The linear operator, with the stabiliser. */
  L(u: GridFunction): GridFunction;
  /** The nonlinear term: the variational derivative of `E1`. */
  N(u: GridFunction): GridFunction;
  /** The nonlinear energy: the integral of `F`. */
  E1(u: GridFunction): number;
  /** The potential at each point, less the stabiliser's share. For models of one field. */
  F(u: GridFunction): GridFunction;
  /** The model's source, or the one that `.exact()` derives, at a time. Without either it is 0. */
  source(time: number): GridFunction;
  /**
   * The `u` of `u + tau G (L u + c u) = rhs`. Default `c`: 0. A `c` that varies in space is solved for by conjugate
   * gradients, which need `L + c` to be not negative, or `tau` to be small.
   */
  solve(tau: number, rhs: GridFunction, c?: GridFunction | number): GridFunction;
}

/** What a scheme carries from step to step. Each number becomes a column of the history. */
export interface OwnState {
  /** The solution, whatever the model calls its fields. */
  readonly phi: GridFunction;
  /** The numbers and grid functions that `start` returned. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that a step can use them without casts
  readonly [name: string]: any;
}

/** A scheme of your own, for `.scheme()` and the studies. */
export interface OwnScheme {
  /** Its label in tables, figures and saved runs. */
  name: string;
  /** The order that you expect, drawn as a slope by `study.convergence`. Default: 1. */
  order?: number;
  /** The first values of whatever the state holds beside `phi`: numbers and grid functions. Default: nothing. */
  start?(state: { readonly phi: GridFunction }, equation: Equation): Record<string, GridFunction | number>;
  /** The whole state at `t + dt`, from that at `t`. It must keep nothing outside the state. */
  step(state: OwnState, equation: Equation): OwnState;
  /** The history's column `modifiedEnergy`. Default: the original energy. */
  modifiedEnergy?(state: OwnState, equation: Equation): number;
}
