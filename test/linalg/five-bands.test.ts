import { FiveBands } from '../../src/linalg/five-bands';

/** How far the solution for a right-hand side of waves is from solving the system. */
function miss(size: number, cyclic: boolean, entry: (i: number, k: number) => number): number {
  const matrix = new FiveBands(size, cyclic);
  const offsets = [-2, -1, 0, 1, 2];
  const at = (i: number, k: number) => (cyclic || (i + k >= 0 && i + k < size) ? entry(i, k) : 0);
  for (let i = 0; i < size; i++) for (const k of offsets) matrix.rows[5 * i + 2 + k] = at(i, k);
  const x = Float64Array.from({ length: size }, (_, i) => Math.cos(i));
  expect(matrix.factor()).toBe(true);
  matrix.solve(x);
  const row = (i: number) => offsets.reduce((sum, k) => sum + at(i, k) * x[(i + k + 2 * size) % size], 0);
  return Math.hypot(...x.map((_, i) => row(i) - Math.cos(i))) / Math.hypot(...x);
}

const wave = (i: number, k: number) => Math.sin((i + 1) ** 2 * (k + 0.37));

describe.each([false, true])('cyclic: %s', (cyclic) => {
  test.each([2, 3, 4, 5, 23])('solves a system of size %d', (size) => {
    expect(miss(size, cyclic, (i, k) => wave(i, k) + (k === 0 ? 5 : 0))).toBeLessThan(1e-14);
  });

  test.each([0, 1e-12])('gets past a diagonal of %d', (diagonal) => {
    expect(miss(12, cyclic, (i, k) => (k === 0 ? diagonal : wave(i, k)))).toBeLessThan(1e-14);
  });
});

test('says that a singular matrix has no factors', () => {
  expect(new FiveBands(4).factor()).toBe(false);
});
