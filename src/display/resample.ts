/** Changes the number of nodes of a grid, keeping the box that its cells cover. */
import type { GridData } from './spec';
import { extent, type Range } from './ticks';

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

/** The interval covered by the cells around evenly spaced nodes. */
export function cellRange(nodes: Float64Array): Range {
  const last = nodes.length - 1;
  const half = last > 0 ? (nodes[last] - nodes[0]) / last / 2 : 0.5;
  return [nodes[0] - half, nodes[last] + half];
}

/** The centres of `count` equal cells. */
export function cellCentres([low, high]: Range, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
}

function lanczos(distance: number): number {
  const angle = Math.PI * distance;
  return angle === 0 ? 1 : (3 * Math.sin(angle) * Math.sin(angle / 3)) / angle ** 2;
}

/**
 * The weights of the old nodes from `first` on. Thinning uses Lanczos's low-pass filter, so that a pattern
 * too fine for the new grid fades instead of turning into moiré. Refining is linear.
 */
function stencil(centre: number, ratio: number, count: number): { first: number; weights: number[] } {
  const reach = ratio > 1 ? 3 * ratio : 1;
  const first = Math.max(0, Math.ceil(centre - reach));
  const weights = Array.from(
    { length: Math.min(count - 1, Math.floor(centre + reach)) - first + 1 },
    (_, k) => (ratio > 1 ? lanczos((first + k - centre) / ratio) : 1 - Math.abs(first + k - centre)),
  );
  const total = weights.reduce((a, b) => a + b);
  return { first, weights: weights.map((weight) => weight / total) };
}

function resampleAxis(data: GridData, axis: number, count: number, cells: boolean): GridData {
  const { values, shape, axes } = data;
  const old = shape[axis];
  if (count === old) return data;
  const [outer, inner] = [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
  const result = new Float64Array(outer * count * inner);
  for (let i = 0; i < count; i++) {
    const centre = ((i + 0.5) * old) / count - 0.5;
    const nearest = Math.max(0, Math.round(centre));
    const { first, weights } =
      cells && count > old ? { first: nearest, weights: [1] } : stencil(centre, old / count, old);
    for (let a = 0; a < outer; a++) {
      for (let b = 0; b < inner; b++) {
        const start = a * old * inner + b;
        let sum = 0;
        for (let k = 0; k < weights.length; k++) sum += weights[k] * values[start + (first + k) * inner];
        // A value that is not finite marks its own place, not all that the filter reaches.
        result[(a * count + i) * inner + b] = Number.isFinite(sum) ? sum : values[start + nearest * inner];
      }
    }
  }
  return {
    values: result,
    shape: shape.map((n, index) => (index === axis ? count : n)),
    axes: axes.map((nodes, index) => (index === axis ? cellCentres(cellRange(nodes), count) : nodes)),
  };
}

/** The field on a grid of another `shape`, within its own bounds. With `cells`, refining repeats values. */
export function resample(data: GridData, shape: readonly number[], cells = false): GridData {
  const result = shape.reduce((grid, count, axis) => resampleAxis(grid, axis, count, cells), data);
  if (result === data) return data;
  const [low, high] = extent([data.values]);
  const { values } = result;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) values[i] = Math.min(high, Math.max(low, values[i]));
  }
  return result;
}

/** A shape of about `nodes` nodes at most, thinned alike along all axes. */
export function shapeWithin(shape: readonly number[], nodes: number): number[] {
  const factor = Math.min(1, (nodes / product(shape)) ** (1 / shape.length));
  return shape.map((n) => Math.min(n, Math.max(2, Math.floor(n * factor))));
}

/**
 * Builds level sets on the finest grid, of at most `nodes` nodes, on which they take at most `bytes`.
 * Their size grows like the number of nodes to the power (d - 1)/d.
 */
export function levelSetsWithin<T>(
  data: GridData,
  limits: { nodes: number; bytes: number },
  build: (data: GridData) => T,
  bytesOf: (built: T) => number,
): T {
  const dimension = data.shape.length;
  for (let nodes = Math.min(limits.nodes, data.values.length); ;) {
    const built = build(resample(data, shapeWithin(data.shape, nodes)));
    const excess = bytesOf(built) / limits.bytes;
    if (excess <= 1 || nodes <= 4 ** dimension) return built;
    nodes *= Math.max(0.3, 0.9 / excess ** (dimension / (dimension - 1)));
  }
}

/** The `count` indices, or fewer, spread evenly over `length` items from the first to the last. */
export function spread(length: number, count: number): number[] {
  const kept = Math.min(length, count);
  return Array.from({ length: kept }, (_, i) => Math.round((i * (length - 1)) / Math.max(1, kept - 1)));
}
