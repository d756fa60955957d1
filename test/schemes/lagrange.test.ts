import { field, model, study, type Field, type Run, type Simulation, type State } from '../../src';
import { combine } from '../../src/compute/combination';
import { flowModel } from '../../src/models/flow-model';
import { energy } from '../../src/problems/problem';
import { choicesOf, Simulation as SimulationClass } from '../../src/simulation/simulation';

const total = (run: Run, column: string) => run.history[column].at(-1) as number;
const codes = (run: Run) => run.warnings.map(({ code }) => code);
const message = (run: Run, code: string) => run.warnings.find((warning) => warning.code === code)?.message;
const changes = (values: number[]) => values.slice(1).map((value, i) => value - values[i]);
const largestRise = (run: Run) => Math.max(...changes(run.history.energy)) / Math.abs(run.history.energy[0]);

/** A run's levels as vectors, and `dt (G mu, mu)` for a step, with mu rebuilt from the fields and eta alone. */
function replay(simulation: Simulation, dt: number, steps: number) {
  const run = simulation.run({ dt, until: steps * dt, record: 1, snapshots: { every: dt } });
  const { stabilizer, stepper } = run.settings.scheme as never as { stabilizer: number; stepper: string };
  const problem = choicesOf(simulation).model.problem!({ grid: run.field.grid, stabilizer });
  const phi = run.snapshots.map(({ fields }) => {
    const vector = problem.vector();
    problem.fromFields(fields, vector);
    return vector;
  });
  const b = problem.vector();
  const mix = (n: number, ...weights: number[]) => combine(weights, [phi[n], phi[n - 1], phi[n - 2]]);
  const [implicit, explicit] = {
    cn: [
      [0.5, 0.5],
      [0, 1.5, -0.5],
    ],
    bdf2: [[1], [0, 2, -1]],
    bdf1: [[1], [0, 1]],
  }[stepper]!;
  function loss(n: number) {
    problem.nonlinear(mix(n, ...explicit), b);
    return dt * problem.energetics(mix(n, ...implicit), combine([run.history.eta[n]], [b])).dissipation;
  }
  /** The steps from the second on in which a counter rose, or did not. */
  const stepsWith = (column: string, rose: boolean) =>
    phi.map((_, n) => n).filter((n) => n > 1 && run.history[column][n] > run.history[column][n - 1] === rose);
  return { run, problem, phi, mix, loss, stepsWith };
}

const BOX = { n: [12, 9], size: [7, 5] };
const rough = field.noise({ mean: 0.1, amplitude: 0.5 });
const turning = model
  .allenCahn({ kappa: 1, height: 4 })
  .grid({ n: 24 })
  .initial('0.1*sin(x)*sin(y) + 0.3*cos(3*x)');
const quench = field.noise({ mean: 0.03, amplitude: 0.001 });
/** Crank-Nicolson is stable up to dt = 0.0025. */
const stiff = model
  .allenCahn({ kappa: 1, height: 200 })
  .grid({ n: [16, 12] })
  .initial(quench);
/** Crank-Nicolson is stable up to about dt = 0.01. */
const mixture = model
  .cahnHilliard({ epsilon: 0.5 })
  .grid({ n: [16, 12], size: [10, 8] })
  .initial(rough);

describe('lagrange', () => {
  describe.each([
    ['Cahn-Hilliard', model.cahnHilliard({ epsilon: 0.5 }).grid(BOX).initial(rough)],
    [
      'a logarithmic potential',
      model.allenCahn({ epsilon: 0.5, potential: 'flory-huggins' }).grid(BOX).initial(rough),
    ],
    [
      'a film in 3D',
      model
        .thinFilm({ slopeSelection: false })
        .grid({ n: [6, 5, 4], size: 5 })
        .initial(rough),
    ],
    ['two fields', model.copolymerBlend({ epsilonU: 0.5, epsilonV: 0.4 }).grid(BOX)],
    [
      'a bounded nonlocal box',
      model.nonlocalAllenCahn({ epsilon: 0.6, bounded: true }).grid(BOX).initial(rough),
    ],
  ])('on %s, where there is a root', (_, simulation) => {
    test.each(['cn', 'bdf1', 'bdf2'] as const)('%s meets its energy law to rounding', (stepper) => {
      const { run, problem, mix, loss, stepsWith } = replay(
        simulation.scheme('lagrange', { stepper, stabilizer: 1 }),
        0.005,
        12,
      );
      const column = run.history.modifiedEnergy;
      const numerical = {
        cn: () => 0,
        bdf1: (n) => problem.quadraticEnergy(mix(n, 1, -1)),
        bdf2: (n) => problem.quadraticEnergy(mix(n, 1, -2, 1)) / 2,
      }[stepper];
      const solved = stepsWith('fallbacks', false);
      expect(solved.length).toBeGreaterThan(7);
      if (stepper !== 'bdf2') expect(column).toEqual(run.history.energy);
      for (const n of solved)
        expect(Math.abs(column[n] - column[n - 1] + loss(n) + numerical(n))).toBeLessThan(
          1e-13 * (1 + Math.abs(column[0])),
        );
    });
  });

  test('loses its root where the potential energy turns, at any step, and keeps its order', () => {
    const simulation = turning.scheme('lagrange', { stepper: 'cn' });
    for (const dt of [0.01, 0.005, 0.0025]) {
      const run = simulation.run({ dt, until: 0.5 });
      const { time, residual, eta } = run.history;
      expect(time.filter((_, i) => residual[i] !== 0)).toEqual([0.28, expect.closeTo(0.28 + dt, 12)]);
      expect(eta[time.indexOf(0.28)]).toBe(1);
      expect([total(run, 'fallbacks'), total(run, 'rescues')]).toEqual([2, 0]);
      expect(message(run, 'fallback')).toContain(`2 of ${run.steps} steps`);
    }
    expect(
      study.convergence(simulation, { until: 0.5, dts: [0.01, 0.005, 0.0025], reference: { dt: 2e-4 } })
        .order,
    ).toBeGreaterThan(1.9);
  });

  test('reports the fallbacks of the whole run after it is continued', () => {
    const first = turning.scheme('lagrange', { stepper: 'cn' }).run({ dt: 0.01, until: 0.28 });
    expect(message(first, 'fallback')).toContain('1 of 28 steps');
    expect(message(first.continue({ until: 0.5 }), 'fallback')).toContain('2 of 50 steps');
  });

  test('takes no far root on rough data', () => {
    const start = model
      .cahnHilliard({ kappa: 1, height: 200 })
      .grid({ n: 64, size: Math.PI })
      .initial(quench);
    const [guarded, frozen] = (['lagrange', 'semi-implicit'] as const).map((name) =>
      start.scheme(name).run({ dt: 1e-5, until: 0.002 }),
    );
    expect(total(guarded, 'fallbacks')).toBeGreaterThan(0);
    expect(Math.max(...guarded.history.eta.map((eta) => Math.abs(eta - 1)))).toBeLessThanOrEqual(0.5);
    expect(Math.abs(guarded.energy / frozen.energy - 1)).toBeLessThan(0.05);
  });

  test('has an eta free of rounding noise at very short steps', () => {
    const offset = (dt: number) =>
      total(turning.scheme('lagrange', { stepper: 'cn' }).run({ dt, until: 4 * dt }), 'eta') - 1;
    // R(0) is 1e-18 of the potential energy at the shorter step.
    expect(offset(1e-6) / 1e-12 / (offset(1e-4) / 1e-8)).toBeCloseTo(1, 1);
  });

  test.each(['cn', 'bdf1', 'bdf2'] as const)('%s comes to rest without a fallback', (stepper) => {
    for (const start of [1, '0.9 + 0.01*cos(x)']) {
      const run = turning
        .grid({ n: 8 })
        .initial(start)
        .scheme('lagrange', { stepper })
        .run({ dt: 0.02, until: 8 });
      expect([run.warnings, total(run, 'eta')]).toEqual([[], 1]);
    }
  });

  test('rescues the steps that the explicit term spoils, where the semi-implicit scheme blows up', () => {
    const options = { dt: 0.2, until: 30 };
    expect(() => mixture.scheme('semi-implicit', { stepper: 'cn' }).run(options)).toThrow(/no longer finite/);
    const run = mixture.scheme('lagrange', { stepper: 'cn' }).run(options);
    expect(total(run, 'rescues')).toBeGreaterThan(0);
    expect(message(run, 'fallback')).toContain(`${total(run, 'rescues')} would have raised the energy`);
    expect(largestRise(run)).toBeLessThan(1e-13);
    expect(run.field.mean()).toBeCloseTo(0.1, 13);
  });

  test.each(['line', 'euler'] as const)(
    'under a tolerance (%s) rejects a step that needs a rescue',
    (estimate) => {
      const run = mixture
        .scheme('lagrange', { stepper: 'cn', estimate })
        .run({ dt: 0.2, until: 10, tolerance: 0.3 });
      expect(total(run, 'rescues')).toBe(0);
      expect(largestRise(run)).toBeLessThan(1e-13);
    },
  );

  test("with the paper's estimate, keeps each step just within the tolerance of an Euler step", () => {
    const states: { dt: number; field: Field }[] = [];
    const onStep = ({ dt, field }: State) => void states.push({ dt, field });
    turning
      .scheme('lagrange', { stepper: 'cn', estimate: 'euler' })
      .run({ dt: 1e-3, until: 0.2, tolerance: 1e-3, onStep });
    for (const n of [10, 15, 20]) {
      const { dt, field: taken } = states[n];
      const euler = turning
        .initial(states[n - 1].field)
        .scheme('lagrange', { stepper: 'bdf1' })
        .run({ dt, until: dt });
      const distance = taken.minus(euler.field).norm() / taken.norm();
      expect(distance).toBeLessThanOrEqual(1e-3);
      expect(distance).toBeGreaterThan(0.7e-3);
    }
  });

  test('gives the first rows of Table 3 with the force extrapolated', () => {
    const wave = '(sin(2*x)*sin(2*y)/4 + 0.48)*(1 - sin(t)^2/2)';
    const blend = model
      .copolymerBlend({ epsilonU: 0.075, epsilonV: 0.075, alpha: -0.1, beta: -0.1 })
      .grid({ n: 32 });
    const run = blend
      .exact({ u: wave, v: wave })
      .scheme('lagrange', { extrapolate: 'force' })
      .run({ dt: 4e-3, until: 0.1 });
    const errors = ['u', 'v'].map((name) => run.fields[name].minus(run.exact![name]).norm('max'));
    expect([errors[0] / 9.944e-6, errors[1] / 8.309e-6]).toEqual([
      expect.closeTo(1, 3),
      expect.closeTo(1, 3),
    ]);
  });

  describe('modified', () => {
    test('lowers its own energy by the dissipation, at second order, while the potential energy falls', () => {
      const simulation = turning.initial('0.5 + 0.1*cos(x)').scheme('lagrange', { modified: true });
      const { run, loss, stepsWith } = replay(simulation, 0.01, 10);
      expect(run.warnings).toEqual([]);
      const falls = changes(run.history.modifiedEnergy);
      for (const n of stepsWith('fallbacks', false)) expect(falls[n - 1]).toBeCloseTo(-loss(n), 11);
      expect(study.convergence(simulation, { until: 0.2, dts: [0.01, 0.005, 0.0025] }).order).toBeCloseTo(
        2,
        0.7,
      );
    });

    test('does not converge where it rises, and says so', () => {
      const simulation = turning.scheme('lagrange', { modified: true });
      const reference = turning.scheme('etdrk4').run({ dt: 0.002, until: 0.5 });
      expect(
        study.convergence(simulation, { until: 0.5, dts: [0.005, 0.0025, 0.00125], reference }).order,
      ).toBeLessThan(1);
      expect(codes(simulation.run({ dt: 0.0025, until: 0.5 }))).toContain('not-convergent');
    });

    test('is refused for another stepper', () => {
      expect(() => turning.scheme('lagrange', { modified: true, stepper: 'bdf2' }).run()).toThrow(
        /form of stepper 'cn'/,
      );
    });
  });
});

describe('combined-lagrange', () => {
  test.each(['bdf1', 'cn', 'bdf2', 'bdf4'] as const)(
    '%s is the semi-implicit scheme while the energy falls',
    (stepper) => {
      const [combined, plain] = (['combined-lagrange', 'semi-implicit'] as const).map((name) =>
        turning.scheme(name, { stepper }).run({ dt: 0.005, until: 0.4 }),
      );
      expect(combined.field.values).toEqual(plain.field.values);
      expect(combined.warnings).toEqual([]);
    },
  );

  test('takes no rounding error for a rise as the energy goes to 0', () => {
    const run = stiff.scheme('combined-lagrange', { stepper: 'cn' }).run({ dt: 0.001, until: 0.5 });
    expect(run.energy).toBeLessThan(1e-20);
    expect([total(run, 'corrections'), total(run, 'fallbacks')]).toEqual([0, 0]);
  });

  test('meets the exact law on corrected steps of cn, and warns when they are frequent', () => {
    const { run, loss, stepsWith } = replay(stiff.scheme('combined-lagrange', { stepper: 'cn' }), 0.004, 30);
    const falls = changes(run.history.energy);
    const corrected = stepsWith('corrections', true);
    expect(corrected.length).toBeGreaterThan(10);
    for (const n of corrected) expect(falls[n - 1]).toBeCloseTo(-loss(n), 10);
    expect(message(run, 'fallback')).toContain(`corrected on ${corrected.length} of 30 steps`);
    expect(codes(run)).toContain('factor-drift');
  });

  test('finds an admissible eta for bdf2 beyond its stability limit', () => {
    const run = stiff.scheme('combined-lagrange').run({ dt: 0.004, until: 0.12 });
    expect(total(run, 'corrections')).toBeGreaterThan(3);
    expect(total(run, 'fallbacks')).toBe(0);
    expect(largestRise(run)).toBeLessThan(1e-13);
  });

  test('rescues Cahn-Hilliard when cn has no root, and ends near bdf2, which needs no help', () => {
    const [cn, bdf2] = (['cn', 'bdf2'] as const).map((stepper) =>
      mixture.scheme('combined-lagrange', { stepper }).run({ dt: 0.05, until: 40 }),
    );
    expect(total(cn, 'fallbacks')).toBeGreaterThan(0);
    expect(message(cn, 'fallback')).toContain(`no usable root on ${total(cn, 'fallbacks')} of 800 steps`);
    expect(total(bdf2, 'corrections') + total(bdf2, 'fallbacks')).toBe(0);
    expect(largestRise(cn)).toBeLessThan(1e-13);
    expect(cn.field.mean()).toBeCloseTo(0.1, 13);
    expect(cn.energy / bdf2.energy).toBeCloseTo(1, 1);
  });

  test('under a tolerance rejects a step that needs a rescue', () => {
    const run = mixture
      .scheme('combined-lagrange', { stepper: 'cn' })
      .run({ dt: 0.2, until: 10, tolerance: 0.3 });
    expect(total(run, 'fallbacks')).toBe(0);
  });

  test('lets a source raise the energy', () => {
    const run = turning.exact('1 + t*cos(x)').scheme('combined-lagrange').run({ dt: 0.01, until: 0.3 });
    expect(run.energy).toBeGreaterThan(1);
    expect(run.error()).toBeLessThan(1e-3);
  });

  describe('by scaling', () => {
    test('mostly has no root', () => {
      const run = stiff
        .scheme('combined-lagrange', { correction: 'scaling' })
        .run({ dt: 0.004, until: 0.12 });
      expect(total(run, 'fallbacks')).toBeGreaterThan(3 + total(run, 'corrections'));
      expect(largestRise(run)).toBeLessThan(1e-13);
    });

    test.each([
      ['bdf1', 'phi^4/4'],
      ['bdf2', 'phi^4/4'],
      ['bdf1', '4*cosh(phi)'],
    ] as const)('solves its equation with %s and %s, which changes the mass', (stepper, potential) => {
      const [dt, k] = [0.02, Number(stepper[3])];
      const simulation = model
        .cahnHilliard({ epsilon: 0.2, potential })
        .grid(BOX)
        .initial(field.noise({ mean: 2, amplitude: 0.1 }));
      const { run, problem, phi, mix, stepsWith } = replay(
        simulation.scheme('combined-lagrange', { stepper, correction: 'scaling' }),
        dt,
        12,
      );
      // As eta tends to 0, the predictor has blown up, and the fall is a small difference of huge terms.
      const corrected = stepsWith('corrections', true).filter((n) => run.history.eta[n] > 0.1);
      expect(corrected.length).toBeGreaterThan(0);
      const b = problem.vector();
      for (const n of corrected) {
        const eta = run.history.eta[n];
        const s = 1 - (1 - eta) ** (k + 1);
        problem.nonlinear(k === 1 ? phi[n - 1] : mix(n, 0, 2, -1), b);
        const K = problem.energetics(mix(n, 1 / s), b).dissipation;
        const fall = energy(problem, phi[n - 1]) - energy(problem, phi[n]);
        expect(fall / (dt * eta ** 2 * K)).toBeCloseTo(1, 7);
      }
      expect(codes(run)).toContain('mass-drift');
    });

    test('is refused for cn', () => {
      expect(() =>
        turning.scheme('combined-lagrange', { stepper: 'cn', correction: 'scaling' }).run(),
      ).toThrow(/'bdf1' to 'bdf4'/);
    });
  });
});

describe('the reduced ternary model', () => {
  test.each([1, 3])('has the rates of its equations, with sigma12 = %d', (sigma12) => {
    const [epsilon, M, dt] = [2, 0.5, 1e-7];
    const [sigma13, sigma23] = [1.2, 1];
    const [S1, S2, S3] = [sigma23, sigma13, sigma12].map(
      (opposite) => sigma12 + sigma13 + sigma23 - 2 * opposite,
    );
    const start = { phi1: '0.3 + 0.2*cos(x)', phi2: '0.4 + 0.1*sin(2*x)' };
    const grid = { n: [32], size: 2 * Math.PI };
    const ours = model.ternaryCahnHilliard({
      epsilon,
      mobility: M,
      sigma12,
      sigma13,
      sigma23,
      lambda: 2,
      dynamics: 'reduced',
    });
    // The same equations with the whole energy as an explicit potential, which needs no change of variables.
    const third = '(1 - phi1 - phi2)';
    const wells = `${S1}*phi1^2*(1 - phi1)^2/2 + ${S2}*phi2^2*(1 - phi2)^2/2 + ${S3}*${third}^2*(1 - ${third})^2/2`;
    const direct = new SimulationClass({
      grid: {},
      initial: {},
      model: flowModel({
        ...{ name: 'direct', title: 'Direct', options: {}, parameters: {} },
        fields: [S1, S2].map((S, i) => ({
          name: `phi${i + 1}`,
          linear: '0',
          flow: 'conserved',
          mobility: M / S,
        })),
        potential: `${(3 * epsilon) / 8}*(${S1}*phi1_x^2 + ${S2}*phi2_x^2 + ${S3}*(phi1_x + phi2_x)^2) + ${12 / epsilon}*(${wells} + 6*(phi1*phi2*${third})^2)`,
      }),
    });
    const [a, b] = [ours, direct].map((simulation) =>
      simulation
        .grid(grid)
        .initial(start)
        .scheme('combined-lagrange')
        .run({ dt, until: dt, snapshots: [0] }),
    );
    expect(a.energy).toBeCloseTo(b.energy, 9);
    for (const name of ['phi1', 'phi2']) {
      const moved = b.fields[name].minus(b.snapshots[0].fields[name]).norm();
      expect(a.fields[name].minus(b.fields[name]).norm()).toBeLessThan(1e-3 * moved);
    }
  });

  test('is refused where a mobility would be negative', () => {
    expect(() => model.ternaryCahnHilliard({ sigma23: 3, dynamics: 'reduced' })).toThrow(
      /Make the phase that spreads the third/,
    );
  });
});
