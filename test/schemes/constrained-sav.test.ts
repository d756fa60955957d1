import { field, model } from '../../src';
import { distance, type Field } from '../../src/spaces/field';
import { caseFor } from './suite';

const STEPPERS = ['bdf1', 'bdf2', 'cn'] as const;
const drift = (values: number[]) => Math.max(...values.map((value) => Math.abs(value - values[0])));
const rises = (values: number[]) => values.slice(1).map((value, i) => value - values[i]);
const codes = (run) => run.warnings.map(({ code }) => code);

/** The vesicle's area, from the norms of a field. */
function area(phi, epsilon: number): number {
  const well = phi.values.reduce((sum, v) => sum + (v * v - 1) ** 2, 0) * (phi.grid.volume / phi.grid.points);
  return (epsilon / 2) * (phi.norm('h1') ** 2 - phi.norm() ** 2) + well / (4 * epsilon);
}

const [vesicle, partition] = [caseFor('vesicle'), caseFor('optimalPartition')];
const circles = model
  .vesicle()
  .grid({ n: 64 })
  .initial(field.discs({ centers: [0.35, -0.35].map((y) => [0, y * Math.PI]), radius: 0.28 * Math.PI }));

describe.each([1, 2] as const)('approach %d holds to 1e-12', (approach) => {
  test.each(STEPPERS)(
    'the volume and area of a vesicle, and the norms of a partition, with %s',
    (stepper) => {
      const options = { approach, stepper };
      const plan = { dt: 0.005, until: 0.15, snapshots: { every: 0.005 } };
      const fields = vesicle.rough
        .scheme('constrained-sav', options)
        .run(plan)
        .snapshots.map((s) => s.field);
      expect(fields[0].minus(fields.at(-1)).norm('max')).toBeGreaterThan(0.1);
      expect(drift(fields.map((phi) => area(phi, 1)))).toBeLessThan(1e-12);
      expect(drift(fields.map((phi) => phi.integral()))).toBeLessThan(1e-12);

      for (const { fields } of partition.rough.scheme('constrained-sav', options).run(plan).snapshots)
        for (const phi of Object.values(fields)) expect(Math.abs(phi.norm() - 1)).toBeLessThan(1e-12);
    },
  );

  test("a user's constraints that share fields, under a source", () => {
    const run = model
      .gradientFlow({
        ...{ fields: ['u', 'v'], linear: '0.1*k2', potential: 'u^4/4 + u^2*v^2', source: { v: 'cos(x)' } },
        constraints: ['u^2 + v^2', 'x*u', 'exp(v)'],
      })
      .grid({ n: [9, 6], size: [3, 2], boundary: ['no-flux', 'periodic'] })
      .initial({ u: '0.5*cos(pi*x/3) + 0.2*sin(pi*y)', v: '0.3 + 0.4*cos(2*pi*x/3)' })
      .scheme('constrained-sav', { approach })
      .run({ dt: 0.01, until: 0.3, snapshots: [0, 0.1, 0.3] });
    const integrals = run.snapshots.map(({ fields: { u, v } }) => {
      const sum = (f) => u.values.reduce((total, _, i) => total + f(i), 0) / 9;
      const x = (i) => u.grid.axes[0][Math.floor(i / 6)];
      return [
        u.norm() ** 2 + v.norm() ** 2,
        sum((i) => x(i) * u.values[i]),
        sum((i) => Math.exp(v.values[i])),
      ];
    });
    integrals[0].forEach((first, j) => {
      expect(drift(integrals.map((row) => row[j]))).toBeLessThan(1e-12);
      expect(run.history[`constraint${j + 1}`].at(-1)).toBeCloseTo(first, 12);
    });
  });
});

test('the linear scheme lets the area drift at its order', () => {
  const linear = vesicle.smooth.scheme('constrained-sav', { approach: 'linear' });
  const [coarse, fine] = [0.004, 0.002].map((dt) => drift(linear.run({ dt, until: 0.1 }).history.constraint));
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0);
});

describe.each([2, 3] as const)('on steps with a root, approach %d', (approach) => {
  /** The change of the modified energy plus |phi^{n+1} - phi_a|^2 dt/tau^2, which is dt (G mu, mu). */
  function balances(start, options, dt = 0.005) {
    const { history, snapshots } = start
      .scheme('constrained-sav', { approach, ...options })
      .run({ dt, until: 20 * dt, snapshots: { every: dt } });
    const values = snapshots.map(({ fields }) =>
      Object.values(fields).flatMap((phi: Field) => [...phi.values]),
    );
    const weights = options.stepper === 'bdf2' ? [1.5, -2, 0.5] : [1, -1];
    const cell = snapshots[0].field.grid.volume / snapshots[0].field.grid.points;
    const found = [];
    for (let n = weights.length - 1; n < values.length; n++) {
      if (history.fallbacks[n] > history.fallbacks[n - 1]) continue;
      const change = values[n].map((_, i) => weights.reduce((sum, w, j) => sum + w * values[n - j][i], 0));
      const loss = (cell * Math.hypot(...change) ** 2) / dt;
      found.push((history.modifiedEnergy[n] - history.modifiedEnergy[n - 1] + loss) / history.energy[0]);
    }
    expect(found.length).toBeGreaterThan(0);
    return { found, history };
  }

  test('loses exactly the dissipation of the original energy with Crank-Nicolson', () => {
    for (const start of [vesicle.smooth, vesicle.rough, partition.smooth, partition.rough]) {
      const { found, history } = balances(start, { stepper: 'cn' });
      history.energy.forEach((E, n) => expect(history.modifiedEnergy[n]).toBeCloseTo(E, 12));
      expect(Math.max(...found.map(Math.abs))).toBeLessThan(1e-13);
    }
  });

  test.each([
    { stepper: 'bdf1' },
    { stepper: 'bdf2' },
    { stepper: 'cn', damping: '3 + k2^2', stabilizer: 1 },
  ])('loses at least that with %j', (options) => {
    for (const start of [vesicle.smooth, vesicle.rough])
      expect(Math.max(...balances(start, options).found)).toBeLessThan(1e-13);
  });
});

test('diffusion at fixed norm is diffusion rescaled, and the multiplier is the Rayleigh quotient', () => {
  const run = model
    .gradientFlow({ linear: 'k2', constraints: 'phi^2/2' })
    .grid({ n: [8] })
    .initial('sin(x) + sin(2*x)')
    .run({ dt: 0.0005, until: 0.3 });
  const ratio = Math.exp(-3 * 0.3);
  const exact = [...run.field.grid.axes[0]].map(
    (x) => (Math.sin(x) + ratio * Math.sin(2 * x)) * Math.sqrt(2 / (1 + ratio ** 2)),
  );
  exact.forEach((value, i) => expect(run.field.values[i]).toBeCloseTo(value, 5));
  expect(run.history.lambda.at(-1)).toBeCloseTo((1 + 4 * ratio ** 2) / (1 + ratio ** 2), 4);
});

test('a vesicle is the flow with a multiplier each for its volume and its area', () => {
  const start = vesicle.smooth.grid({ n: [11, 9] });
  const spelledOut = model.gradientFlow({
    potential: '(phi^3 - phi)^2/2 - (phi^3 - phi)*phi_lap',
    linear: 'k2^2',
    constraints: ['phi', 'phi_grad2/2 + (phi^2 - 1)^2/4'],
  });
  const [own, general] = [start, spelledOut.initial(start.run({ until: 0 }).field)].map((simulation) =>
    simulation.scheme('constrained-sav').run({ dt: 0.01, until: 0.2 }),
  );
  expect(distance(own.fields, general.fields, 'max')).toBeLessThan(1e-12);
  expect(general.history.lambda2.at(-1)).toBeCloseTo(own.history.lambda.at(-1), 10);
});

describe('the two circles of Cheng and Shen', () => {
  test('agree with an independent computation', () => {
    const { history } = circles.scheme('constrained-sav', { offset: 1000 }).run({ dt: 1e-4, until: 0.02 });
    expect(history.constraint[0]).toBeCloseTo(10.34779, 5);
    expect([history.energy[0], history.energy[200]].map((E) => E.toFixed(3))).toEqual(['6.396', '5.662']);
    expect([history.lambda[100], history.lambda[200]].map((x) => x.toFixed(2))).toEqual(['2.48', '3.11']);
  });

  test('and their wave has the errors of that computation', () => {
    const wave = circles.initial('sin(2*x)*cos(2*y)/4 + 0.48').scheme('constrained-sav', { offset: 1000 });
    const [coarse, fine] = [4e-4, 2e-4].map((dt) => wave.run({ dt, until: 0.01 }).fields);
    // Its errors against a reference run are 3.85e-3 and 1.00e-3.
    expect(distance(coarse, fine, 'max')).toBeCloseTo(2.85e-3, 4);
  });

  test('have a negative nonlinear energy, so a small offset is refused', () =>
    expect(() => circles.scheme('constrained-sav', { offset: 100 }).run()).toThrow(
      /cannot start.*Raise offset from 100 to well above 100\.5/,
    ));

  test('lose the root of the area at a long step, which damping or a tolerance cures', () => {
    const run = circles.run({ dt: 1e-3, until: 0.008 });
    expect(run.history.linearised.at(-1)).toBeGreaterThan(0);
    expect(run.warnings.find(({ code }) => code === 'fallback').message).toContain(
      `On ${run.history.linearised.at(-1)} step`,
    );
    const damped = circles.scheme('constrained-sav', { damping: 8 / ((6 * Math.PI) / 128) ** 3 });
    for (const cured of [
      damped.run({ dt: 1e-3, until: 0.05 }),
      circles.run({ tolerance: 1e-4, until: 0.02 }),
    ]) {
      expect(cured.warnings).toEqual([]);
      expect(drift(cured.history.constraint)).toBeLessThan(1e-12);
    }
  });

  test('lose the root of the balance in approach 3; those steps hold the area, and the energy still falls', () => {
    const run = circles.scheme('constrained-sav', { approach: 3 }).run({ dt: 1e-4, until: 0.01 });
    const { fallbacks, eta, constraint, energy } = run.history;
    const rootless = rises(fallbacks).flatMap((rise, n) => (rise ? [n + 1] : []));
    expect(rootless.length).toBeGreaterThan(0);
    for (const n of rootless)
      expect([eta[n], Math.abs(constraint[n] - constraint[0]) < 1e-12]).toEqual([1, true]);
    expect(drift(constraint)).toBeGreaterThan(1e-6);
    expect(drift(constraint)).toBeLessThan(3e-5);
    expect(Math.max(...rises(energy))).toBeLessThan(0);
    expect(codes(run)).toEqual(['fallback']);
  });
});

describe('cells that start apart, where the nonlinear term is zero,', () => {
  const cells = model.optimalPartition({ count: 3, epsilon: 0.3 }).grid({ n: [24, 20] });

  test.each([2, 3] as const)('leave approach %d no first root, so it takes eta = 1', (approach) => {
    const run = cells.scheme('constrained-sav', { approach }).run({ dt: 0.01, until: 0.01 });
    expect([run.history.fallbacks[1], run.history.linearised[1], run.history.eta[1]]).toEqual([1, 0, 1]);
    expect(run.field.norm()).toBeCloseTo(1, 13);
    expect(codes(run)).toContain('fallback');
  });

  test('need a positive offset, and the run warns without one', () => {
    const { warnings } = cells.scheme('constrained-sav', { offset: 1e-12 }).run({ dt: 0.01, until: 0.1 });
    expect(warnings).toEqual([{ code: 'factor-drift', message: expect.stringContaining('raise offset') }]);
    expect(cells.run({ dt: 0.01, until: 0.1 }).warnings).toEqual([]);
  });
});

test.each([1e-4, 1e-5])('in approach 3, eta - 1 grows by P/(P + dE1/dt) a step, at dt = %d too', (dt) => {
  const { eta, E1, lambda1, lambda2 } = model
    .optimalPartition({ count: 2, epsilon: 0.2 })
    .grid({ n: [8, 5], size: [6, 4] })
    .initial({ phi1: '1 + 0.5*cos(pi*x/3)', phi2: '1 - 0.5*cos(pi*x/3)' })
    .scheme('constrained-sav', { approach: 3, stepper: 'bdf1' })
    .run({ dt, until: 9 * dt }).history;
  // E1 is quadratic in each field, so (phi_j, N_j) = 2 E1.
  const P = 2 * E1[1] * (lambda1[1] + lambda2[1]);
  const factor = P / (P + (E1[1] - E1[0]) / dt);
  expect(factor).toBeGreaterThan(1.5);
  expect((eta[9] - eta[8]) / (eta[8] - eta[7]) / factor).toBeCloseTo(1, 1);
});

describe('dependent constraints are an error that says so:', () => {
  const flow = (options) => model.gradientFlow({ linear: 'k2', ...options }).grid({ n: 8 });

  test.each([
    ['a multiple of another', flow({ constraints: ['phi^2', '3*phi^2'] })],
    ['a sum of others', flow({ constraints: ['phi^2', 'phi', '(phi + 1)^2'] })],
    ['a mass that the flow keeps', flow({ constraints: 'phi', flow: 'conserved' })],
    ['a gradient of zero', flow({ constraints: 'phi^2' }).initial(0)],
    ['no field at all', flow({ constraints: 'x' })],
  ])('%s', (_, simulation) =>
    expect(() => simulation.run()).toThrow(/cannot start.*constraints are dependent/),
  );

  test('a drop that already has the least area for its volume', () => {
    const relaxed = model
      .gradientFlow({ linear: '0.09*k2', potential: '(phi^2 - 1)^2/4', flow: 'k2 > 0' })
      .grid({ n: 32 })
      .initial(field.discs({ radius: 2 }))
      .scheme('semi-implicit', { stepper: 'bdf1', stabilizer: 2 })
      .run({ dt: 5, until: 2000 }).field;
    const drop = model.vesicle({ epsilon: 0.3 });
    expect(() => drop.initial(relaxed).run()).toThrow('a shorter dt cannot help');
    expect(
      drop
        .grid({ n: 32 })
        .initial(field.discs({ radius: 2 }))
        .run({ until: 0.01 }).warnings,
    ).toEqual([]);
  });

  test('a state that is reached during the run', () => {
    // Only v tells the two constraints apart, and it decays.
    const fading = flow({
      fields: ['u', 'v'],
      constraints: ['u', 'u + v^2*(x > 3) - v^2*(x < 3)'],
      linear: '1',
    })
      .grid({ n: [2] })
      .initial({ u: 1, v: 1 });
    expect(() => fading.run({ dt: 0.1, until: 20 })).toThrow(
      /failed at step 1\d\d.*constraints are dependent/,
    );
  });
});

test('refuses what it cannot do', () => {
  expect(() => circles.scheme('constrained-sav', { approach: 4 as never })).toThrow("1, 2, 3 or 'linear'");
  expect(() => circles.scheme('sav')).toThrow("Use 'constrained-sav'");
  expect(() => model.allenCahn().scheme('constrained-sav')).toThrow('a gradient flow with constraints');
  expect(() => circles.exact('sin(x + t)').run()).toThrow('exact cannot be used with constraints');
  expect(() => model.gradientFlow({ constraints: 'phi*t' })).toThrow('constraints');
  expect(() => model.gradientFlow({ constraints: Array(17).fill('phi') })).toThrow('at most 16');
});
