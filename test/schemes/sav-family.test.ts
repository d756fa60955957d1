/** What the table of pairs does not reach: relaxation, several variables, damping, and numbers computed independently. */
import { field, model, study, type Run, type Simulation } from '../../src';
import { Transform } from '../../src/compute/transform';

const GRID = { n: [12, 9], size: [4, 3] };
const WAVES = '0.1 + 0.5*cos(pi*x/2)*sin(2*pi*y/3) + 0.2*sin(pi*x/2)';
const NOISE = field.noise({ mean: 0.1, amplitude: 0.8 });

const mixture = model.cahnHilliard({ epsilon: 0.3, mobility: 0.1 }).grid(GRID);
const TERMS = { linear: '0.09*k2', potential: ['(phi^2 - 1)^2/4', 'phi_grad2^2/50', 'phi^6/10'] };
const terms = model.gradientFlow(TERMS).grid(GRID);
const crystal = model.modifiedPhaseFieldCrystal({ damping: 0.3 }).grid({ n: [12, 9], size: [16, 12] });

const largestRise = (values: number[]) => Math.max(...values.slice(1).map((value, i) => value - values[i]));
const gap = (a: Run, b: Run) => a.field.minus(b.field).norm('max');
const lastRate = (sim: Simulation, dt: number) =>
  study.convergence(sim, { until: 16 * dt, dts: [dt / 2, dt / 4] }).rates[0];

describe('errors of an independent NumPy computation', () => {
  const forced = model
    .allenCahn({ kappa: 1e-4 })
    .grid({ n: 64, size: 2 })
    .exact('exp(sin(pi*x)*sin(pi*y))*sin(t)');

  test.each([
    ['sav', [0.505, 7.53e-3]],
    ['r-sav', [0.467, 3.31e-3]],
    ['gsav', [0.496, 4.74e-3, 8.57e-5, 9.21e-7, 1.02e-8]],
    ['r-gsav', [0.538, 4.95e-3, 7.92e-5, 8.11e-7, 1.21e-8]],
  ] as const)('%s on Example 1A of Zhang and Shen', (name, independent) => {
    independent.forEach((error, i) => {
      const sim = forced.scheme(name, { stepper: `bdf${i + 1}` as 'bdf1', offset: 1, startup: 'exact' });
      expect(sim.run({ dt: 0.0125, until: 1, record: 80 }).error('h2') / error).toBeCloseTo(1, 2);
    });
  });

  test.each([
    ['bdf1', [2.10759e-6, 1.90103e-6, 1.06063e-6]],
    ['bdf2', [4.78812e-9, 4.20545e-9, 9.93356e-8]],
    ['bdf3', [1.21235e-11, 1.06349e-11, 9.61521e-8]],
  ] as const)('nsav %s on Example 1 of Liu, Zheng and Zhou', (stepper, independent) => {
    const wave = model
      .modifiedPhaseFieldCrystal({ epsilon: 0.025 })
      .grid({ n: 16, size: 128 })
      .initial('0.01*sin(pi*x/32)*cos(pi*y/32)');
    const reference = wave.scheme('nsav', { stepper: 'bdf4' }).run({ dt: 1e-3, until: 0.1 });
    const run = wave
      .scheme('nsav', { stepper, offset: 1, startup: 'accurate' })
      .run({ dt: 4e-3, until: 0.1 });
    const errors = [
      ...['phi', 'psi'].map((name) => run.fields[name].minus(reference.fields[name]).norm()),
      Math.max(...run.history.xi.map((xi) => Math.abs(1 - xi))),
    ];
    errors.forEach((error, i) => expect(error / independent[i]).toBeCloseTo(1, 2));
  });

  test('csav on Table 1 of Zhang and Wang', () => {
    const centers = [Math.PI - 0.8, Math.PI + 1.7].map((x) => [x, Math.PI]);
    const discs = model
      .allenCahn({ epsilon: 0.08 })
      .grid({ n: 128 })
      .initial(field.discs({ centers, radius: [1.4, 0.5] }));
    const run = (alpha: number, dt: number) =>
      discs.scheme('csav', { stepper: 'cn', stabilizer: 4, alpha }).run({ dt, until: 0.5, record: 1000 })
        .field;
    const reference = run(1e-5, 3.125e-4);
    expect(run(1, 0.02).minus(reference).norm() / 9.6656e-5).toBeCloseTo(1, 3);
    expect(run(1e-4, 0.02).minus(reference).norm() / 8.0931e-5).toBeCloseTo(1, 3);
  });
});

describe('relaxation', () => {
  test('R-GSAV takes the true energy, unless that is above the last R', () => {
    const undamped = model.modifiedPhaseFieldCrystal({ damping: 0 }).grid({ n: [12, 9], size: [16, 12] });
    const run = undamped.initial(NOISE).scheme('r-gsav', { offset: 1000 }).run({ dt: 0.5, until: 30 });
    const { R, pseudoEnergy, relaxation } = run.history;
    for (let i = 1; i < R.length; i++) {
      expect(R[i]).toBeCloseTo(Math.min(R[i - 1], pseudoEnergy[i] + 1000), 10);
      expect(relaxation[i] > 0).toBe(pseudoEnergy[i] + 1000 > R[i - 1]);
    }
    expect(relaxation.some((zeta) => zeta > 0)).toBe(true);
  });

  test.each(['bdf1', 'cn'] as const)(
    'R-SAV %s spends at most the share eta of the dissipation',
    (stepper) => {
      // On a uniform field of volume 1, dt (G mu, mu) is the squared change over dt.
      const [dt, eta] = [1.5, 0.05];
      const uniform = model
        .allenCahn()
        .grid({ n: [4], size: 1 })
        .initial(0.6);
      const run = uniform.scheme('r-sav', { stepper, offset: 0.01, eta }).run({ dt, until: 8 * dt });
      const { max: phi, modifiedEnergy, energy, relaxation } = run.history;
      for (let i = 1; i < phi.length; i++) {
        const fall = modifiedEnergy[i - 1] - modifiedEnergy[i];
        const least = ((1 - eta) * (phi[i] - phi[i - 1]) ** 2) / dt;
        expect(fall).toBeGreaterThan(least - 1e-12);
        if (relaxation[i] === 0) expect(modifiedEnergy[i]).toBeCloseTo(energy[i], 12);
        else if (stepper === 'cn') expect(fall).toBeCloseTo(least, 12);
      }
      expect(relaxation.some((zeta) => zeta > 0)).toBe(true);
    },
  );
});

describe('several auxiliary variables', () => {
  test.each([
    ['gsav', 'bdf1', { offset: 30 }, 1],
    ['r-gsav', 'bdf2', { offset: 30 }, 2],
    ['r-gsav', 'bdf3', { offset: 30 }, 3],
    ['csav', 'bdf2', { alpha: 0.1 }, 2],
    ['csav', 'cn', { alpha: 0.1 }, 2],
  ] as const)(
    '%s %s has its order and its law, and continues bit for bit',
    (name, stepper, constant, order) => {
      const sim = terms.scheme(name, { stepper, ...constant, multiple: true, stabilizer: 1 } as never);
      expect(Math.abs(lastRate(sim.initial(WAVES), 0.02) - order)).toBeLessThan(0.2);
      const rough = sim.initial(NOISE);
      const whole = rough.run({ dt: 2 ** -13, until: 2 ** -9 });
      expect(largestRise(whole.history.modifiedEnergy)).toBeLessThan(1e-12);
      expect(rough.run({ dt: 2 ** -13, until: 2 ** -10 }).continue({ until: 2 ** -9 }).field.values).toEqual(
        whole.field.values,
      );
    },
  );

  test('each R of GSAV follows its own term, with a source too', () => {
    const driven = model
      .gradientFlow({ ...TERMS, source: 'cos(pi*x/2) + t' })
      .grid(GRID)
      .initial(WAVES);
    const run = driven.scheme('gsav', { multiple: true, offset: 1 }).run({ dt: 1e-3, until: 0.3 });
    const sixth = run.field.values.reduce((sum, phi) => sum + phi ** 6 / 10, 0) * (12 / 108);
    const { R, R1, R2, R3 } = run.history;
    expect(sixth).toBeGreaterThan(3 * (R3[0] - 1));
    expect((R3.at(-1) - 1) / sixth).toBeCloseTo(1, 1);
    expect(R1.at(-1) + R2.at(-1) + R3.at(-1)).toBeCloseTo(R.at(-1), 12);
    expect(gap(run, driven.scheme('etdrk4').run({ dt: 0.01, until: 0.3 }))).toBeLessThan(1e-4);
  });

  test('the modified energy of CSAV is E plus the sum of (r - 1)/alpha', () => {
    const sim = terms.initial(NOISE).scheme('csav', { stepper: 'cn', alpha: 0.5, multiple: true });
    const { energy, modifiedEnergy, r1, r2, r3 } = sim.run({ dt: 1e-4, until: 1e-3 }).history;
    energy.forEach((E, i) =>
      expect(modifiedEnergy[i]).toBeCloseTo(E + (r1[i] + r2[i] + r3[i] - 3) / 0.5, 11),
    );
    expect(new Set([1, r1.at(-1), r2.at(-1), r3.at(-1)]).size).toBe(4);
  });
});

test('CSAV with alpha = 0 is the semi-implicit scheme', () => {
  const [sim, plan] = [mixture.initial(NOISE), { dt: 0.05, until: 1 }];
  expect(gap(sim.scheme('csav', { alpha: 0 }).run(plan), sim.scheme('semi-implicit').run(plan))).toBeLessThan(
    1e-14,
  );
});

test("SAV with startup: 'paper' starts Crank-Nicolson as CSAV does", () => {
  const [sim, plan] = [mixture.initial(NOISE), { dt: 0.05, until: 0.05 }];
  const lagged = sim.scheme('csav', { stepper: 'cn' }).run(plan);
  const first = (startup: 'paper' | 'ramp') =>
    sim.scheme('sav', { stepper: 'cn', offset: 1e12, startup }).run(plan);
  expect(gap(first('paper'), lagged)).toBeLessThan(1e-10);
  expect(gap(first('ramp'), lagged)).toBeGreaterThan(1e-3);
});

describe('damping', () => {
  const box = model.nonlocalAllenCahn({ epsilon: 0.3, bounded: true }).grid({ n: [8, 6], size: [2, 1.5] });

  test('adds S (phi_new - phi_extrapolated) to the chemical potential of each mode', () => {
    const [dt, k2] = [0.1, (Math.PI / 2) ** 2];
    const heat = model.gradientFlow({ linear: 'k2' }).grid(GRID).initial('cos(pi*x/2)');
    const { max: u } = heat.scheme('sav', { damping: '1 + 2*k2' }).run({ dt, until: 0.5 }).history;
    for (let i = 2; i < u.length; i++) {
      const mu = k2 * u[i] + (1 + 2 * k2) * (u[i] - 2 * u[i - 1] + u[i - 2]);
      expect((3 * u[i] - 4 * u[i - 1] + u[i - 2]) / (2 * dt)).toBeCloseTo(-mu, 11);
    }
  });

  describe.each([
    ['sav', 'bdf1'],
    ['sav', 'bdf2'],
    ['sav', 'cn'],
    ['r-sav', 'bdf2'],
    ['r-sav', 'cn'],
  ] as const)('%s %s', (name, stepper) => {
    test.each([
      ['a formula', mixture, '3 + k2'],
      ['inertia', crystal, 3],
      ['a bounded box', box, 3],
    ])('keeps the energy law with %s', (_, sim, damping) => {
      for (const dt of [0.05, 5]) {
        const { history } = sim
          .initial(NOISE)
          .scheme(name, { stepper, damping })
          .run({ dt, until: 10 * dt });
        expect(largestRise(history.modifiedEnergy)).toBeLessThan(1e-9);
      }
    });

    test('keeps the order', () => {
      const sim = mixture.initial(WAVES).scheme(name, { stepper, damping: '1 + k2/10' });
      expect(Math.abs(lastRate(sim, 0.02) - (stepper === 'bdf1' ? 1 : 2))).toBeLessThan(0.2);
    });
  });
});

test.each([
  ['r-sav', mixture, 2],
  ['gsav', mixture, 3],
  ['r-gsav', mixture, 3],
  ['csav', mixture, 2],
  ['nsav', crystal, 2],
  ['sav', crystal, 2],
] as const)('a step of %s takes the transforms that the manual says', (name, sim, count) => {
  const spies = (['analyse', 'synthesise'] as const).map((way) => jest.spyOn(Transform.prototype, way));
  const counts: number[] = [];
  const onStep = () => void counts.push(spies[0].mock.calls.length + spies[1].mock.calls.length);
  sim.initial(NOISE).scheme(name).run({ dt: 0.01, until: 0.1, record: 100, onStep });
  for (const spy of spies) spy.mockRestore();
  expect(counts[8] - counts[3]).toBe(5 * count);
});

test('a bad constant is refused, with its cause', () => {
  const below = model.gradientFlow({ potential: 'phi^2 - 1' }).grid(GRID);
  expect(() => below.scheme('gsav', { offset: 1 }).run()).toThrow('Raise offset');
  expect(() => mixture.scheme('r-sav', { eta: 1.5 })).toThrow('from 0 to 1');
  expect(() => mixture.scheme('csav', { alpha: -1 })).toThrow('alpha');
  expect(() => mixture.scheme('sav', { damping: '1 - k2' }).run()).toThrow('not negative');
  expect(() => mixture.scheme('nsav')).toThrow('an equation with inertia');
});
