import fc from 'fast-check';
import { bdf, weightsFor } from '../../src/schemes/steppers';

test.each([
  [1, 1, [1], [1]],
  [2, 3 / 2, [2, -1 / 2], [2, -1]],
  [3, 11 / 6, [3, -3 / 2, 1 / 3], [3, -3, 1]],
  [4, 25 / 12, [4, -3, 4 / 3, -1 / 4], [4, -6, 4, -1]],
  [5, 137 / 60, [5, -5, 10 / 3, -5 / 4, 1 / 5], [5, -10, 10, -5, 1]],
])('BDF%i has the textbook weights at equal steps', (order, a, A, B) => {
  const { tau, base, extrapolation } = weightsFor(bdf(order), 0.1, Array(order - 1).fill(0.1));
  expect(0.1 / tau).toBeCloseTo(a, 14);
  A.forEach((weight, j) => expect(a * base[j]).toBeCloseTo(weight, 13));
  B.forEach((weight, j) => expect(extrapolation[j]).toBeCloseTo(weight, 13));
});

test('at unequal steps the difference is exact for polynomials of its order, and the weights add up to exactly 1', () => {
  const steps = fc.array(fc.double({ min: 0.7, max: 1.4, noNaN: true }), { minLength: 1, maxLength: 5 });
  const property = fc.property(steps, ([dt, ...earlier]) => {
    const order = earlier.length + 1;
    const times = earlier.reduce((list, step) => [...list, list.at(-1) - step], [1 - dt]);
    const { tau, base, extrapolation } = weightsFor(bdf(order), dt, earlier);
    const applied = (weights: readonly number[], power: number) =>
      weights.reduce((sum, weight, j) => sum + weight * times[j] ** power, 0);
    expect((1 - applied(base, order)) / tau).toBeCloseTo(order, 9);
    expect(applied(extrapolation, order - 1)).toBeCloseTo(1, 9);
    expect(applied(base, 0)).toBe(1);
  });
  fc.assert(property, { seed: 4 });
});
