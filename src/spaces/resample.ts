/** Moves a field to a finer or coarser grid on the same box, by keeping the modes that both have. */
import { Field } from './field';
import { forEachPoint, type Grid } from './grid';
import { gather, Mirror } from './mirror';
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

export function resample(field: Field, grid: Grid): Field {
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
