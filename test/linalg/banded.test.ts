import fc from 'fast-check';
import { Banded } from '../../src/linalg/banded';

/** A band of waves whose diagonal is no larger than the rest, so that rows must be exchanged. */
function fill(matrix: Banded, reach: number, cyclic: boolean, phase: number): number[][] {
  const { size } = matrix;
  const dense = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  matrix.clear();
  for (let i = 0; i < size; i++) {
    for (let offset = -reach; offset <= reach; offset++) {
      const j = cyclic ? (i + offset + reach * size) % size : i + offset;
      if (j < 0 || j >= size) continue;
      const value = Math.sin(phase + (i + 1) ** 2 * (offset + 0.37));
      dense[i][j] += value;
      matrix.add(i, j, value);
    }
  }
  return dense;
}

test('solves plain and cyclic bands of any size to rounding, one matrix after another', () => {
  const cases = [fc.integer({ min: 1, max: 30 }), fc.integer({ min: 0, max: 5 }), fc.boolean()] as const;
  const property = fc.property(...cases, (size, reach, cyclic) => {
    const matrix = new Banded(size, reach, cyclic);
    for (const phase of [1, 2]) {
      const dense = fill(matrix, reach, cyclic, phase);
      const x = Float64Array.from(dense, (_, i) => Math.cos(i));
      expect(matrix.factor()).toBe(true);
      matrix.solve(x);
      const misses = dense.map((row, i) => row.reduce((sum, a, j) => sum + a * x[j], -Math.cos(i)));
      expect(Math.hypot(...misses)).toBeLessThan(1e-13 * Math.hypot(...x));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('gets past a zero on the diagonal', () => {
  const matrix = new Banded(2, 1);
  matrix.add(0, 1, 2);
  matrix.add(1, 0, 4);
  const x = Float64Array.of(6, 8);
  expect(matrix.factor()).toBe(true);
  matrix.solve(x);
  expect([...x]).toEqual([2, 3]);
});

test.each([0, NaN, Infinity])('says that it cannot factor with a pivot of %d', (value) => {
  const matrix = new Banded(2, 1);
  matrix.add(0, 0, 1);
  matrix.add(1, 1, value);
  expect(matrix.factor()).toBe(false);
});

test('refuses an entry outside the band', () => {
  expect(() => new Banded(9, 1).add(0, 8, 1)).toThrow('outside the band');
});
