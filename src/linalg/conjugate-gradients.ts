/** Preconditioned conjugate gradients, for an operator that is known only by its action. */
import type { Linear } from '../compute/combination';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';

/** A self-adjoint positive definite operator, and an approximate inverse of the same kind. */
export interface SymmetricSystem {
  apply(u: Doubles, out: Doubles): void;
  /** Default: the identity. */
  precondition?(residual: Doubles, out: Doubles): void;
  /** The inner product in which both are self-adjoint. */
  dot(u: Linear, v: Linear): number;
  /** Work arrays. */
  vector(): Doubles;
  release(u: Doubles): void;
}

export interface Convergence {
  /** False if the iterations ran out, or the operator turned out not to be positive definite. */
  readonly converged: boolean;
  readonly iterations: number;
  /** The last residual, relative to the right-hand side. */
  readonly residual: number;
}

const RESIDUAL = new Loop({ store: { r: 'rhs - Ax' } });
const DIRECTION = new Loop({ store: { p: 'z + beta*p' } });
const ADVANCE = new Loop({ store: { x: 'x + alpha*p', r: 'r - alpha*Ap' } });

export interface Stopping {
  /** The residual to reach, relative to the right-hand side. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Whether `x` holds a first guess. Otherwise the iteration starts from 0. */
  readonly guessed?: boolean;
}

/** Solves `A x = rhs`. */
export function conjugateGradients(
  system: SymmetricSystem,
  rhs: Linear,
  x: Doubles,
  stopping: Stopping,
): Convergence {
  const { tolerance, maxIterations, guessed = false } = stopping;
  const work = [system.vector(), system.vector(), system.vector()];
  const [r, p, z] = work;
  const size = Math.sqrt(system.dot(rhs, rhs));
  if (guessed && size > 0) system.apply(x, z);
  else RESIDUAL.run({ r: x, rhs: 0, Ax: 0 });
  RESIDUAL.run({ r, rhs, Ax: guessed && size > 0 ? z : 0 });

  let squared = system.dot(r, r);
  let residual = size === 0 ? 0 : Math.sqrt(squared) / size;
  let iterations = 0;
  for (let previous = Infinity; residual > tolerance && iterations < maxIterations; iterations++) {
    system.precondition?.(r, z);
    const rho = system.precondition ? system.dot(r, z) : squared;
    DIRECTION.run({ p, z: system.precondition ? z : r, beta: rho / previous });
    previous = rho;
    system.apply(p, z);
    const curvature = system.dot(p, z);
    if (!(curvature > 0)) break;
    ADVANCE.run({ x, r, p, Ap: z, alpha: rho / curvature });
    squared = system.dot(r, r);
    residual = Math.sqrt(squared) / size;
  }
  for (const array of work) system.release(array);
  return { converged: residual <= tolerance, iterations, residual };
}
