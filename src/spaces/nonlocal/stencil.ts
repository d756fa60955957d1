/**
 * The nonlocal operator (K u)(x) = integral of J(x - y) (u(x) - u(y)) dy, by quadrature on the points of a grid.
 *
 * The kernel J is sampled and never replaced by its Fourier transform. So no weight is negative, and the discrete
 * operator has the maximum principle of the continuous one.
 */
import { add, call, namesIn, square, substitute, type Expression } from '../../compute/expression';
import { PhasefieldError } from '../../support/errors';
import { AXIS_NAMES, forEachPoint, Grid, settingsOf } from '../grid';
import { corner, flatIndices, gather } from '../mirror';
import { checkAxes, checkFinite, sampleFormula } from '../sample';
import { SpectralSpace } from '../spectral';

/** Weights below this share of the largest are dropped. */
const NEGLIGIBLE = 1e-17;
/** Images of the box are summed up to this many of its lengths, where the kernel must have fallen to `CUT` of its peak. */
const FARTHEST = 4;
const CUT = 1e-6;

/** The weights of a kernel that is even along each axis, at the offsets from 0 to `reach`. */
export interface Stencil {
  readonly reach: readonly number[];
  readonly weights: Float64Array;
}

const counting = (length: number): number[] => Array.from({ length }, (_, i) => i);

function refuse(fault: string): never {
  throw new PhasefieldError('formula', `The kernel ${fault}.`);
}

/** A periodic grid of `n` points with the spacing of `grid`. */
export function lattice(grid: Grid, n: readonly number[]): Grid {
  const size = grid.spacing.map((h, axis) => h * n[axis]);
  return new Grid({
    ...settingsOf(grid),
    n,
    size,
    origin: n.map(() => 0),
    boundary: n.map(() => 'periodic'),
  });
}

/** J at the points of `offsets`. Its value at 0 drops out of the operator, so it may be singular there. */
function sample(kernel: Expression, offsets: Grid): { values: Float64Array; peak: number } {
  const axes = AXIS_NAMES.slice(0, offsets.dimension);
  const names = { r: call('sqrt', add(...axes.map(square))), d: axes.length };
  const valuesOf = (J: Expression): Float64Array =>
    checkFinite(offsets, sampleFormula(offsets, substitute(J, names), 0).fill(0, 0, 1), 'The kernel');
  const values = valuesOf(kernel);
  if (values.some((value) => value < 0)) refuse('must not be negative');
  const peak = values.reduce((a, b) => Math.max(a, b));
  if (peak === 0) refuse('is 0 between any two points of the grid. Raise n or delta');
  for (const axis of axes.filter((name) => namesIn(kernel).includes(name))) {
    const reflected = valuesOf(substitute(kernel, { [axis]: call('negate', axis) }));
    if (reflected.some((value, i) => Math.abs(value - values[i]) > 1e-12 * peak))
      refuse(`must not change when ${axis} changes its sign`);
  }
  return { values, peak };
}

/** The largest offset along each axis at which a value exceeds `floor`. */
function reachOf(values: Float64Array, shape: readonly number[], floor: number): number[] {
  const reach = [0, 0, 0];
  forEachPoint(shape.map(counting), (index, i, j, k) => {
    if (!(values[index] > floor)) return;
    reach[0] = Math.max(reach[0], i);
    reach[1] = Math.max(reach[1], j);
    reach[2] = Math.max(reach[2], k);
  });
  return reach.slice(0, shape.length);
}

/** `kernel` is in `x`, `y`, `z`, `r` and the dimension `d`. Along a vertex axis it ends at the walls; along others it goes on. */
export function stencilOf(kernel: Expression, grid: Grid): Stencil {
  checkAxes(kernel, grid.dimension, 'kernel');
  const isOpen = grid.placement.map((placement) => placement !== 'vertices');
  for (let lengths = 1; ; lengths *= 2) {
    const shape = grid.n.map((n, axis) => (isOpen[axis] ? lengths : 1) * n + 1);
    const { values, peak } = sample(kernel, lattice(grid, shape));
    const isCut = (reach: number[]): boolean =>
      reach.some((m, axis) => isOpen[axis] && m === shape[axis] - 1);
    const reach = reachOf(values, shape, NEGLIGIBLE * peak);
    if (isCut(reach) && lengths < FARTHEST) continue;
    if (isCut(reach) && isCut(reachOf(values, shape, CUT * peak)))
      refuse(`has not died out within ${FARTHEST} lengths of the box. Narrow it, or use bounded: true`);
    const cell = grid.spacing.reduce((a, b) => a * b);
    const kept = corner(
      reach.map((m) => m + 1),
      shape,
    );
    return { reach, weights: gather(values, kept).map((value) => cell * value) };
  }
}

/**
 * The eigenvalues of K in a spectral space: the sum of weight * (1 - cos(k . offset)). A periodic axis wraps
 * the kernel round, and a wall reflects it, which is to wrap it round twice the length.
 */
export function symbolOf({ reach, weights }: Stencil, grid: Grid): Float64Array {
  const periods = grid.n.map((n, axis) => (grid.boundary[axis] === 'periodic' ? n : 2 * n));
  const offsets = reach.map((m) => counting(2 * m + 1).map((i) => i - m));
  const from = flatIndices(
    offsets.map((list) => list.map(Math.abs)),
    reach.map((m) => m + 1),
  );
  const to = flatIndices(
    offsets.map((list, axis) => list.map((i) => ((i % periods[axis]) + periods[axis]) % periods[axis])),
    periods,
  );
  const space = new SpectralSpace(lattice(grid, periods));
  const wrapped = new Float64Array(space.grid.points);
  to.forEach((index, i) => (wrapped[index] += weights[from[i]]));

  // A sine has the eigenvalue of its cosine. The coefficients of a unit impulse are the scales of the basis.
  const cosines = flatIndices(
    grid.n.map((n, axis) => counting(n).map((j) => Math.min(j, periods[axis] - j))),
    periods,
  );
  const sums = gather(space.analyse(wrapped).read(), cosines);
  const scales = gather(space.analyse(wrapped.fill(0).fill(1, 0, 1)).read(), cosines);
  return sums.map((sum, i) => Math.max(0, sums[0] / scales[0] - sum / scales[i]));
}
