/** Example 1 of Liu and Li (2021), and the identities of their scheme. */
import { field, model, study } from '../../src';

const example1 = model.allenCahn({ epsilon: 0.1 }).grid({ n: 128 }).initial('0.1*cos(x)*cos(y)');
const coarse = example1.grid({ n: 48 });

test.each([
  ['cn', [4.5903e-2, 1.3035e-2, 3.4522e-3, 8.8602e-4, 2.2371e-4, 5.5587e-5]],
  ['bdf2', [1.286e-1, 3.9131e-2, 1.0742e-2, 2.806e-3, 7.1463e-4, 1.7833e-4]],
  ['bdf3', [2.9698e-2, 4.7478e-3, 6.6255e-4, 8.7241e-5, 1.1182e-5, 1.4124e-6]],
  ['bdf4', [6.2867e-3, 4.4096e-4, 2.8414e-5, 1.7923e-6, 1.1233e-7, 6.9969e-9]],
] as const)('%s is within 1.5%% of Table 4.2 on an ordinary grid', (stepper, printed) => {
  const dts = printed.map((_, i) => 2 ** -(i + 2));
  const { errors } = study.convergence(example1.scheme('esi-sav', { stepper, startup: 'paper' }), {
    until: 2,
    dts,
    reference: { dt: 1e-3 },
  });
  errors.forEach((error, i) => expect(Math.abs(error / printed[i] - 1)).toBeLessThan(0.015));
});

test.each([
  ['sav', { stepper: 'bdf1', offset: 10 }, [0.0110975, 0.00268062]],
  ['theta-sav', { offset: 1e4 }, [0.0116987, 0.00330015]],
  ['esi-sav', { stepper: 'bdf1', scale: 1e4 }, [0.0117796, 0.00332873]],
] as const)(
  '%s gives the errors of an independent NumPy computation at the settings of Table 4.1',
  (name, options, independent) => {
    const { errors } = study.convergence(example1.scheme(name, options), {
      until: 10,
      dts: [1 / 2, 1 / 4],
      reference: { dt: 1e-3 },
    });
    errors.forEach((error, i) => expect(error / independent[i]).toBeCloseTo(1, 4));
  },
);

describe('with a small scale, where xi matters', () => {
  test.each(['bdf1', 'bdf2', 'bdf3', 'bdf4', 'cn'] as const)(
    '%s follows the formulas on a uniform field',
    (stepper) => {
      const [C, dt, k] = [0.05, 0.1, stepper === 'cn' ? 2 : Number(stepper[3])];
      const sim = model
        .allenCahn()
        .grid({ n: [4], size: 1 })
        .initial(0.3)
        .scheme('esi-sav', { stepper, scale: C });
      const { max: phi, s, xi, V } = sim.run({ dt, until: 2 }).history;
      const [a, A, B] = {
        bdf1: [1, [1], [1]],
        cn: [1, [1], [1.5, -0.5]],
        bdf2: [1.5, [2, -0.5], [2, -1]],
        bdf3: [11 / 6, [3, -1.5, 1 / 3], [3, -3, 1]],
        bdf4: [25 / 12, [4, -3, 4 / 3, -0.25], [4, -6, 4, -1]],
      }[stepper] as [number, number[], number[]];
      for (let n = 4; n < 20; n++) {
        const mix = (weights: number[]) => weights.reduce((sum, weight, j) => sum + weight * phi[n - j], 0);
        const q = mix(B);
        const R = Math.exp(s[n] / C) / (1 + (dt * (q ** 3 - q) ** 2) / C);
        expect(xi[n + 1]).toBeCloseTo(R / Math.exp((q * q - 1) ** 2 / 4 / C), 11);
        expect(V[n + 1]).toBeCloseTo(1 - (1 - xi[n + 1]) ** k, 13);
        expect(a * phi[n + 1]).toBeCloseTo(mix(A) - dt * V[n + 1] * (q ** 3 - q), 12);
      }
      expect(Math.max(...xi.map((value) => Math.abs(value - 1)))).toBeGreaterThan(0.01);
    },
  );

  test.each(['bdf2', 'bdf3', 'bdf4', 'cn'] as const)(
    '%s keeps its order, although xi is only first order',
    (stepper) => {
      const small = coarse.grid({ n: 16 }).scheme('esi-sav', { stepper, scale: 1 });
      const { rates } = study.convergence(small, { until: 2, dts: [1 / 128, 1 / 256] });
      expect(Math.abs(rates[0] - (stepper === 'cn' ? 2 : Number(stepper[3])))).toBeLessThan(0.15);
      const [long, short] = [1 / 128, 1 / 256].map((dt) =>
        Math.abs(small.run({ dt, until: 2 }).history.xi.at(-1) - 1),
      );
      expect(Math.log2(long / short)).toBeCloseTo(1, 0);
    },
  );

  test('the first-order scheme collapses to the energy of an independent computation, and says so', () => {
    const run = example1.scheme('esi-sav', { stepper: 'bdf1', scale: 1 }).run({ dt: 0.01, until: 10 });
    expect(run.energy).toBeCloseTo(5.55, 2);
    expect(run.history.xi.at(-1)).toBeLessThan(1e-7);
    expect(run.warnings.map(({ code }) => code)).toEqual(['factor-drift', 'energy-rise']);
  });

  test('R still never rises on rough data at a huge step, and the mass stays', () => {
    const sim = model
      .cahnHilliard()
      .grid({ n: [24, 17] })
      .initial(field.noise({ mean: 0.25, amplitude: 0.4 }));
    const { s, mass } = sim.scheme('esi-sav', { scale: 1 }).run({ dt: 10, until: 200 }).history;
    s.slice(1).forEach((value, i) => expect(value).toBeLessThanOrEqual(s[i]));
    expect(mass.at(-1)).toBeCloseTo(mass[0], 12);
  });
});

test('ramping up limits BDF4 to second order, which the default start avoids', () => {
  const rate = (startup?: 'ramp') =>
    study.convergence(coarse.scheme('esi-sav', { stepper: 'bdf4', startup }), {
      until: 1,
      dts: [1 / 32, 1 / 64],
    }).rates[0];
  expect(rate('ramp')).toBeCloseTo(2, 0);
  expect(rate()).toBeCloseTo(4, 0);
});

test('SAV with Crank-Nicolson loses exactly dt (G mu, mu), which for Allen-Cahn is |change|^2 / dt', () => {
  const sim = model
    .allenCahn()
    .grid({ n: [12, 9] })
    .initial(field.noise({ amplitude: 0.9 }))
    .scheme('sav', { stepper: 'cn', offset: 1 });
  const { history, snapshots } = sim.run({ dt: 0.7, until: 7, snapshots: { every: 0.7 } });
  for (let n = 0; n < 10; n++) {
    const lost = snapshots[n + 1].field.minus(snapshots[n].field).norm() ** 2 / 0.7;
    expect(history.modifiedEnergy[n] - history.modifiedEnergy[n + 1]).toBeCloseTo(lost, 11);
  }
});
