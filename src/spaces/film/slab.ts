/** A flat film on a substrate: an island, a bar or a square, with or without a hole. */
import { checkOptions, finite, positive, reject } from '../../support/check';
import type { Grid } from '../grid';
import { Shape } from '../shape';
import { checkDimension, depths, middleOf, oneOrTwo, pair, roundShare, smoothBody } from './substrate';

export interface FilmOptions {
  /** Its extent along x; in 3D the side of a square, or `[x, y]`. Default: half the box, or with a `hole` all the substrate. */
  length?: number | readonly number[];
  /** Its height. Default: a fifth of its default length. */
  thickness?: number;
  /** The width of a gap through its middle; in 3D the diameter of a round hole. Default: none. */
  hole?: number;
  /** Its middle on the substrate: x, or in 3D `[x, y]`. On a wall, the box holds half of it. Default: the middle of the substrate. */
  center?: number | readonly number[];
}

/** How much of an interval of this width about `middle` lies in the box. */
function overlap({ origin, size, boundary }: Grid, axis: number, middle: number, width: number): number {
  if (boundary[axis] === 'periodic') return Math.min(width, size[axis]);
  const ends = [
    Math.max(origin[axis], middle - width / 2),
    Math.min(origin[axis] + size[axis], middle + width / 2),
  ];
  return Math.max(0, ends[1] - ends[0]);
}

export function film(options?: FilmOptions): Shape {
  const where = 'field.film';
  const given = checkOptions<FilmOptions>(options, where, {
    ...{ length: oneOrTwo(positive), thickness: positive },
    ...{ hole: positive, center: oneOrTwo(finite) },
  });
  const isSolid = Array.isArray(given.length) || Array.isArray(given.center);
  if (given.length !== undefined && (given.hole ?? 0) >= Math.min(...pair(given.length)))
    reject(`${where}: hole`, given.hole, 'narrower than the film');

  const sample: Shape['sample'] = (grid, context) => {
    checkDimension(grid, where, isSolid ? [3] : [2, 3]);
    const { dimension, size } = grid;
    const { hole, length = hole ? Infinity : size[0] / 2, thickness = size[0] / 10 } = given;
    if (thickness >= size[dimension - 1])
      reject(`${where}: thickness`, thickness, `less than the height of the box, ${size[dimension - 1]}`);
    const sides = dimension === 2 ? [pair(length)[0], Infinity] : pair(length);
    const depth = depths(grid, where, given.center, (u, v, z) => {
      const edge = hole ? hole / 2 - Math.sqrt(u * u + v * v) : -Infinity;
      const [a, b, c] = [
        Math.max(Math.abs(u) - sides[0] / 2, edge),
        Math.abs(v) - sides[1] / 2,
        z - thickness,
      ];
      const outside = Math.sqrt(Math.max(a, 0) ** 2 + Math.max(b, 0) ** 2 + Math.max(c, 0) ** 2);
      return -outside - Math.min(0, Math.max(a, b, c));
    });

    const middle = middleOf(grid, given.center);
    const inBox = size
      .slice(1)
      .reduce((area, _, axis) => area * overlap(grid, axis, middle[axis], sides[axis]), 1);
    const gap = hole
      ? roundShare(grid, middle, hole / 2) * (dimension === 2 ? hole : (Math.PI * hole ** 2) / 4)
      : 0;
    return smoothBody(grid, context, depth, thickness * (inBox - gap));
  };
  return new Shape({ shape: 'film', ...given }, sample, isSolid ? { dimension: 3 } : {});
}
