import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model, study, type Run, type Simulation, type StoppedError } from '../../src';
import { Transform } from '../../src/compute/transform';

const GRID = { n: [16, 11], size: [7, 5] };
const NOISE = field.noise({ mean: 0.1, amplitude: 0.8 });
const WAVES = '0.1 + 0.4*cos(2*pi*x/7)*sin(2*pi*y/5) + 0.2*sin(2*pi*x/7)';
const NAMES = ['ieq', 'r-ieq', 'eop-ieq'] as const;

const allenCahn = model.allenCahn({ epsilon: 0.3, mobility: 2 }).grid(GRID).initial(NOISE);
const crystal = model.phaseFieldCrystal({ epsilon: 0.25, mobility: 0.1 }).grid(GRID);
const film = model.thinFilm({ epsilon: 0.3, slopeSelection: false }).grid(GRID);
const twoWells = model
  .gradientFlow({ linear: '0.1*k2', potential: ['(phi^2 - 1)^2/4', '(1 + cos(3*phi))/5'] })
  .grid(GRID);

const everyStep = (simulation: Simulation, dt: number) =>
  simulation.run({ dt, until: 12 * dt, record: 1, snapshots: { every: dt } });
const drops = ({ history: { modifiedEnergy: E } }: Run) => E.slice(1).map((value, i) => E[i] - value);

/** dt (G mu, mu) of each step, where G is the number `mobility`. */
const dissipations = ({ snapshots, dt }: Run, mobility: number) =>
  snapshots.slice(1).map(({ field }, i) => field.minus(snapshots[i].field).norm() ** 2 / (mobility * dt));

describe('the star of Meng, Cheng and Liu, against an independent computation in NumPy', () => {
  const star = model
    .allenCahn({ kappa: 0.01, height: 100, mobility: 0.6 })
    .grid({ n: 64, size: 1, origin: -0.5 })
    .initial((x, y) =>
      Math.tanh(
        (1.5 + 1.2 * Math.cos(6 * Math.atan2(y, x)) - 2 * Math.PI * Math.hypot(x, y)) / (0.01 * Math.SQRT2),
      ),
    );
  // The weight 100 is inside our root, so q is ten times theirs.
  const offset = 1e4;
  let reference: Run;
  beforeAll(() => {
    reference = star.scheme('eop-ieq', { stepper: 'cn', offset }).run({ dt: 5e-5, until: 0.1, record: 1e4 });
  });

  test.each([
    ['ieq', 'bdf1', 7.983e-3, 4.874e-4],
    ['eop-ieq', 'bdf1', 7.982e-3, 1.125e-4],
    ['ieq', 'cn', 4.355e-4, 6.351e-4],
    ['eop-ieq', 'cn', 4.375e-4, 6.024e-6],
    ['ieq', 'bdf2', 9.273e-4, 9.569e-4],
    ['eop-ieq', 'bdf2', 9.274e-4, 1.255e-5],
  ] as const)('%s %s has its errors in phi and q', (name, stepper, phi, q) => {
    const run = star.scheme(name, { stepper, offset }).run({ dt: 2e-3, until: 0.1 });
    expect(run.field.minus(reference.field).norm() / phi).toBeCloseTo(1, 3);
    expect(run.auxiliary.q.minus(reference.auxiliary.q).norm() / (10 * q)).toBeCloseTo(1, 3);
  });
});

describe('the energy laws', () => {
  test.each([
    ['root', allenCahn, 2, 1e-10],
    ['root', allenCahn, 2, 0.1],
    ['root', twoWells.initial(NOISE), 1, 1e-10],
    ['negative-root', film.initial(NOISE), 1, 1e-10],
    ['square', allenCahn, 2, 1e-10],
  ] as const)(
    'Crank-Nicolson loses exactly the dissipation (%#: %s)',
    (quadratization, base, M, solverTolerance) => {
      const run = everyStep(
        base.scheme('ieq', { stepper: 'cn', quadratization, offset: 1, solverTolerance }),
        0.3,
      );
      const lost = dissipations(run, M);
      drops(run).forEach((drop, i) => expect(drop).toBeCloseTo(lost[i], 9));
      expect(run.history.modifiedEnergy[0]).toBeCloseTo(run.history.energy[0], 10);
    },
  );

  test('relaxation spends at most the share eta of it, and all of that while q stays off Q', () => {
    const run = everyStep(allenCahn.scheme('r-ieq', { offset: 0.01, eta: 0.3 }), 1);
    const [lost, relaxation] = [dissipations(run, 2), run.history.relaxation.slice(1)];
    expect(relaxation.some((w) => w > 0)).toBe(true);
    drops(run).forEach((drop, i) => {
      if (relaxation[i] > 0) expect(drop).toBeCloseTo(0.7 * lost[i], 9);
      else expect(drop).toBeGreaterThan(0.7 * lost[i] - 1e-10);
    });
  });

  test.each([
    ['root', allenCahn, 1],
    ['root', twoWells.initial(NOISE), 2],
    ['negative-root', model.thinFilm({ epsilon: 0.1, slopeSelection: false }).grid(GRID).initial(NOISE), 0.8],
  ] as const)(
    'the optimised energy is the lesser of its last value and the true one (%#: %s)',
    (quadratization, base, dt) => {
      const run = everyStep(base.scheme('eop-ieq', { stepper: 'cn', quadratization, offset: 1 }), dt);
      const { energy, modifiedEnergy, lambda } = run.history;
      expect(lambda.some((value) => Math.abs(value - 1) > 1e-4)).toBe(true);
      for (let n = 1; n < energy.length; n++)
        expect(modifiedEnergy[n]).toBeCloseTo(Math.min(modifiedEnergy[n - 1], energy[n]), 9);
    },
  );

  test.each(['bdf1', 'bdf2', 'cn'] as const)(
    'hold with damping and a small offset at a huge step: %s',
    (stepper) => {
      const mixture = model.cahnHilliard({ epsilon: 0.3 }).grid(GRID).initial(NOISE);
      for (const name of ['ieq', 'eop-ieq'] as const) {
        const run = everyStep(mixture.scheme(name, { stepper, offset: 0.1, damping: '1 + k2/10' }), 50);
        expect(Math.min(...drops(run))).toBeGreaterThan(-1e-10);
        expect(run.field.integral()).toBeCloseTo(run.history.mass[0], 12);
      }
    },
  );
});

describe.each(NAMES)('%s', (name) => {
  test.each([
    ['a small offset', model.cahnHilliard({ epsilon: 0.5 }).grid(GRID), { offset: 1 }],
    ['damping', allenCahn, { damping: '2 + k2' }],
    ['the square', crystal, { quadratization: 'square' }],
    ['the negative root', film, { quadratization: 'negative-root', offset: 1 }],
    ['two potentials', twoWells, { offset: 1 }],
    ['walls', film.grid({ boundary: 'no-flux' }), {}],
  ] as const)('converges at second order to the solution of ETDRK4, with %s', (_, base, options) => {
    const { rates } = study.convergence(base.initial(WAVES).scheme(name, { stepper: 'cn', ...options }), {
      ...{ until: 0.1, dts: [0.1 / 32, 0.1 / 64] },
      reference: { scheme: 'etdrk4', dt: 0.1 / 64 },
    });
    expect(rates.at(-1)).toBeCloseTo(2, 0.5);
  });

  test('keeps its order with a source that makes the energy rise', () => {
    const forced = model.allenCahn({ epsilon: 0.5 }).grid(GRID).exact('(1 + t^2)*cos(2*pi*x/7)');
    const { rates } = study.convergence(forced.scheme(name, { stepper: 'cn', offset: 1 }), {
      until: 0.5,
      dts: [1 / 64, 1 / 128],
    });
    expect(rates.at(-1)).toBeCloseTo(2, 0.5);
  });

  test('follows a tolerance with adaptive steps', () => {
    const base = allenCahn.initial(WAVES);
    const run = base.scheme(name).run({ until: 3, tolerance: 1e-5 });
    const reference = base.scheme('etdrk4').run({ until: 3, dt: 0.02 });
    expect(run.field.minus(reference.field).norm('max')).toBeLessThan(3e-3);
  });

  test('takes 2 transforms a step, and 2 an iteration', () => {
    const spies = (['analyse', 'synthesise'] as const).map((method) =>
      jest.spyOn(Transform.prototype, method),
    );
    const calls = () => spies[0].mock.calls.length + spies[1].mock.calls.length;
    const counts: number[] = [];
    const { history } = allenCahn
      .scheme(name)
      .run({ dt: 0.1, until: 0.8, record: 1, onStep: () => void counts.push(calls()) });
    for (const spy of spies) spy.mockRestore();
    expect(counts.at(-2) - counts.at(-3)).toBe(2 + 2 * history.iterations.at(-2));
  });
});

test('q is saved, shown and continued, one field for each potential', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ieq-'));
  try {
    const simulation = twoWells.initial(NOISE).scheme('ieq', { offset: 1, damping: 'k2' });
    simulation.run({ dt: 0.25, until: 1 }).save(join(folder, 'run.npz'));
    const resumed = load(join(folder, 'run.npz')).continue({ until: 2 });
    const whole = simulation.run({ dt: 0.25, until: 2 });
    expect(Object.keys(resumed.auxiliary)).toEqual(['q', 'q2']);
    expect(resumed.auxiliary.q2.values).toEqual(whole.auxiliary.q2.values);
    expect(resumed.field.values).toEqual(whole.field.values);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

describe('failure', () => {
  test('of conjugate gradients stops the run, and keeps its last state', () => {
    const starved = allenCahn.scheme('ieq', { offset: 0.01, maxIterations: 2 });
    expect.assertions(2);
    try {
      starved.run({ dt: 5, until: 10 });
    } catch (error) {
      expect((error as StoppedError).message).toContain('did not converge: after 2 iterations');
      expect((error as StoppedError).run.field.minus(starved.run({ until: 0 }).field).norm()).toBeLessThan(
        1e-13,
      );
    }
  });

  test.each([
    [allenCahn, { offset: -1 }, 'under the root is not positive'],
    [allenCahn.initial(0.01), { quadratization: 'square' }, 'not positive definite'],
    [film, { quadratization: 'square' }, "'square' needs one field"],
    [twoWells, { quadratization: 'square' }, "'square' needs one field"],
    [allenCahn, { damping: '1 - k2' }, 'not negative at every wavenumber'],
    [allenCahn, { damping: 'phi' }, 'damping'],
    [allenCahn, { solverTolerance: 0 }, 'solverTolerance'],
  ] as const)('names its cause (%#)', (base, options, message) => {
    expect(() => base.scheme('ieq', options).run({ dt: 5, until: 10 })).toThrow(message);
  });
});
