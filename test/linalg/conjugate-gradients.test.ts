import fc from 'fast-check';
import { Loop } from '../../src/compute/loop';
import { Workspace, type Doubles } from '../../src/compute/workspace';
import { conjugateGradients, type Stopping } from '../../src/linalg/conjugate-gradients';

type Operator = (u: number[]) => number[];

const DOT = new Loop({ sum: { total: 'u*v' } });
const workspace = new Workspace();

const diagonal =
  (entries: number[]): Operator =>
  (u) =>
    u.map((value, i) => entries[i] * value);
const secondDifference: Operator = (u) => u.map((value, i) => 2 * value - (u[i - 1] ?? 0) - (u[i + 1] ?? 0));
const ones = (n: number) => new Array<number>(n).fill(1);

/** Work arrays, and `x` unless there is a guess, start as NaN. */
function solve(
  A: Operator,
  rhs: number[],
  { inverse, guess, ...stopping }: Partial<Stopping> & { inverse?: Operator; guess?: number[] } = {},
) {
  const array = (values = rhs.map(() => NaN)) => {
    const u = workspace.allocate(rhs.length);
    u.write(Float64Array.from(values));
    return u;
  };
  const lift = (operator: Operator) => (u: Doubles, out: Doubles) =>
    out.write(Float64Array.from(operator([...u.read()])));
  const x = array(guess);
  let held = 0;
  const result = conjugateGradients(
    {
      apply: lift(A),
      precondition: inverse && lift(inverse),
      dot: (u, v) => DOT.run({ u, v }).total,
      vector: () => (held++, array()),
      release: () => held--,
    },
    array(rhs),
    x,
    { tolerance: 1e-12, maxIterations: 200, guessed: guess !== undefined, ...stopping },
  );
  expect(held).toBe(0);
  return { ...result, x: [...x.read()] };
}

test("solves -u'' = 1, whose discrete solution is a parabola", () => {
  const { converged, x } = solve(secondDifference, ones(15));
  expect(converged).toBe(true);
  x.forEach((value, i) => expect(value).toBeCloseTo(((i + 1) * (15 - i)) / 2, 9));
});

test('takes one iteration for each distinct eigenvalue of the preconditioned operator', () => {
  const entries = [1, 1, 5, 5, 5, 40, 40];
  expect(solve(diagonal(entries), ones(7)).iterations).toBe(3);
  expect(solve(diagonal(entries), ones(7), { inverse: diagonal([5, 5, 1, 1, 1, 1, 1]) }).iterations).toBe(2);
  expect(solve(diagonal(entries), ones(7), { inverse: diagonal(entries.map((a) => 1 / a)) }).iterations).toBe(
    1,
  );
});

test('reports the true residual, which from a zero start is orthogonal to the iterate', () => {
  const entry = fc.integer({ min: 1, max: 100 });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 8, maxLength: 20 }), fc.boolean(), (rhs, isScaled) => {
      const inverse = isScaled ? diagonal(rhs) : undefined;
      const { converged, iterations, residual, x } = solve(secondDifference, rhs, {
        inverse,
        maxIterations: 2,
      });
      const r = secondDifference(x).map((value, i) => rhs[i] - value);
      expect([converged, iterations]).toEqual([false, 2]);
      expect(residual).toBeCloseTo(Math.hypot(...r) / Math.hypot(...rhs), 10);
      expect(r.reduce((sum, value, i) => sum + value * x[i], 0) / Math.hypot(...x)).toBeCloseTo(0, 8);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('starts from a guess, but not if the right-hand side is zero', () => {
  const A = diagonal([1, 2, 4]);
  expect(solve(A, [1, 2, 4], { guess: [1, 1, 1] })).toMatchObject({ converged: true, iterations: 0 });
  expect(solve(A, [1, 2, 4], { guess: [1, 1, 7] })).toMatchObject({ iterations: 1, x: [1, 1, 1] });
  expect(solve(A, [0, 0, 0], { guess: [1, 1, 7] })).toMatchObject({ converged: true, x: [0, 0, 0] });
});

test('does not converge on an indefinite operator, or on data that are not finite', () => {
  expect(solve(diagonal([1, -3, 1]), ones(3))).toMatchObject({ converged: false, iterations: 0 });
  for (const bad of [NaN, Infinity]) expect(solve(secondDifference, [1, bad, 1]).converged).toBe(false);
});
