/** How a tolerance judges a step of the Lagrange multiplier scheme: Section 4 of Cheng, Liu and Shen (2020). */
import { minus } from '../../compute/combination';
import type { Problem, Vector } from '../../problems/problem';
import { SpectralProblem } from '../../problems/spectral-problem';
import { Levels } from '../levels';
import type { Method } from '../method';
import type { Counted } from './safeguards';

/** A field smaller than this, in root mean square, has its error measured against this instead. */
const SMALLEST_SCALE = 1e-3;

/** The largest over the fields of `|u - v| / |u|`. */
function relativeDistance(problem: Problem, u: Vector, v: Vector): number {
  const count = problem instanceof SpectralProblem ? problem.names.length : 1;
  const floor = SMALLEST_SCALE ** 2 * problem.grid.volume;
  const distances = Array.from({ length: count }, (_, i) => {
    const field = u.part(i, count);
    const difference = minus(field, v.part(i, count));
    return Math.sqrt(problem.dot(difference, difference) / Math.max(problem.dot(field, field), floor));
  });
  return Math.max(...distances);
}

/** A step that needed a rescue is rejected. One that only lacked a root is not: a shorter step may lack it too. */
export function withErrorEstimate<S extends Counted>(
  problem: Problem,
  method: Method<S>,
  estimate: 'line' | 'euler',
): Method<S> {
  const levels = new Levels(problem, method as unknown as Method);
  return {
    ...method,
    error(level, past) {
      if (level.scalars.rescues > past[0].scalars.rescues) return Infinity;
      if (estimate === 'line' || past.length < 2) return undefined;
      const euler = levels.advance(past, level, 'bdf1');
      const error = relativeDistance(problem, level.arrays.phi, euler.arrays.phi);
      levels.release(euler);
      return error;
    },
  };
}
