import { newtonCorrection, newtonRoot } from '../../src/linalg/newton';

const scalar =
  (f, slope) =>
  ([x]) => [{ value: f(x), slopes: [slope(x)], noise: 1e-15 }];

test('a correction solves linear equations of very different sizes, with a zero on the diagonal', () => {
  const x = newtonCorrection([
    { value: -2e-20, slopes: [0, 1e-20], noise: 0 },
    { value: -5e9, slopes: [3e9, 1e9], noise: 0 },
  ]);
  expect(x[0]).toBeCloseTo(1, 14);
  expect(x[1]).toBeCloseTo(2, 14);
});

test('singular equations have no correction', () => {
  const equation = { value: 1, slopes: [1, 2], noise: 0 };
  expect(newtonCorrection([equation, equation])).toBeUndefined();
});

test.each([1, -1])('finds the nearer crossing of a circle and a line, on side %d', (side) => {
  const system = ([x, y]) => [
    { value: x * x + y * y - 2, slopes: [2 * x, 2 * y], noise: 1e-15 },
    { value: x - y, slopes: [1, -1], noise: 1e-15 },
  ];
  for (const value of newtonRoot(system, [0.1 * side, 0.3 * side], [1, 1]))
    expect(value).toBeCloseTo(side, 14);
});

test('returns nothing where there is no root, only a distant one, or no value', () => {
  expect(
    newtonRoot(
      scalar(
        (x) => x * x + 1e-6,
        (x) => 2 * x,
      ),
      [0.3],
      [1],
    ),
  ).toBeUndefined();
  // Left alone, the iteration from here ends at the root near -1.77.
  expect(
    newtonRoot(
      scalar(
        (x) => x ** 3 - 2 * x + 2,
        (x) => 3 * x * x - 2,
      ),
      [1.2],
      [1],
    ),
  ).toBeUndefined();
  expect(
    newtonRoot(
      scalar(Math.log, (x) => 1 / x),
      [3],
      [1],
    ),
  ).toBeUndefined();
});
