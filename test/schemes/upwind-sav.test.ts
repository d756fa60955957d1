import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { field, load, model } from '../../src';

const floryHuggins = (theta: number, options = {}) =>
  model.degenerateCahnHilliard({
    epsilon: 0.02,
    potential: 'flory-huggins',
    parameters: { theta, thetaC: 1 },
    ...options,
  });
const rise = (values: number[]) => Math.max(...values.slice(1).map((value, i) => value - values[i]));

test.each([
  ['no-flux', 1],
  ['periodic', 2],
] as const)("a step solves the paper's equations: %s, power %d", (boundary, power) => {
  const [n, h, dt, mobility] = [24, 1 / 48, 2e-4, 0.7];
  const run = floryHuggins(0.3, { power, mobility })
    .grid({ n: [n], size: n * h, boundary })
    .initial('0.2 + 0.5*cos(4*pi*x + 1)')
    .scheme('upwind-sav')
    .run({ dt, until: dt, snapshots: [0] });
  const [u, v, xi] = [run.field.values, run.snapshots[0].field.values, run.history.xi[1]];
  const F = (p: number) => 0.15 * ((1 + p) * Math.log(1 + p) + (1 - p) * Math.log(1 - p)) - p ** 2 / 2;
  const dF = (p: number) => 0.3 * Math.atanh(p) - p;
  const cell = (i: number) => (boundary === 'periodic' ? (i + n) % n : Math.max(0, Math.min(n - 1, i)));
  const mu = u.map(
    (p, i) => (-(0.02 ** 2) * (u[cell(i - 1)] - 2 * p + u[cell(i + 1)])) / h ** 2 + xi * dF(p),
  );
  const M = (p: number, q: number) => mobility * ((1 + p) * (1 - q)) ** power;
  const J = (i: number, j: number) => {
    const V = -(mu[j] - mu[i]) / h;
    return Math.max(V, 0) * M(u[i], u[j]) + Math.min(V, 0) * M(u[j], u[i]);
  };
  const R = u.map((p, i) => p - v[i] + (dt / h) * (J(i, cell(i + 1)) - J(cell(i - 1), i)));
  expect(Math.abs(xi - 1)).toBeGreaterThan(1e-3);
  expect(Math.hypot(...R)).toBeLessThan(1e-12);
  expect(Math.abs(u.reduce((sum, p, i) => sum + F(p) - F(v[i]) - xi * dF(p) * (p - v[i]), 0))).toBeLessThan(
    1e-13,
  );
});

test('agrees with an independent computation, in which the error and xi - 1 are of first order', () => {
  const wave = floryHuggins(0.3)
    .grid({ n: [64], size: 1 })
    .initial('0.2 + 0.3*cos(3*pi*x)')
    .scheme('upwind-sav');
  const runs = [10, 20, 40].map((steps) => wave.run({ dt: 0.01 / steps, until: 0.01 }));
  const drifts = runs.map(({ history }) => Math.max(...history.xi.map((xi) => Math.abs(xi - 1))));
  expect(
    [0, 1].map((i) =>
      runs[i].field
        .minus(runs[i + 1].field)
        .norm()
        .toExponential(3),
    ),
  ).toEqual(['4.009e-3', '2.003e-3']);
  expect(drifts.map((drift) => drift.toFixed(4))).toEqual(['0.0370', '0.0188', '0.0095']);
  expect(runs.flatMap((run) => run.warnings)).toEqual([]);
});

test.each([1, 2, 3])('a small wave grows at the rate of linear theory in %dD', (dimension) => {
  const [n, size, waves] = [
    [8, 5, 6],
    [4, 3, 5],
    [Math.PI / 2, Math.PI / 3, Math.PI / 5],
  ].map((list) => list.slice(0, dimension));
  const boundary = (['periodic', 'no-flux', 'no-flux'] as const).slice(0, dimension);
  const run = model
    .degenerateCahnHilliard({ epsilon: 0.3, power: 2 })
    .grid({ n, size, boundary })
    .initial((...x) => 0.2 + 1e-5 * waves.reduce((product, k, axis) => product * Math.cos(k * x[axis]), 1))
    .run({ dt: 1e-3, until: 0.02 });
  const k2 = waves.reduce(
    (sum, k, axis) => sum + (((2 * n[axis]) / size[axis]) * Math.sin((k * size[axis]) / n[axis] / 2)) ** 2,
    0,
  );
  const rate = (1 - 0.2 ** 2) ** 2 * k2 * (1 - 3 * 0.2 ** 2 - 0.09 * k2);
  const { max, min } = run.history;
  expect(Math.log((max[20] - min[20]) / (max[0] - min[0])) / 0.02 / rate).toBeCloseTo(1, 2);
});

test('keeps the bound, the mass and the energy law at any step, on rough data in any box', () => {
  const axis = fc.record({
    n: fc.integer({ min: 2, max: 7 }),
    boundary: fc.constantFrom('periodic', 'no-flux'),
  });
  const cases = fc.record({
    axes: fc.array(axis, { minLength: 1, maxLength: 3 }),
    exponent: fc.integer({ min: -5, max: 5 }),
    theta: fc.constantFrom(0, 0.15, 0.5),
    power: fc.integer({ min: 1, max: 3 }),
    multiplier: fc.boolean(),
    seed: fc.nat(1000),
  });
  const property = fc.property(cases, ({ axes, exponent, theta, power, multiplier, seed }) => {
    const equation =
      theta > 0 ? floryHuggins(theta, { power }) : model.degenerateCahnHilliard({ epsilon: 0.02, power });
    const { history } = equation
      .grid({ n: axes.map(({ n }) => n), size: 0.2, boundary: axes.map(({ boundary }) => boundary) })
      .initial(field.noise({ amplitude: 0.999, seed }))
      .scheme('upwind-sav', { multiplier })
      .run({ dt: 10 ** exponent, until: 4 * 10 ** exponent });
    const volume = 0.2 ** axes.length;
    expect(Math.max(...history.max, -Math.min(...history.min))).toBeLessThan(1);
    expect(Math.max(...history.mass.map(Math.abs))).toBeLessThan(1e-14 * volume);
    expect(rise(history.energy)).toBeLessThan(1e-14 * volume);
    expect(history.energy[4]).toBeLessThan(history.energy[0]);
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test('holds the bound where the constant mobility passes it', () => {
  const [grid, drop] = [{ n: 20, size: 2, boundary: 'no-flux' }, 'hypot(x, y) < 0.8 ? 1 : -1'] as const;
  const plan = { dt: 0.01, until: 0.5 };
  const plain = model.cahnHilliard({ epsilon: 0.1 }).grid(grid).initial(drop).run(plan);
  const degenerate = model.degenerateCahnHilliard({ epsilon: 0.1 }).grid(grid).initial(drop).run(plan);
  expect(plain.field.max()).toBeGreaterThan(1.01);
  expect(degenerate.field.norm('max')).toBeLessThan(1);
  expect(degenerate.field.max()).toBeGreaterThan(0.99);
  expect(degenerate.history.cuts.at(-1)).toBe(0);
});

describe('fallbacks', () => {
  const noisy = floryHuggins(0.3)
    .grid({ n: [16, 12], size: [0.2, 0.15] })
    .initial(field.noise({ mean: 0.2, amplitude: 0.05 }));

  test('lines without a root are counted and reported, also after saving and loading', () => {
    const folder = mkdtempSync(join(tmpdir(), 'upwind-'));
    const [half, whole] = [0.002, 0.004].map((until) => noisy.scheme('upwind-sav').run({ dt: 1e-3, until }));
    half.save(join(folder, 'run.npz'));
    const resumed = load(join(folder, 'run.npz')).continue({ until: 0.004 });
    rmSync(folder, { recursive: true });
    const count = whole.history.fallbacks[4];
    expect(count).toBeGreaterThan(half.history.fallbacks[2]);
    expect(resumed.field.values).toEqual(whole.field.values);
    expect(resumed.warnings.find(({ code }) => code === 'fallback')?.message).toMatch(
      `112 grid lines were solved. On ${count} the`,
    );
  });

  test('without the multiplier there are none', () => {
    const { history, warnings } = noisy.run({ dt: 1e-3, until: 0.004 });
    expect([history.fallbacks[4], history.xi[4], warnings]).toEqual([0, 1, []]);
  });

  test('a step in which backward Euler fails is cut, and reported', () => {
    const run = noisy
      .grid({ n: [40], size: 0.3 })
      .initial(field.noise({ amplitude: 0.95 }))
      .run({ dt: 1, until: 1 });
    expect(run.history.cuts).toEqual([0, 1]);
    expect(run.energy).toBeLessThan(run.history.energy[0]);
    expect(run.warnings.find(({ code }) => code === 'fallback')?.message).toMatch('cut into shorter');
  });
});

test('a disc starts at the wells of the potential', () => {
  const { field: disc } = floryHuggins(0.5).grid({ n: 16, size: 2 }).initial(field.discs()).run({ until: 0 });
  expect([disc.min(), disc.max()].map((value) => value.toFixed(6))).toEqual(['-0.957504', '0.957504']);
});

test.each([
  [() => floryHuggins(0.3).grid({ n: 4 }).initial(1.2).run(), 'must lie between -1 and 1'],
  [() => floryHuggins(0.3).grid({ n: 4 }).initial(1).run(), 'the potential is not defined'],
  [() => floryHuggins(0.3).grid({ n: 4, dealias: true }).run(), 'no modes to dealias'],
  [() => floryHuggins(0.3, { power: 0.5 }), 'power must be a whole number'],
  [() => floryHuggins(0.3, { potential: 'phi_grad2' }), 'phi_grad2'],
  [() => floryHuggins(0.3).scheme('sav'), "Use 'upwind-sav'"],
  [() => model.cahnHilliard().scheme('upwind-sav'), 'mobility vanishes'],
])('bad input %# is refused', (attempt, message) => {
  expect(attempt).toThrow(message);
});
