/** Moves a field to another grid on the same box. A finer or coarser one keeps the modes that both have. */
import { Field } from './field';
import { forEachPoint, Grid, samePoints, settingsOf } from './grid';
import { flatIndices, gather, Mirror } from './mirror';
import { SpectralSpace } from './spectral';

/** For each slot of an axis of `to` points, its slot among `from` points (or -Infinity) and the change of scale. */
function slots(from: number, to: number, periodic: boolean): { source: number[]; scale: number[] } {
  const source: number[] = [];
  const scale: number[] = [];
  for (let j = 0; j < to; j++) {
    const isSine = periodic && 2 * j > to;
    const k = isSine ? to - j : j;
    const exists = !periodic ? k < from : isSine ? 2 * k < from : 2 * k <= from;
    source.push(!exists ? -Infinity : isSine ? from - k : k);
    // The Nyquist mode is a cosine like the others, but has twice their discrete norm squared.
    scale.push(periodic ? Math.SQRT2 ** (Number(2 * k === to) - Number(2 * k === from)) : 1);
  }
  return { source, scale };
}

/** The weights of the polynomial through six equally spaced values, at their middle. */
const MIDPOINT = [3, -25, 150, 150, -25, 3].map((weight) => weight / 256);

/** From the centres of a walled axis to its vertices, or back, with the field mirrored in the walls. It keeps the mass. */
function stagger({ grid, shape, values }: Field, axis: number): Field {
  const [n, toVertices] = [grid.n[axis], Number(grid.placement[axis] === 'centres')];
  const placement = grid.placement.map((kind, i) =>
    i !== axis ? kind : toVertices ? 'vertices' : 'centres',
  );
  const moved = new Grid(settingsOf(grid), placement);
  const folded = (i: number): number => {
    const j = (i + 2 * n) % (2 * n);
    return j < n ? j : 2 * n - toVertices - j;
  };
  const result = new Float64Array(moved.points);
  MIDPOINT.forEach((weight, k) => {
    const tables = moved.shape.map((length, other) =>
      Array.from({ length }, (_, i) => (other === axis ? folded(i + k - 2 - toVertices) : i)),
    );
    flatIndices(tables, shape).forEach((source, p) => (result[p] += weight * values[source]));
  });
  return new Field(moved, result);
}

export function resample(field: Field, grid: Grid): Field {
  const axis = grid.placement.findIndex((kind, i) => kind !== field.grid.placement[i]);
  if (axis >= 0) {
    const moved = stagger(field, axis);
    return samePoints(moved.grid, grid) ? moved : resample(moved, grid);
  }
  if (grid.placement.includes('vertices')) {
    const [from, to] = [new Mirror(field.grid), new Mirror(grid)];
    const whole = resample(new Field(from.doubled, gather(field.values, from.sources)), to.doubled);
    return new Field(grid, gather(whole.values, to.originals));
  }
  const known = new SpectralSpace(field.grid).analyse(field.values).read();
  const axes = grid.n.map((n, axis) => slots(field.grid.n[axis], n, grid.boundary[axis] === 'periodic'));
  const [, ny = 1, nz = 1] = field.shape;
  const coefficients = new Float64Array(grid.points);
  forEachPoint(
    axes.map(({ source }) => source),
    (index, i, j, k) => void (coefficients[index] = known[(i * ny + j) * nz + k] ?? 0),
  );
  forEachPoint(
    axes.map(({ scale }) => scale),
    (index, a, b, c) => void (coefficients[index] *= a * b * c),
    1,
  );
  const space = new SpectralSpace(grid);
  return new Field(grid, space.synthesise(space.workspace.upload(coefficients)));
}
