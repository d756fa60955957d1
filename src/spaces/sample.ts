/** The values of formulas and functions at the points of a grid. */
import { namesIn, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { Workspace } from '../compute/workspace';
import { PhasefieldError } from '../support/errors';
import { AXIS_NAMES, forEachPoint, type Grid } from './grid';

/** Points evaluated at a time, so that the coordinates never take the room of whole fields. */
const BATCH = 4096;

let scratch: Workspace | undefined;

/** Refuses a formula that uses a coordinate, or a slope such as `phi_z`, along an axis that the grid lacks. */
export function checkAxes(expression: Expression, dimension: number, label: string): void {
  const absent = AXIS_NAMES.slice(dimension);
  const used = namesIn(expression).find((name) =>
    absent.some((axis) => name === axis || name.endsWith(`_${axis}`)),
  );
  if (used === undefined) return;
  throw new PhasefieldError(
    'formula',
    `${label} uses ${used}, but the grid has ${dimension} dimension${dimension > 1 ? 's' : ''}. ` +
      'An array in .grid(), such as n: [32, 32, 32], sets the dimension.',
  );
}

/** A formula in `x`, `y`, `z` and `t`, at the given time. */
export function sampleFormula(grid: Grid, formula: Expression, t: number): Float64Array {
  const workspace = (scratch ??= new Workspace());
  const [x, y, z, out] = [0, 1, 2, 3].map(() => workspace.allocate(BATCH));
  const [xs, ys, zs] = [x.view(), y.view(), z.view()];
  const loop = new Loop({ store: { out: formula } });
  const values = new Float64Array(grid.points);
  forEachPoint(grid.axes, (index, a, b, c) => {
    const slot = index % BATCH;
    xs[slot] = a;
    ys[slot] = b;
    zs[slot] = c;
    if (slot < BATCH - 1 && index < values.length - 1) return;
    loop.run({ out, x, y, z, t });
    values.set(out.view().subarray(0, slot + 1), index - slot);
  });
  for (const array of [x, y, z, out]) workspace.release(array);
  return values;
}

/** A function of the coordinates; those that the grid lacks are 0. */
export function sampleFunction(grid: Grid, f: (x: number, y: number, z: number) => number): Float64Array {
  const values = new Float64Array(grid.points);
  forEachPoint(grid.axes, (index, x, y, z) => void (values[index] = f(x, y, z)));
  return values;
}

/** Refuses values that are not all finite, and names the first such point. */
export function checkFinite(grid: Grid, values: Float64Array, label: string): Float64Array {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  let place = '';
  forEachPoint(grid.axes, (index, ...point) => {
    if (index === bad)
      place = grid.n.map((_, i) => `${AXIS_NAMES[i]} = ${Number(point[i].toPrecision(6))}`).join(', ');
  });
  throw new PhasefieldError(
    'argument',
    `${label} must be a finite number everywhere, but is ${values[bad]} at ${place}.`,
  );
}
