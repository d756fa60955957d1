import { field, model, type GridOptions } from '../../src';
import type { Start } from '../../src/spaces/initial';

const sample = (start: Start, grid: GridOptions) =>
  model.allenCahn().grid(grid).initial(start).run({ until: 0 }).field;
const { PI } = Math;

describe('points', () => {
  test('periodic axes start at the origin, walled ones at a cell centre, and x is slowest', () => {
    const u = sample('10*x + y', {
      n: [2, 4],
      size: [2, 1],
      origin: [1, 0],
      boundary: ['periodic', 'no-flux'],
    });
    expect(u.shape).toEqual([2, 4]);
    expect([...u.values]).toEqual([10.125, 10.375, 10.625, 10.875, 20.125, 20.375, 20.625, 20.875]);
  });

  test('a formula, a function and a number give the same in 3D', () => {
    const grid = { n: [17, 19, 23], size: [1, 2, 3], origin: -1 };
    const byFunction = sample((x, y, z) => Math.sin(x) * y + z, grid);
    expect(sample('sin(x)*y + z', grid).minus(byFunction).norm('max')).toBeLessThan(1e-15);
    expect(sample(0.5, grid).integral()).toBeCloseTo(3, 14);
  });

  test('a formula may not use an axis that the grid lacks, nor be undefined on it', () => {
    expect(() => sample('x*z', { n: 8 })).toThrow('uses z, but the grid has 2 dimensions');
    expect(() => sample('log(x)', { n: 8 })).toThrow('is -Infinity at x = 0, y = 0');
    expect(() => sample((() => undefined) as never, { n: 8 })).toThrow('must be a finite number everywhere');
  });
});

test.each(['periodic', 'no-flux'] as const)('norms of a mode on a %s box are exact', (boundary) => {
  const u = sample('3*cos(2*x)*cos(y/2)', { n: [9, 12], size: [PI, 4 * PI], boundary });
  const [l2, weight] = [3 * PI, 1 + 4 + 0.25];
  expect(u.norm()).toBeCloseTo(l2, 12);
  expect(u.norm('h1')).toBeCloseTo(l2 * Math.sqrt(weight), 12);
  expect(u.norm('h2')).toBeCloseTo(l2 * weight, 11);
  expect(u.norm('max')).toBe(Math.max(u.max(), -u.min()));
  expect(u.mean()).toBeCloseTo(0, 14);
});

describe('a field as starting data', () => {
  const formula = '0.3 + cos(2*pi*x)*cos(pi*y) + sin(4*pi*x)*cos(3*pi*y/2) + cos(6*pi*x)';
  const box = { size: [1, 2], boundary: ['periodic', 'no-flux'] } as const;

  test('brings its grid along, and is copied', () => {
    const given = sample(formula, { ...box, n: [6, 5] });
    const simulation = model.cahnHilliard().initial(given);
    const values = given.values.slice();
    given.values.fill(0);
    expect(simulation.run({ until: 0, snapshots: [0] }).snapshots[0].field.values).toEqual(values);
  });

  test.each([
    [
      [6, 5],
      [15, 8],
    ],
    [
      [15, 8],
      [6, 5],
    ],
    [
      [7, 4],
      [10, 9],
    ],
  ])('is interpolated from %j to %j points', (from, to) => {
    const moved = sample(sample(formula, { ...box, n: from }), { n: to });
    expect(moved.minus(sample(formula, { ...box, n: to })).norm('max')).toBeLessThan(1e-13);
  });

  test('is refused on another box, as is a difference', () => {
    const given = sample(0, { n: 4, size: 1 });
    expect(() => sample(given, { size: 2 })).toThrow('Only n may differ');
    expect(() => given.minus(sample(0, { n: 5, size: 1 }))).toThrow('two fields on one grid');
  });
});

describe('noise', () => {
  const noise = (seed: number) =>
    sample(field.noise({ mean: 0.25, amplitude: 0.4, seed }), { n: [50, 40], size: 1 });

  test('has its mean, stays within its amplitude and is uniform', () => {
    const u = noise(1);
    expect(u.mean()).toBeCloseTo(0.25, 14);
    expect(u.max()).toBeLessThan(0.65 + 1e-14);
    expect(u.min()).toBeGreaterThan(-0.15 - 1e-14);
    expect(Math.sqrt(u.norm() ** 2 - 0.25 ** 2) / (0.4 / Math.sqrt(3))).toBeCloseTo(1, 1);
  });

  test('is fixed by its seed for good, and unrelated between seeds and between fields', () => {
    expect([...noise(1).values.slice(0, 3)].map((value) => value.toFixed(10))).toMatchInlineSnapshot(`
     [
       "0.2947472641",
       "0.5845889409",
       "0.5219838220",
     ]
    `);
    const independent = 0.4 * Math.sqrt(2 / 3);
    expect(noise(1).minus(noise(2)).norm() / independent).toBeCloseTo(1, 1);
    const start = field.noise({ amplitude: 0.4 });
    const { u, v } = model
      .gradientFlow({ fields: ['u', 'v'] })
      .grid({ n: 50, size: 1 })
      .initial({ u: start, v: start })
      .run({ until: 0 }).fields;
    expect(u.minus(v).norm() / independent).toBeCloseTo(1, 1);
  });
});

describe('bodies', () => {
  test('discs have their areas, round the periodic edge too', () => {
    const discs = field.discs({
      centers: [
        [0, 0.5],
        [1, 0.5],
      ],
      radius: [0.3, 0.2],
      width: 0.01,
      inside: 1,
      outside: 0,
    });
    const profile = (PI ** 3 * 0.01 ** 2) / 12;
    expect(sample(discs, { n: [400, 200], size: [2, 1] }).integral()).toBeCloseTo(
      PI * (0.09 + 0.04) + 2 * profile,
      6,
    );
  });

  test("a ball makes the grid 3D, and has the model's own interface", () => {
    const u = model
      .allenCahn({ epsilon: 0.2 })
      .initial(field.balls({ radius: 1.5 }))
      .grid({ n: 16 })
      .run({ until: 0 }).field;
    expect(u.shape).toEqual([16, 16, 16]);
    expect(u.values[(8 * 16 + 8) * 16 + 4]).toBeCloseTo(Math.tanh((1.5 - PI / 2) / (0.2 * Math.SQRT2)), 12);
    expect(() => sample(field.discs({ centers: [[1, 1]] }), { n: [4, 4, 4] })).toThrow(
      '3 coordinates on this grid',
    );
  });

  test('a crystallite is a lattice within its square and liquid outside', () => {
    const u = sample(field.crystallites({ grains: [{ center: [0, 0], side: 20 }] }), {
      n: 100,
      size: 100,
      origin: -50,
    });
    expect(u.values[50 * 100 + 50]).toBeCloseTo(0.285 + 0.446 / 2, 12);
    expect(u.values.filter((value) => Math.abs(value - 0.285) > 1e-12).length).toBe(21 * 21);
  });
});
