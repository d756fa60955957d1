/** Restarted GMRES, preconditioned from the right, for an operator that is known only by its action (Saad, 1993). */
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import type { Convergence, Stopping, SymmetricSystem } from './conjugate-gradients';

/** Any regular operator, and an approximate inverse. Residuals are measured in the Euclidean norm. */
export type GeneralSystem = Required<Pick<SymmetricSystem, 'apply' | 'precondition' | 'vector' | 'release'>>;

/** The iterations between restarts. Each takes two vectors, but only once it is reached. */
export const RESTART = 20;

const DOT = new Loop({ sum: { dot: 'u*v' } });
const RESIDUAL = new Loop({ store: { r: 'rhs - Ax' }, sum: { square: 'r^2' } });
const SCALE = new Loop({ store: { v: 'factor*v' } });
const ADD = new Loop({ store: { x: 'x + y*z' } });
/** One stage of modified Gram-Schmidt, with the product that the next needs. */
const PROJECT = new Loop({ store: { w: 'w - h*v' }, sum: { dot: 'w*next', square: 'w^2' } });

/** Improves `x`, whose residual `r` has the given norm and is used up. Returns the iterations and the new norm. */
function cycle(
  system: GeneralSystem,
  x: Doubles,
  r: Doubles,
  norm: number,
  goal: number,
  most: number,
): [number, number] {
  const [basis, directions] = [[r], [] as Doubles[]];
  // The Hessenberg matrix by columns, kept triangular by rotations that also act on its right-hand side g.
  const [columns, rotations, g] = [[] as number[][], [] as number[][], [norm]];
  for (let k = 0, length = norm; k < most && Math.abs(g[k]) > goal; k++) {
    const [z, w] = [system.vector(), system.vector()];
    SCALE.run({ v: basis[k], factor: 1 / length });
    system.precondition(basis[k], z);
    system.apply(z, w);
    const h = [DOT.run({ u: w, v: basis[0] }).dot];
    for (let j = 0; j <= k; j++) {
      const { dot, square } = PROJECT.run({ w, h: h[j], v: basis[j], next: basis[j + 1] ?? 0 });
      if (j < k) h.push(dot);
      else length = Math.sqrt(square);
    }
    rotations.forEach(([c, s], j) => ([h[j], h[j + 1]] = [c * h[j] + s * h[j + 1], c * h[j + 1] - s * h[j]]));
    const pivot = Math.hypot(h[k], length);
    const [c, s] = [h[k] / pivot, length / pivot];
    [h[k], g[k], g[k + 1]] = [pivot, c * g[k], -s * g[k]];
    rotations.push([c, s]);
    columns.push(h);
    directions.push(z);
    basis.push(w);
  }
  for (let k = columns.length - 1; k >= 0; k--) {
    const y = g[k] / columns[k][k];
    for (let j = 0; j < k; j++) g[j] -= y * columns[k][j];
    ADD.run({ x, y, z: directions[k] });
  }
  for (const array of [...basis.slice(1), ...directions]) system.release(array);
  return [columns.length, Math.abs(g[columns.length])];
}

/** Solves `A x = rhs`. A guess that is worse than 0 is dropped. */
export function gmres(system: GeneralSystem, rhs: Doubles, x: Doubles, stopping: Stopping): Convergence {
  const { tolerance, maxIterations, guessed = false } = stopping;
  const r = system.vector();
  const residualNorm = (): number => {
    system.apply(x, r);
    return Math.sqrt(RESIDUAL.run({ r, rhs, Ax: r }).square);
  };
  const size = Math.sqrt(DOT.run({ u: rhs, v: rhs }).dot);
  const goal = tolerance * size;
  let norm = guessed ? residualNorm() : Infinity;
  if (!(norm <= size)) {
    SCALE.run({ v: x, factor: 0 });
    norm = Math.sqrt(RESIDUAL.run({ r, rhs, Ax: 0 }).square);
  }
  let iterations = 0;
  while (norm > goal && iterations < maxIterations) {
    const [taken, reached] = cycle(system, x, r, norm, goal, Math.min(RESTART, maxIterations - iterations));
    iterations += taken;
    norm = reached > goal ? residualNorm() : reached;
  }
  system.release(r);
  return { converged: norm <= goal && size < Infinity, iterations, residual: size === 0 ? 0 : norm / size };
}
