import { field, model, study, type Run } from '../../src';

const FLORY_HUGGINS_BOUND = 0.9575040240773;
const largest = ({ history }: Run) => Math.max(...history.max, ...history.min.map(Math.abs));

const rough = (options = {}, amplitude = 0.9) =>
  model
    .nonlocalAllenCahn({ epsilon: 0.2, ...options })
    .grid({ n: [14, 11], size: [2.4, 2] })
    .initial(field.noise({ amplitude }));

describe.each([false, true])('bounded: %s', (bounded) => {
  test.each([
    ['double-well', 1, 'bdf1', 100],
    ['double-well', 1, 'cn', 0.25],
    ['flory-huggins', FLORY_HUGGINS_BOUND, 'bdf1', 100],
    ['flory-huggins', FLORY_HUGGINS_BOUND, 'cn', 0.125],
  ] as const)('%s reaches %d and stays within it, by %s at dt = %d', (potential, bound, stepper, dt) => {
    const run = rough({ potential, bounded })
      .initial((x, y) => (x < 1.5 ? 0.95 : 0.95 * Math.sign(Math.sin(40 * x * y))))
      .scheme('sesav', { stepper })
      .run({ dt, until: 60 * dt });
    expect(largest(run)).toBeLessThan(bound + 1e-12);
    expect(largest(run)).toBeGreaterThan(bound - 0.005);
  });

  test.each(['half-step', 'extrapolation'] as const)(
    'sESAV2 by %s loses exactly |change|^2/dt',
    (predictor) => {
      const dt = 0.5;
      const { snapshots, history } = rough({ bounded })
        .scheme('sesav', { predictor })
        .run({ dt, until: 4 * dt, snapshots: { every: dt } });
      for (let n = 0; n < 4; n++) {
        const change = snapshots[n + 1].field.minus(snapshots[n].field).norm();
        expect(history.modifiedEnergy[n] - history.modifiedEnergy[n + 1]).toBeCloseTo(change ** 2 / dt, 12);
      }
    },
  );
});

test('the bound is lost without the stabiliser', () => {
  const run = rough()
    .initial(0.6)
    .scheme('sesav', { stepper: 'bdf1', stabilizer: 0 })
    .run({ dt: 2, until: 2 });
  expect(largest(run)).toBeGreaterThan(1.3);
});

test.each([
  [{}, 0.1, 2],
  [{ potential: 'flory-huggins' }, 0.1, 8.02],
  [{ potential: '(phi^2 - 4)^2/4' }, 0.1, 8],
  [{ potential: '(phi^2 - 1)^2/4 + x*phi' }, 0.1, 0],
])(
  "the default stabiliser of %j is the largest |F''| between the wells",
  (options, amplitude, stabilizer) => {
    expect(rough(options, amplitude).scheme('sesav').run({ until: 0 }).settings.scheme).toMatchObject({
      stabilizer,
    });
  },
);

test('the default stabiliser covers a start beyond the wells', () => {
  const run = rough().initial('2*cos(pi*y)').scheme('sesav', { stepper: 'bdf1' }).run({ dt: 10, until: 50 });
  expect(run.settings.scheme).toMatchObject({ stabilizer: 11 });
  expect(largest(run)).toBeLessThan(2 + 1e-12);
});

test.each(['half-step', 'extrapolation'] as const)('has order 2 with a source, by %s', (predictor) => {
  const simulation = rough().exact('0.5*cos(pi*y)*cos(t)').scheme('sesav', { predictor });
  expect(study.convergence(simulation, { until: 1, dts: [1 / 64, 1 / 128] }).rates.at(-1)).toBeCloseTo(2, 1);
});

test("gives the first entry of the paper's Table 1", () => {
  const example = model
    .nonlocalAllenCahn({ epsilon: 0.05, bounded: true })
    .grid({ n: 64, size: 2, origin: -1 })
    .initial('0.5*cos(pi*x)*cos(pi*y)');
  const { errors } = study.convergence(example, { until: 1, dts: [1 / 32], reference: { dt: 1 / 512 } });
  expect(Math.abs(errors[0] / 6.404e-4 - 1)).toBeLessThan(0.01);
});
