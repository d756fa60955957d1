/** A field on vertices, reflected in its walls, is periodic on a box of twice the length, and so has a spectral series. */
import { forEachPoint, Grid, settingsOf } from './grid';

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
