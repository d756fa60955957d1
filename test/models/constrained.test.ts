import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model } from '../../src';
import { distance } from '../../src/spaces/field';

const drift = (values: number[]) => Math.max(...values.map((value) => Math.abs(value - values[0])));

const membrane = (options = {}) =>
  model
    .vesicle({ epsilon: 1, ...options })
    .grid({ n: [12, 9], size: [12, 8] })
    .initial('0.1 + 0.5*cos(pi*x/6)*sin(pi*y/4) + 0.3*sin(pi*x/6)');
const plan = { dt: 0.005, until: 0.2 };

describe('vesicle', () => {
  test('a sphere has the area and the bending energy of the sharp one', () => {
    const radius = 2;
    const { history } = model
      .vesicle()
      .grid({ n: [32, 32, 32], size: Math.PI, origin: 0, boundary: 'no-flux' })
      .initial(field.balls({ centers: [[0, 0, 0]], radius }))
      .run({ until: 0 });
    const tension = (2 * Math.SQRT2) / 3;
    expect((8 * history.constraint[0]) / (tension * 4 * Math.PI * radius ** 2)).toBeCloseTo(1, 1);
    expect((8 * history.energy[0]) / (tension * 8 * Math.PI)).toBeCloseTo(1, 2);
  });

  test('a penalty misses the constraints, and the exact solution, in proportion to itself', () => {
    const exact = membrane().run({ ...plan, dt: 0.001 });
    const [loose, strict] = [0.01, 0.001].map((penalty) => {
      const { history, fields } = membrane({ penalty }).run({ ...plan, dt: 0.001 });
      return [drift(history.mass), drift(history.constraint), distance(fields, exact.fields, 'max')];
    });
    loose.forEach((error, i) => expect(Math.log10(error / strict[i])).toBeCloseTo(1, 0));
  });

  test('the penalised energy is that of the bending plus the two squares', () => {
    const { energy, mass, constraint } = membrane().run({ until: 0 }).history;
    const aimed = membrane({
      penalty: { volume: 2, area: 0.5 },
      volume: mass[0] + 2,
      area: constraint[0] - 3,
    });
    expect(aimed.run({ until: 0 }).energy).toBeCloseTo(energy[0] + 1 + 9, 11);
  });

  test.each(['bdf1', 'bdf2', 'cn'] as const)(
    'the penalty scheme with %s has its order and its law',
    (stepper) => {
      const penalised = membrane({ penalty: 0.5 });
      const reference = penalised.scheme('semi-implicit', { stepper: 'bdf4' }).run({ ...plan, dt: 0.001 });
      const msav = penalised.scheme('constrained-sav', { stepper });
      const [coarse, fine] = [0.004, 0.002].map((dt) =>
        distance(msav.run({ ...plan, dt }).fields, reference.fields, 'l2'),
      );
      expect(Math.abs(Math.log2(coarse / fine) - (stepper === 'bdf1' ? 1 : 2))).toBeLessThan(0.15);

      const strict = membrane({ penalty: 1e-9 }).initial(field.noise({ amplitude: 0.4 }));
      const { modifiedEnergy } = strict
        .scheme('constrained-sav', { stepper })
        .run({ dt: 0.1, until: 1.2 }).history;
      modifiedEnergy.slice(1).forEach((E, n) => expect(E).toBeLessThan(modifiedEnergy[n]));
    },
  );

  test('refuses aims without a penalty, and half a penalty', () => {
    expect(() => model.vesicle({ area: 3 })).toThrow('aims of a penalty');
    expect(() => model.vesicle({ penalty: { area: 1 } as never })).toThrow(
      'penalty: volume must be a positive',
    );
  });
});

describe('optimalPartition', () => {
  test('scales each start to unit norm, and refuses one that is zero', () => {
    const cells = model.optimalPartition({ count: 2 }).grid({ n: [8, 6] });
    const { fields } = cells.initial({ phi1: 'x < 0', phi2: '2*(x >= 0)' }).run({ until: 0 });
    for (const phi of Object.values(fields)) expect(phi.max()).toBeCloseTo(1 / (Math.SQRT2 * Math.PI), 14);
    expect(() => cells.initial({ phi2: 0 }).run()).toThrow('The initial phi2 must be scaled to unit norm');
  });

  test('the energy is the sum over all pairs', () => {
    const start = Object.fromEntries([1, 2, 3, 4, 5].map((j) => [`phi${j}`, 1]));
    const { energy } = model
      .optimalPartition({ count: 5, epsilon: 0.5 })
      .grid({ n: 4, size: 2 })
      .initial(start)
      .run({ until: 0 });
    expect(energy).toBeCloseTo(10 / (0.25 * 4), 12);
  });

  test('on a ring the cells become equal, with multipliers that approach the Dirichlet eigenvalue from below', () => {
    const [wide, narrow] = [0.2, 0.05].map((epsilon) => {
      const ring = model.optimalPartition({ count: 3, epsilon }).grid({ n: [48] });
      const { history } = ring
        .scheme('constrained-sav', { stepper: 'bdf1', damping: 1 / epsilon ** 2 })
        .run({ dt: 1, until: 1e4, steady: 1e-7 });
      expect(history.lambda2.at(-1)).toBeCloseTo(history.lambda1.at(-1), 3);
      return history.lambda1.at(-1);
    });
    // The gap closes as the root of epsilon.
    expect((2.25 - wide) / (2.25 - narrow)).toBeCloseTo(2, 0);
  });

  test('takes up to 64 cells', () => {
    const { fields } = model.optimalPartition({ count: 64 }).grid({ n: 24 }).run({ dt: 1e-4, until: 1e-4 });
    expect(fields.phi64.norm()).toBeCloseTo(1, 13);
    expect(() => model.optimalPartition({ count: 65 })).toThrow('from 2 to 64');
  });
});

test.each([{}, { penalty: 0.1 }])(
  'a saved vesicle with %j keeps its first volume and area as its aims',
  (options) => {
    const folder = mkdtempSync(join(tmpdir(), 'phasefield-'));
    try {
      membrane(options)
        .run({ ...plan, until: 0.1 })
        .save(join(folder, 'run.npz'));
      const resumed = load(join(folder, 'run.npz')).continue({ until: plan.until });
      expect(resumed.field.values).toEqual(membrane(options).run(plan).field.values);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
);
