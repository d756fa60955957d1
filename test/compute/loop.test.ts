import fc from 'fast-check';
import { derivative as mathDerivative, evaluate } from 'mathjs/number';
import { combine } from '../../src/compute/combination';
import { derivative } from '../../src/compute/derivative';
import type { Expression } from '../../src/compute/expression';
import { FUNCTIONS } from '../../src/compute/functions';
import { Loop } from '../../src/compute/loop';
import { parse } from '../../src/compute/parse';
import { Workspace } from '../../src/compute/workspace';
import { uniformNumbers } from '../../src/spaces/noise';

const workspace = new Workspace();
const parsed = (text: string) => parse(text, { label: 'test', variables: ['a', 'b', 's'] });

/** The formula over two arrays and a scalar, with a guard value behind the output. */
function compiled(formula: Expression, a: ArrayLike<number>, b: ArrayLike<number>, s: number) {
  const both = workspace.upload(Array(2 * a.length).fill(7));
  const loop = new Loop({
    store: { out: formula },
    sum: { sum: 'out' },
    min: { min: 'out' },
    max: { max: 'out' },
  });
  const totals = loop.run({ out: both.part(0, 2), a: workspace.upload(a), b: workspace.upload(b), s });
  expect(both.read()[a.length]).toBe(7);
  return { values: both.part(0, 2).read(), ...totals };
}

function expectNear(value: number, wanted: number, tolerance = 1e-11) {
  expect(Math.abs(value - wanted)).toBeLessThanOrEqual(tolerance * Math.max(1, Math.abs(wanted)));
}

/** Formulas that are smooth and finite everywhere. */
const { smooth } = fc.letrec<{ smooth: string }>((tie) => ({
  smooth: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom('a', 'b', 's', 'a', 'pi', '2', '0.25', '0', '1'),
    fc
      .tuple(tie('smooth'), fc.constantFrom('+', '-', '*'), tie('smooth'))
      .map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('smooth'), tie('smooth')).map(([u, v]) => `${u}/(1 + (${v})^2)`),
    fc
      .tuple(fc.constantFrom('sin', 'cos', 'tanh', 'atan', 'asinh', '-'), tie('smooth'))
      .map(([f, u]) => `${f}(${u})`),
    fc
      .tuple(tie('smooth'), fc.constantFrom(2, 3, 5, -1, -2, 0.5, 1.7, 's'))
      .map(([u, p]) => `(2 + sin(${u}))^(${p})`),
    fc
      .tuple(fc.constantFrom('exp', 'log', 'sqrt', 'cosh', 'log10'), tie('smooth'))
      .map(([f, u]) => `${f}(2 + cos(${u}))`),
  ),
}));

const sample = fc.record({
  length: fc.integer({ min: 1, max: 9 }),
  seed: fc.nat(),
  s: fc.constantFrom(0, 1, -0.7, 2.5),
});

test('compiled formulas and their reductions agree with mathjs, for odd and even lengths', () => {
  const property = fc.property(smooth, sample, (text, { length, seed, s }) => {
    const [a, b] = [0, 1].map((stream) => uniformNumbers(length, seed, stream));
    const wanted = Array.from(a, (_, i) => evaluate(text, { a: a[i], b: b[i], s }));
    const { values, sum, min, max } = compiled(parsed(text), a, b, s);
    wanted.forEach((value, i) => expectNear(values[i], value));
    expectNear(
      sum,
      wanted.reduce((u, v) => u + v),
    );
    expectNear(min, Math.min(...wanted));
    expectNear(max, Math.max(...wanted));
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test("derivatives agree with mathjs's", () => {
  const property = fc.property(smooth, (text) => {
    const wanted = mathDerivative(text, 'a', { simplify: false }).evaluate({ a: 0.3, b: -0.6, s: 1.2 });
    expectNear(compiled(derivative(parsed(text), 'a'), [0.3], [-0.6], 1.2).values[0], wanted, 1e-9);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

const OTHERS = [
  'a < b',
  'a >= s',
  'a == a',
  'a != b',
  '0.2 < a < 0.6',
  'a > b ? a^2 : -b',
  'a > 0.2 and b > 0.5',
  'a > 0.5 or not (b > 0.5)',
  '-a^2',
  '2a b',
  '-a % b',
  'log(a, b)',
  'round(-9*a)',
  'a^b',
];
const calls = [...FUNCTIONS].map(([name, { arity }]) =>
  name === 'acosh' ? 'acosh(1 + a)' : `${name}(${['a', 'b'].slice(0, arity[0]).join()})`,
);

test.each([...calls, ...OTHERS])(
  '%s has the value that mathjs gives it, and the slope of a difference quotient',
  (text) => {
    const [a, b] = [
      [0.13, 0.55, 0.91],
      [0.7, 0.31, 0.44],
    ];
    const at = (i: number, shift = 0) => Number(evaluate(text, { a: a[i] + shift, b: b[i], s: 0.5 }));
    const [values, slopes] = [parsed(text), derivative(parsed(text), 'a')].map(
      (formula) => compiled(formula, a, b, 0.5).values,
    );
    for (const i of [0, 1, 2]) {
      expectNear(values[i], at(i), 1e-14);
      expectNear(slopes[i], (at(i, 1e-6) - at(i, -1e-6)) / 2e-6, 1e-7);
    }
  },
);

test('one pass reads combinations, and stores several outputs over its own inputs', () => {
  const length = 20_001;
  const [u, v] = [0, 1].map((stream) => uniformNumbers(length, 1, stream));
  const [x, y] = [workspace.upload(u), workspace.upload(v)];
  const loop = new Loop({ store: { x: 'mix^2', y: 'x + y' }, sum: { total: 'y' } });
  const { total } = loop.run({ x, y, mix: combine([2, -1], [x, y]) });
  const wanted = u.map((value, i) => (2 * value - v[i]) ** 2 + v[i]);
  expect(y.read().every((value, i) => value === wanted[i])).toBe(true);
  expectNear(
    total,
    wanted.reduce((a, b) => a + b),
    1e-13,
  );
});

test("MATLAB's dotted operators are the plain ones", () => {
  expect(parsed('a .* b ./ s .^ 2')).toEqual(parsed('a * b / s ^ 2'));
});

test('a NaN shows in every reduction', () => {
  expect(compiled(parsed('sqrt(a)'), [1, 4, -1], [0, 0, 0], 0)).toMatchObject({
    sum: NaN,
    min: NaN,
    max: NaN,
  });
});
