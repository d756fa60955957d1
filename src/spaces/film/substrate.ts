/** What the shapes on a substrate share. The substrate is the lower wall of the last axis. */
import { listOf, reject, type Check } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import { Field } from '../field';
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
export function depths(
  grid: Grid,
  where: string,
  center: number | readonly number[] | undefined,
  depth: Depth,
): Float64Array {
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

/** The share of a round body that lies between the side walls, if each misses it or halves it; else NaN. */
export function roundShare(
  { origin, size, boundary }: Grid,
  middle: readonly number[],
  radius: number,
): number {
  return size.slice(0, -1).reduce((share, length, axis) => {
    const at = boundary[axis] === 'periodic' ? length / 2 : middle[axis] - origin[axis];
    const halves = [at, length - at].map((room) =>
      room >= radius ? 0.5 : Math.abs(room) < 1e-12 * length ? 0 : NaN,
    );
    return share * (halves[0] + halves[1]);
  }, 1);
}

/**
 * The model's flat interface, laid along the surface. Where that is curved, a smooth edge holds more than a sharp one,
 * so Newton's method moves it until the body has the given volume, unless that is NaN.
 */
export function smoothBody(
  grid: Grid,
  context: ShapeContext,
  depth: Float64Array,
  volume: number,
): Float64Array {
  const { interfaceWidth: w = 2 * Math.max(...grid.spacing), phases: [inside, outside] = [1, -1] } = context;
  const integral = (values: Float64Array): number => new Field(grid, values).integral();
  for (let [iteration, shift] = [0, 0]; ; iteration++) {
    const share = depth.map((d) => 1 / (1 + Math.exp((-2 * (d + shift)) / w)));
    const change = (volume - integral(share)) / integral(share.map((s) => (2 * s * (1 - s)) / w));
    if (!(Math.abs(change) > 1e-10 * w) || iteration === 20)
      return share.map((s) => outside + (inside - outside) * s);
    shift += Math.max(-w, Math.min(w, change));
  }
}

export function checkDimension(grid: Grid, where: string, allowed: readonly number[]): void {
  if (allowed.includes(grid.dimension)) return;
  const wanted = allowed.map((dimension) => `${dimension}D`).join(' or ');
  throw new PhasefieldError('argument', `${where} needs a ${wanted} grid, but got ${grid}.`);
}
