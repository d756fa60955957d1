/** What the shapes on a substrate share. The substrate is the lower wall of the last axis. */
import { listOf, reject, type Check } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { Grid } from '../grid';
import { sampleFunction } from '../sample';
import type { ShapeContext } from '../shape';

/** The distance to a body's free surface, positive within it, at the offsets u, v from its middle and the height z. */
export type Depth = (u: number, v: number, z: number) => number;

export const oneOrTwo =
  (item: Check<number>): Check<number | number[]> =>
  (value, name) => {
    if (!Array.isArray(value)) return item(value, name);
    return value.length === 2 ? listOf(item)(value, name) : reject(name, value, 'a number, or [x, y]');
  };

export const pair = (value: number | readonly number[]): readonly number[] =>
  typeof value === 'number' ? [value, value] : value;

export const middleOf = ({ origin, size }: Grid, center?: number | readonly number[]): readonly number[] =>
  pair(center ?? origin.map((start, axis) => start + size[axis] / 2));

/** The depth at every point of the grid. */
export function depths(grid: Grid, where: string, center: number | readonly number[] | undefined, depth: Depth): Float64Array {
  const { dimension, origin, size, boundary } = grid;
  const middle = middleOf(grid, center);
  const offset = (axis: number, at: number): number => {
    const u = at - middle[axis];
    return boundary[axis] === 'periodic' ? u - size[axis] * Math.round(u / size[axis]) : u;
  };
  const values = sampleFunction(grid, (x, y, z) =>
    dimension === 2
      ? depth(offset(0, x), 0, y - origin[1])
      : depth(offset(0, x), offset(1, y), z - origin[2]),
  );
  if (values.some((value) => value > 0)) return values;
  throw new PhasefieldError('argument', `${where} covers none of the ${grid}. Check its center and size.`);
}

/** The model's flat interface, laid along the level 0 of `depth + shift`. */
export function profile(grid: Grid, context: ShapeContext, depth: Float64Array, shift = 0): Float64Array {
  const { interfaceWidth = 2 * Math.max(...grid.spacing), phases: [inside, outside] = [1, -1] } = context;
  return depth.map((d) => outside + (inside - outside) / (1 + Math.exp((-2 * (d + shift)) / interfaceWidth)));
}

export function checkDimension(grid: Grid, where: string, allowed: readonly number[]): void {
  if (allowed.includes(grid.dimension)) return;
  const wanted = allowed.map((dimension) => `${dimension}D`).join(' or ');
  throw new PhasefieldError('argument', `${where} needs a ${wanted} grid, but got ${grid}.`);
}

