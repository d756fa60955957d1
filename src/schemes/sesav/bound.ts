/** The maximum bound of a potential F, and the stabilising constant that keeps it. */
import { derivative } from '../../compute/derivative';
import { namesIn, substitute } from '../../compute/expression';
import { BoxProblem } from '../../problems/nonlocal/box-problem';
import type { Problem, Vector } from '../../problems/problem';
import { SpectralProblem } from '../../problems/spectral-problem';

/** A well is sought in strides of this share of the distance from 0, or of 1 if that is more. */
const STRIDE = 1 / 64;
const MOST_STRIDES = 1000;
const SAMPLES = 256;

/** The first value from `start` on, in the direction `sign`, that F' does not push further; `start` if there is none. */
function barrier(slope: (value: number) => number, start: number, sign: number): number {
  // Beyond its domain, F' is NaN and does not push.
  const pushes = (value: number): boolean => sign * slope(value) < 0;
  let [inner, outer] = [start, start];
  for (let strides = 0; pushes(outer); strides++) {
    if (strides === MOST_STRIDES) return start;
    [inner, outer] = [outer, outer + sign * STRIDE * Math.max(1, Math.abs(outer))];
  }
  for (let halvings = 0; halvings < 60; halvings++) {
    const middle = (inner + outer) / 2;
    if (pushes(middle)) inner = middle;
    else outer = middle;
  }
  return inner;
}

/** To three digits. An excess at rounding level does not count. */
function roundUp(value: number): number {
  if (value === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return Number((unit * Math.ceil(value / unit - 1e-9)).toPrecision(3));
}

/**
 * The largest |F''| on the smallest interval that holds `phi` and that the flow cannot leave.
 * It is 0 unless F is a function of one field's value alone, since there is then no such interval.
 */
export function boundingConstant(problem: Problem, phi: Vector): number {
  if (!(problem instanceof SpectralProblem || problem instanceof BoxProblem)) return 0;
  const { density } = problem.potential;
  const [name, ...others] = problem instanceof SpectralProblem ? problem.names : ['phi'];
  if (others.length > 0 || namesIn(density).some((used) => used !== name)) return 0;
  const first = derivative(density, name);
  const [slope, curvature] = [first, derivative(first, name)].map(
    (formula) => (value: number) => substitute(formula, { [name]: value }) as number,
  );
  const [{ min, max }] = problem.statistics(phi);
  const [low, high] = [barrier(slope, min, -1), barrier(slope, max, 1)];
  const sizes = Array.from({ length: SAMPLES + 1 }, (_, i) =>
    Math.abs(curvature(low + ((high - low) * i) / SAMPLES)),
  );
  return roundUp(Math.max(0, ...sizes.filter(Number.isFinite)));
}
