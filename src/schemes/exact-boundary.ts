/** A source can make any formula solve the equation, but cannot make it meet the boundary conditions. */
import { derivative } from '../compute/derivative';
import { substitute, subtract, type Expression } from '../compute/expression';
import { AXIS_NAMES } from '../spaces/grid';
import { sampleFormula } from '../spaces/sample';
import type { Setup, Warning } from './scheme';

/** A misfit is noticeable from this share of the largest value, or slope, within the box. */
const MISFIT = 1e-3;

/** Warns if the manufactured solution, at `time`, is not periodic or has a slope at a wall. */
export function boundaryWarning({ grid, exact = {} }: Setup<object>, time: number): Warning[] {
  const largest = (formula: Expression): number =>
    sampleFormula(grid, formula, time).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (const [name, u] of Object.entries(exact)) {
    for (const [i, axis] of AXIS_NAMES.slice(0, grid.dimension).entries()) {
      const ends = (formula: Expression): [Expression, Expression] => [
        substitute(formula, { [axis]: grid.origin[i] }),
        substitute(formula, { [axis]: grid.origin[i] + grid.size[i] }),
      ];
      const slope = derivative(u, axis);
      const isPeriodic = grid.boundary[i] === 'periodic';
      const misfits = isPeriodic
        ? [u, slope].map((formula) => [subtract(...ends(formula)), formula])
        : ends(slope).map((atWall) => [atWall, slope]);
      if (!misfits.some(([misfit, scale]) => largest(misfit) > MISFIT * largest(scale))) continue;
      const message =
        `The exact ${name} ${isPeriodic ? 'is not periodic' : 'has a slope at the walls'} along ${axis}, so the run ` +
        'cannot converge to it. Change the formula, or the size or boundary of the grid.';
      return [{ code: 'boundary', message }];
    }
  }
  return [];
}
