/**
 * What the schemes of Bretin, Calatroni and Masnou see of a flow `u_t = -K mu`. The mobility is split as K = K1 - K2,
 * with neither part negative and K1 easy to invert. About the state u^n the energy is replaced by a convex quadratic
 * that touches it from above, so that mu = H u + f.
 */
import type { Linear } from '../../compute/combination';
import type { Vector } from '../problem';
import type { States } from '../states';

export interface SplitFlow extends States {
  /** Holds K2 and f at the state `u` until the next call. Returns f. */
  freeze(u: Vector): Vector;
  /** `out = H u` */
  applyH(u: Linear, out: Vector): void;
  /** `out = K2 mu` */
  applyK2(mu: Linear, out: Vector): void;
  /** `(K1 mu, mu)/2` */
  J1(mu: Linear): number;
  /** Solves `(1 + tau K1 H) out = rhs - K1 force`. */
  solve(out: Vector, tau: number, rhs: Linear, force?: Linear): void;
  assign(out: Vector, u: Linear): void;
}
