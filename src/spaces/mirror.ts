/** A field on vertices, reflected in its walls, is periodic on a box of twice the length, and so has a spectral series. */
import { PhasefieldError } from '../support/errors';
import { AXIS_NAMES, forEachPoint, Grid, settingsOf } from './grid';

/** For each point of the product of the tables, the index that their entries name in an array of the given shape. */
export function flatIndices(tables: readonly ArrayLike<number>[], shape: readonly number[]): Int32Array {
  const [, ny = 1, nz = 1] = shape;
  const indices = new Int32Array(tables.reduce((count, table) => count * table.length, 1));
  forEachPoint(tables, (index, i, j, k) => void (indices[index] = (i * ny + j) * nz + k));
  return indices;
}

/** The indices of the first `part` points along each axis of an array of the given shape. */
export function corner(part: readonly number[], shape: readonly number[]): Int32Array {
  return flatIndices(
    part.map((length) => Array.from({ length }, (_, i) => i)),
    shape,
  );
}

/** Sets `out[i] = values[indices[i]]`. */
export function gather(
  values: Float64Array,
  indices: Int32Array,
  out: Float64Array = new Float64Array(indices.length),
): Float64Array {
  for (let i = 0; i < indices.length; i++) out[i] = values[indices[i]];
  return out;
}

export class Mirror {
  /** The grid with each vertex axis doubled and periodic. */
  readonly doubled: Grid;
  /** For each of its points, the original point of which it is an image. */
  readonly sources: Int32Array;
  /** For each original point, its index on the doubled grid. */
  readonly originals: Int32Array;

  constructor(grid: Grid) {
    const copies = grid.placement.map((placement) => (placement === 'vertices' ? 2 : 1));
    this.doubled = new Grid({
      ...settingsOf(grid),
      n: grid.n.map((n, axis) => copies[axis] * n),
      size: grid.size.map((size, axis) => copies[axis] * size),
      boundary: grid.boundary.map((boundary, axis) => (copies[axis] > 1 ? 'periodic' : boundary)),
    });
    const folded = this.doubled.n.map((length, axis) =>
      Array.from({ length }, (_, i) => (i > grid.n[axis] ? length - i : i)),
    );
    this.sources = flatIndices(folded, grid.shape);
    this.originals = corner(grid.shape, this.doubled.shape);
  }
}

/** The grid with an image beyond the lower wall of the chosen axes, and for each of its points the original one. */
export function unfolded(half: Grid, chosen: readonly boolean[]): { grid: Grid; sources: Int32Array } {
  const periodic = chosen.findIndex((is, axis) => is && half.boundary[axis] === 'periodic');
  if (periodic >= 0)
    throw new PhasefieldError('argument', `unfold needs a wall, but ${AXIS_NAMES[periodic]} is periodic.`);
  const twice = (value: number, axis: number): number => (chosen[axis] ? 2 * value : value);
  const origin = half.origin.map((start, axis) => (chosen[axis] ? start - half.size[axis] : start));
  const settings = { ...settingsOf(half), n: half.n.map(twice), size: half.size.map(twice), origin };
  const grid = new Grid(settings, half.placement);
  const tables = grid.shape.map((length, axis) => {
    const [n, last] = [half.n[axis], half.shape[axis] - 1];
    return Array.from({ length }, (_, i) => (!chosen[axis] ? i : i < n ? last - i : i - n));
  });
  return { grid, sources: flatIndices(tables, half.shape) };
}
