import fc from 'fast-check';
import { evaluatePolynomial, nearestRoot, polynomialRoots } from '../../src/linalg/roots';

const withRoots = (roots: number[]) =>
  roots.reduce((p, root) => [...p, 0].map((c, k) => (p[k - 1] ?? 0) - root * c), [1]);

test('every real root of a polynomial is found, in order', () => {
  const distinct = fc.uniqueArray(fc.integer({ min: -19, max: 19 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(distinct, (tenths) => {
      const roots = tenths.map((k) => k / 10).sort((a, b) => a - b);
      expect(polynomialRoots(withRoots(roots), -2, 2)).toEqual(roots.map((x) => expect.closeTo(x, 8)));
    }),
    { seed: 1, numRuns: 100 },
  );
});

describe.each([
  ['a polynomial', (p: number[]) => p],
  ['a function', (p: number[]) => (x: number) => evaluatePolynomial(p, x)],
])('the nearest root of %s', (_, form) => {
  test('is taken from either side, whatever the guess', () => {
    for (const guess of [undefined, 0.3, -0.1, 1e-200, 7, NaN]) {
      expect(nearestRoot(form(withRoots([-0.2, 0.3])), { window: 0.5, guess })).toBeCloseTo(-0.2, 14);
      expect(nearestRoot(form(withRoots([-0.31, 0.3])), { window: 0.5, guess })).toBeCloseTo(0.3, 14);
    }
    expect(nearestRoot(form(withRoots([0.1, 4.8])), { near: 5, window: 0.5 })).toBeCloseTo(4.8, 14);
  });

  test('keeps its digits when it is tiny', () => {
    const root = nearestRoot(form(withRoots([1e-17, 0.4, -3])), { window: 0.5 }) as number;
    expect(root / 1e-17).toBeCloseTo(1, 13);
  });

  test('is missing when the roots are complex, outside the window, or not numbers', () => {
    for (const p of [[1e-12, 0, 1], withRoots([-0.62, 0.6]), [1], [NaN, 1], [1, NaN]])
      expect(nearestRoot(form(p), { window: 0.5 })).toBeUndefined();
  });

  test('is the centre when the residual there is rounding', () => {
    expect(nearestRoot(form([1e-17, 1e-16]), { window: 0.5, noise: 1e-16 })).toBe(0);
    expect(nearestRoot(form([0, 0, 0]), { near: 1, window: 0.5 })).toBe(1);
  });
});

test('a polynomial has its close pair of roots told apart', () => {
  expect(nearestRoot(withRoots([0.3, 0.30001]), { window: 0.5 })).toBeCloseTo(0.3, 10);
});

test('a pole is no root', () => {
  expect(nearestRoot((x) => 1 / (x * x - 0.11), { window: 0.5 })).toBeUndefined();
});

test('a good guess leaves few evaluations', () => {
  let count = 0;
  const residual = (x: number) => (count++, Math.log1p(x) - 1e-4);
  expect(nearestRoot(residual, { window: 0.5, guess: 1e-4, noise: 1e-18 })).toBeCloseTo(Math.expm1(1e-4), 17);
  expect(count).toBeLessThanOrEqual(6);
});
