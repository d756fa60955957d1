/** The models of the two IEQ papers, against what their equations imply. */
import { field, model, type Field, type Simulation } from '../../src';

const energyOf = (simulation: Simulation) => simulation.run({ until: 0 }).energy;

/** The growth rate of a small wave cos(k x) on the uniform state `mean`. */
function growthRate(simulation: Simulation, k: number, mean = 0): number {
  const start = simulation.grid({ n: [8], size: (2 * Math.PI) / k }).initial(`${mean} + 1e-6*cos(${k}*x)`);
  const { field } = start.scheme('etdrk4').run({ dt: 0.005, until: 0.1 });
  return Math.log((field.max() - field.min()) / 2e-6) / 0.1;
}

test.each([0.7, 1, Math.SQRT2])('the two-mode crystal has its dispersion relation at k = %d', (k) => {
  const L = (1 - k * k) ** 2 * ((2 - k * k) ** 2 + 0.3 ** 2);
  const crystal = model.twoModeCrystal({ epsilon: 0.2, r: 0.3, mobility: 2 });
  expect(growthRate(crystal, k, 0.1)).toBeCloseTo(-2 * k * k * (L - 0.2 + 3 * 0.1 ** 2), 6);
});

describe.each([true, false])('a thin film with slopeSelection %s', (slopeSelection) => {
  const film = model.thinFilm({ epsilon: 0.3, slopeSelection });

  test('grows waves at the rate k^2 - epsilon^2 k^4', () =>
    expect(growthRate(film, 2)).toBeCloseTo(4 - 0.09 * 16, 5));

  test('steepens to slope 1 only if that is selected', () => {
    const { field } = film
      .grid({ n: [64], size: 8 })
      .initial('sin(pi*x/4)')
      .scheme('ieq')
      .run({ dt: 0.02, until: 10 });
    const slope = (field.values[1] - field.values[63]) / (2 / 8);
    if (slopeSelection) expect(slope).toBeCloseTo(1, 2);
    else expect(slope).toBeGreaterThan(2);
  });
});

describe('the ternary model', () => {
  const tensions = { sigma12: 1, sigma13: 1.2, sigma23: 2.6 };
  const ternary = model.ternaryCahnHilliard({ epsilon: 0.1, ...tensions });
  const STEP = '(1 + tanh(20*(x - 0.5)))/2';
  const line = ternary.grid({ n: [128], size: 1, boundary: 'no-flux' });

  test.each([
    ['sigma12', { phi1: STEP, phi2: `1 - ${STEP}` }],
    ['sigma13', { phi1: STEP, phi2: 0 }],
    ['sigma23', { phi1: 0, phi2: STEP }],
  ] as const)('gives a flat interface the energy %s', (name, start) =>
    expect(energyOf(line.initial(start))).toBeCloseTo(tensions[name], 6),
  );

  test('does not create a phase that is absent', () => {
    const run = line.initial({ phi1: '0.5 + 0.3*cos(3*pi*x)', phi2: 0 }).run({ dt: 1e-4, until: 0.03 });
    expect(run.fields.phi1.max()).toBeGreaterThan(0.9);
    expect(run.fields.phi2.norm('max')).toBeLessThan(1e-10);
  });

  test('treats the eliminated phase like the others', () => {
    const [a, b] = ['0.3 + 0.2*cos(pi*x)', '0.4 + 0.1*cos(2*pi*x)'];
    const run = (options: object, phi2: string) =>
      model
        .ternaryCahnHilliard({ epsilon: 0.5, ...options })
        .grid({ n: [24], size: 1, boundary: 'no-flux' })
        .initial({ phi1: a, phi2 })
        .scheme('semi-implicit')
        .run({ dt: 1e-4, until: 0.01 });
    const [one, other] = [
      run(tensions, b),
      run({ ...tensions, sigma12: 1.2, sigma13: 1 }, `1 - (${a}) - (${b})`),
    ];
    expect(one.fields.phi1.minus(other.fields.phi1).norm('max')).toBeLessThan(1e-10);
    expect(one.energy).toBeCloseTo(other.energy, 10);
  });

  test('grows a wave between two phases as Cahn-Hilliard does, whatever the tensions', () => {
    const start = ternary.grid({ n: [8], size: 2 * Math.PI }).initial({ phi1: '0.5 + 1e-6*cos(x)', phi2: 0 });
    const { field } = start.scheme('etdrk4').run({ dt: 0.005, until: 0.1 });
    expect(Math.log((field.max() - 0.5) / 1e-6) / 0.1).toBeCloseTo(0.01 * (6 / 0.1 - 0.75 * 0.1), 5);
  });

  test('refuses tensions that make it ill-posed', () =>
    expect(() => model.ternaryCahnHilliard({ sigma23: 4 })).toThrow('ill-posed'));
});

describe('anisotropy', () => {
  const wave = (simulation: Simulation, formula: string, n = [24, 24]) =>
    energyOf(simulation.grid({ n, size: 2 * Math.PI }).initial(formula));

  test('scales the Cahn-Hilliard energy by its value for the normal', () => {
    const withAlpha = (alpha: number) =>
      model.anisotropicCahnHilliard({
        epsilon: 1,
        anisotropy: alpha,
        regularization: 1e-14,
        smoothing: 1e-14,
      });
    const ratio = (formula: string, n?: number[]) =>
      wave(withAlpha(0.3), formula, n) / wave(withAlpha(0), formula, n);
    expect(ratio('sin(x + 0.1)')).toBeCloseTo(1.3, 8);
    expect(ratio('sin(x + y + 0.1)')).toBeCloseTo(0.7, 8);
    expect(ratio('sin(x + y + z + 0.1)', [8, 8, 8])).toBeCloseTo(1 - (0.3 * 5) / 3, 8);
    expect(() => wave(withAlpha(0.6), 'sin(x)', [8, 8, 8])).toThrow('below 0.6 in 3D');
  });

  test.each([3, 4, 6])('of a dendrite with %d folds is 1 + anisotropy cos(folds angle)', (folds) => {
    const energy = (anisotropy: number) =>
      energyOf(
        model
          .dendrite({ epsilon: 1, anisotropy, folds })
          .grid({ n: 24, size: 2 * Math.PI })
          .initial({ phi: 'sin(2*x + y + 0.1)', T: 0 }),
      );
    // The wave rises along the angle and falls against it, on half of the box each.
    const [along, against] = [0, Math.PI].map(
      (turn) => 1 + 0.2 * Math.cos(folds * (Math.atan2(1, 2) + turn)),
    );
    expect(energy(0.2) - energy(0)).toBeCloseTo(5 * Math.PI ** 2 * ((along ** 2 + against ** 2) / 2 - 1), 7);
  });
});

describe('a dendrite', () => {
  const options = { epsilon: 0.5, folds: 4, tau: 2, lambda: 1.5, diffusivity: 0.5, latentHeat: 0.8 };
  const melt = model
    .dendrite({ ...options, release: '1 - phi^2' })
    .grid({ n: [16, 12], size: [7, 6] })
    .initial({ phi: '0.5*cos(pi*y/3) + 0.3*sin(2*pi*x/7)', T: -0.4 });

  test('keeps its enthalpy to second order', () => {
    const enthalpy = ({ phi, T }: Record<string, Field>) =>
      T.mean() - (0.8 * phi.values.reduce((sum, p) => sum + p - p ** 3 / 3, 0)) / phi.values.length;
    const [coarse, fine] = [0.01, 0.005].map((dt) => {
      const { snapshots, fields } = melt.scheme('ieq').run({ dt, until: 0.5, snapshots: [0] });
      expect(fields.T.mean()).toBeGreaterThan(-0.35);
      return enthalpy(fields) - enthalpy(snapshots[0].fields);
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0.5);
  });

  test('solves the equations of a uniform state', () => {
    let [phi, T] = [0.1, -0.4];
    for (let n = 0; n < 1e5; n++) {
      const P = (1 - phi * phi) ** 2;
      const change = (5e-6 * (4 * (phi - phi ** 3) - 3 * P * T)) / (2 + phi);
      [phi, T] = [phi + change, T + 0.8 * P * change];
    }
    const uniform = model.dendrite({ ...options, tau: '2 + phi' }).grid({ n: 4 });
    const { fields } = uniform.initial({ phi: 0.1, T: -0.4 }).scheme('ieq').run({ dt: 0.002, until: 0.5 });
    expect(fields.phi.mean()).toBeCloseTo(phi, 4);
    expect(fields.T.mean()).toBeCloseTo(T, 4);
  });

  test('lets heat diffuse in the pure melt', () => {
    const { fields } = melt
      .initial({ phi: -1, T: 'cos(pi*y/3)' })
      .scheme('ieq')
      .run({ dt: 0.005, until: 0.5 });
    expect(fields.T.max()).toBeCloseTo(Math.exp(-0.25 * (Math.PI / 3) ** 2), 4);
  });

  test('has an error at short steps that is proportional to 1/offset', () => {
    const [small, large, huge] = [100, 1000, 1e8].map(
      (offset) => melt.scheme('ieq', { offset }).run({ dt: 0.005, until: 0.25 }).field,
    );
    expect(small.minus(huge).norm() / large.minus(huge).norm()).toBeCloseTo(10, 0);
  });

  test('refuses what it cannot do', () => {
    expect(() => melt.scheme('sav').run()).toThrow('ieq');
    expect(() =>
      model
        .dendrite()
        .grid({ n: [8, 8, 8] })
        .run(),
    ).toThrow('2D');
    expect(() => melt.exact({ phi: 'sin(t)', T: 't' }).run()).toThrow('exact needs');
    expect(() => model.dendrite({ tau: 'phi' })).toThrow('tau');
    const negative = model.dendrite({ tau: '1 + 3*phi' }).grid({ n: 8 });
    expect(() => negative.initial({ phi: field.noise({ amplitude: 1 }), T: 0 }).run()).toThrow('tau');
  });
});
