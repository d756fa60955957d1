import fc from 'fast-check';
import { Transform, type Axis } from '../../src/compute/transform';
import { Workspace } from '../../src/compute/workspace';
import { uniformNumbers } from '../../src/spaces/noise';

/** Basis function `slot` of an axis, or its slope, at each point: straight from the definition. */
function basis({ basis, n, length }: Axis, slot: number, slope: boolean): number[] {
  const isSine = basis === 'fourier' && 2 * slot > n;
  const k =
    basis === 'cosine' ? (Math.PI * slot) / length : (2 * Math.PI * (isSine ? n - slot : slot)) / length;
  const points = Array.from({ length: n }, (_, i) => ((i + (basis === 'cosine' ? 0.5 : 0)) * length) / n);
  const values = points.map((s) => (isSine ? Math.sin(k * s) : Math.cos(k * s)));
  const norm = Math.sqrt((length / n) * values.reduce((sum, value) => sum + value * value, 0));
  const slopes = points.map((s) => (isSine ? k * Math.cos(k * s) : -k * Math.sin(k * s)));
  return (slope ? slopes : values).map((value) => value / norm);
}

/** The transform by plain sums, one axis after the other. */
function plain(axes: Axis[], input: Float64Array, analyse: boolean, slope: number): Float64Array {
  let stride = input.length;
  return axes.reduce((data, axis, index) => {
    const { n, length } = axis;
    const step = (stride /= n);
    const table = Array.from({ length: n }, (_, slot) => basis(axis, slot, index === slope));
    return data.map((_, at) => {
      const i = Math.floor(at / step) % n;
      let sum = 0;
      for (let j = 0; j < n; j++)
        sum += (analyse ? (table[i][j] * length) / n : table[j][i]) * data[at + (j - i) * step];
      return sum;
    });
  }, input);
}

function fast(axes: Axis[], input: Float64Array, analyse: boolean, slope: number): Float64Array {
  const workspace = new Workspace();
  const [from, to] = [workspace.upload(input), workspace.allocate(input.length)];
  new Transform(workspace, axes)[analyse ? 'analyse' : 'synthesise'](from, to, slope);
  expect(relativeGap(from.read(), input)).toBe(0);
  return to.read();
}

function relativeGap(a: Float64Array, b: Float64Array): number {
  const largest = (values: Float64Array) =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(a.map((value, i) => value - b[i])) / Math.max(1, largest(b));
}

const random = (axes: Axis[], seed = 1) =>
  uniformNumbers(
    axes.reduce((product, { n }) => product * n, 1),
    seed,
    0,
  );

test('agrees with the plain sums for any mix of axes, in both directions and for slopes', () => {
  const axis = fc.record({
    basis: fc.constantFrom('fourier' as const, 'cosine' as const),
    n: fc.integer({ min: 2, max: 14 }),
    length: fc.double({ min: 0.5, max: 20, noNaN: true }),
  });
  const property = fc.property(
    fc.array(axis, { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    fc.integer({ min: -1, max: 2 }),
    (axes, analyse, slope) => {
      const input = random(axes);
      expect(relativeGap(fast(axes, input, analyse, slope), plain(axes, input, analyse, slope))).toBeLessThan(
        1e-12,
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([[[63, 65]], [[101, 70]], [[257]], [[128, 3]], [[512]], [[3, 173]], [[1009]], [[2, 360]]])(
  'agrees with them on %j points',
  (shape) => {
    const axes = shape.map((n, i): Axis => ({ basis: i === 0 ? 'fourier' : 'cosine', n, length: 3 + i }));
    const input = random(axes);
    expect(relativeGap(fast(axes, input, true, -1), plain(axes, input, true, -1))).toBeLessThan(1e-12);
  },
);

test.each([[[257, 257]], [[1024, 64]], [[31, 32, 33]], [[100_003]]])(
  'goes there and back on %j points to rounding',
  (shape) => {
    const axes = shape.map((n): Axis => ({ basis: 'fourier', n, length: 1 }));
    const input = random(axes);
    expect(relativeGap(fast(axes, fast(axes, input, true, -1), false, -1), input)).toBeLessThan(1e-14);
  },
);

test('arrays survive the growth of the memory', () => {
  const workspace = new Workspace();
  const array = workspace.upload([1, 2, 3]);
  workspace.allocate(1e7);
  expect([...array.read()]).toEqual([1, 2, 3]);
  expect(() => workspace.allocate(2 ** 29)).toThrow('4 GiB');
});
