/** Benchmarks 1a, 1b and 7a of PFHub (NIST and CHiMaD). notebooks/pfhub.ipynb explains the references and tolerances. */
import { model, study } from '../../src';

const spinodal = model
  .gradientFlow({
    fields: ['c'],
    linear: '2*k2',
    potential: '5*(c - 0.3)^2*(0.7 - c)^2',
    flow: 'conserved',
    mobility: 5,
  })
  .initial(
    `0.5 + 0.01*(cos(0.105*x)*cos(0.11*y) + (cos(0.13*x)*cos(0.087*y))^2
     + cos(0.025*x - 0.15*y)*cos(0.07*x - 0.02*y))`,
  )
  .grid({ n: 128, size: 200 });

describe.each([
  ['etdrk4', 0.5],
  ['sav', 0.1],
] as const)('with %s', (scheme, dt) => {
  test.each([
    ['1a', { origin: 100 / 128 }, 297.967, 136.982, 1e-2],
    ['1b', { boundary: 'no-flux' }, 304.116, 129.88, 5e-4],
  ] as const)('%s has the converged energy at t = 10 and 100', (_, grid, at10, at100, allowed) => {
    const early = spinodal.grid(grid).scheme(scheme).run({ dt, until: 10, record: 100 });
    const late = early.continue({ until: 100 });
    expect(Math.abs(early.energy / at10 - 1)).toBeLessThan(5e-4);
    expect(Math.abs(late.energy / at100 - 1)).toBeLessThan(allowed);
    expect(late.field.mean()).toBeCloseTo(0.5025228, 5);
    expect(late.warnings).toEqual([]);
  });
});

describe('7a', () => {
  const equation = {
    fields: ['eta'],
    linear: 'kappa*k2',
    potential: 'eta^2*(1 - eta)^2',
    parameters: {
      kappa: 0.0004,
      A1: 0.0075,
      B1: 8 * Math.PI,
      A2: 0.03,
      B2: 22 * Math.PI,
      C2: 0.0625 * Math.PI,
    },
  };
  const grid = { n: [128, 64], size: [1, 0.5], boundary: ['periodic', 'no-flux'] } as const;
  const theta = '(B2*x + C2*t)';
  const z = `((y - 1/4 - A1*t*sin(B1*x) - A2*sin${theta})/sqrt(2*kappa))`;
  const wavy = model.gradientFlow(equation).grid(grid).exact(`(1 - tanh${z})/2`);
  const isInRange = (error: number) => error >= 1e-4 && error <= 5e-3;

  test('the derived source is the printed one', () => {
    const alphaT = `(A1*sin(B1*x) + A2*C2*cos${theta})`;
    const alphaX = `(A1*B1*t*cos(B1*x) + A2*B2*cos${theta})`;
    const alphaXX = `(-A1*B1^2*t*sin(B1*x) - A2*B2^2*sin${theta})`;
    const source = `sech${z}^2*((${alphaT} - kappa*${alphaXX})/sqrt(8*kappa) - ${alphaX}^2*tanh${z}/2)`;
    const printed = model.gradientFlow({ ...equation, source }).initial(wavy.run({ until: 0 }).field);
    const [a, b] = [wavy, printed].map((sim) => sim.scheme('etdrk4').run({ dt: 0.5, until: 2 }).field);
    expect(a.minus(b).norm('max')).toBeLessThan(1e-11);
  });

  test('backward Euler has order 1 over the range of errors asked for', () => {
    const sim = wavy.grid({ n: [160, 64] }).scheme('sav', { stepper: 'bdf1' });
    const { errors, order } = study.convergence(sim, { until: 8, dts: [0.4, 0.125, 0.04] });
    expect(errors.every(isInRange)).toBe(true);
    expect(Math.abs(order - 1)).toBeLessThan(0.2);
  });

  test('the error in space falls ever faster over that range', () => {
    const { errors, rates } = study.convergence(wavy.scheme('etdrk4'), {
      until: 8,
      dt: 0.4,
      ns: [88, 112, 144],
    });
    expect(errors.every(isInRange)).toBe(true);
    expect(rates[0]).toBeGreaterThan(4);
    expect(rates[1]).toBeGreaterThan(rates[0]);
  });
});
