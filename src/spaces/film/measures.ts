/** What can be read off a film, the region of positive values above the lower wall of the last axis. */
import { contour } from '../../display/contour';
import { PhasefieldError } from '../../support/errors';
import { Grid, settingsOf } from '../grid';

/** The measures of a film. Between the points of the grid, values are interpolated linearly. */
export interface FilmMeasures<Field> {
  /** The number of separate bodies, on the substrate or off it. */
  readonly pieces: number;
  /** The height of film over each point of the substrate, as a field of one dimension less. Its integral is the volume. */
  readonly thickness: Field;
  /** The x at which the surface meets the substrate, from left to right. Empty in 3D. */
  readonly contactPoints: number[];
  /**
   * The angle within the film at each of them, in radians: that of the circle through the surface's crossings of the
   * three lowest rows. NaN where the film is too thin for that.
   */
  readonly contactAngles: number[];
  /** The surface, as a series for `plot.lines`. Empty in 3D. */
  readonly outline: { readonly x: ArrayLike<number>; readonly y: ArrayLike<number> };
}

/** By flood fill from each point to its neighbours along the axes. */
function countPieces({ shape, boundary }: Grid, values: Float64Array): number {
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  const open = new Uint8Array(values.length);
  values.forEach((value, p) => (open[p] = Number(value > 0)));
  const pending: number[] = [];
  const reach = (p: number): void => {
    if (open[p]) pending.push(p);
    open[p] = 0;
  };
  let pieces = 0;
  for (let seed = open.indexOf(1); seed >= 0; seed = open.indexOf(1, seed)) {
    pieces++;
    reach(seed);
    for (let p = pending.pop(); p !== undefined; p = pending.pop()) {
      for (let axis = 0; axis < shape.length; axis++) {
        const [stride, last] = [strides[axis], shape[axis] - 1];
        const [i, wraps] = [Math.floor(p / stride) % shape[axis], boundary[axis] === 'periodic'];
        if (i > 0 || wraps) reach(p + (i > 0 ? -1 : last) * stride);
        if (i < last || wraps) reach(p + (i < last ? 1 : -last) * stride);
      }
    }
  }
  return pieces;
}

function columnHeights(grid: Grid, values: Float64Array): Float64Array {
  const up = grid.dimension - 1;
  const [rows, h] = [grid.shape[up], grid.spacing[up]];
  const margin = grid.placement[up] === 'centres' ? 0.5 : 0;
  return new Float64Array(grid.points / rows).map((_, column) => {
    const [first, last] = [column * rows, (column + 1) * rows - 1];
    let cells = margin * (Number(values[first] > 0) + Number(values[last] > 0));
    for (let p = first; p < last; p++) {
      const [low, high] = [Math.min(values[p], values[p + 1]), Math.max(values[p], values[p + 1])];
      if (high > 0) cells += low > 0 ? 1 : high / (high - low);
    }
    return h * cells;
  });
}

/** Where row j crosses 0, and whether the film lies to the right (1) or to the left (-1). */
function crossings(grid: Grid, values: Float64Array, j: number): { x: number; side: number }[] {
  const [[xs], [h], [nx, ny]] = [grid.axes, grid.spacing, grid.shape];
  const found = [];
  for (let i = 0; i < (grid.boundary[0] === 'periodic' ? nx : nx - 1) && j < ny; i++) {
    const [a, b] = [values[i * ny + j], values[((i + 1) % nx) * ny + j]];
    if (a > 0 !== b > 0) found.push({ x: xs[i] + (h * a) / (a - b), side: b > 0 ? 1 : -1 });
  }
  return found;
}

/** The rule of Jiang, Bao, Thompson and Srolovitz, Acta Mater. 60, 5578 (2012), Figure 5. */
function contacts(grid: Grid, values: Float64Array): { contactPoints: number[]; contactAngles: number[] } {
  const rows = [0, 1, 2].map((j) => crossings(grid, values, j));
  const [width, h] = [grid.size[0], grid.spacing[1]];
  const shortest = (dx: number): number =>
    grid.boundary[0] === 'periodic' ? dx - width * Math.round(dx / width) : dx;
  const contactAngles = rows[0].map(({ x, side }) => {
    const [first, second] = rows.slice(1).map((row) => {
      const alike = row.filter((crossing) => crossing.side === side);
      return alike.map((at) => side * shortest(at.x - x)).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
    });
    return Math.atan2(h, first) + Math.atan2(2 * h, second) - Math.atan2(h, second - first);
  });
  return { contactPoints: rows[0].map(({ x }) => x), contactAngles };
}

export function measureFilm<Field>(
  grid: Grid,
  values: Float64Array,
  toField: (grid: Grid, values: Float64Array) => Field,
): FilmMeasures<Field> {
  if (grid.dimension === 1 || grid.boundary.at(-1) !== 'no-flux') {
    throw new PhasefieldError(
      'argument',
      `measureFilm needs a 2D or 3D field whose last axis has walls, but got ${grid}.`,
    );
  }
  const [n, size, origin] = [grid.n, grid.size, grid.origin].map((list) => list.slice(0, -1));
  const settings = { ...settingsOf(grid), n, size, origin, boundary: grid.boundary.slice(0, -1) };
  const substrate = new Grid(settings, grid.placement.slice(0, -1));
  const inPlane =
    grid.dimension === 2
      ? { ...contacts(grid, values), outline: contour({ values, shape: grid.shape, axes: grid.axes }, 0) }
      : { contactPoints: [], contactAngles: [], outline: { x: [], y: [] } };
  return {
    pieces: countPieces(grid, values),
    thickness: toField(substrate, columnHeights(grid, values)),
    ...inPlane,
  };
}
