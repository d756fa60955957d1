import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model, study, type OwnScheme } from '../../src';

const folder = mkdtempSync(join(tmpdir(), 'phasefield-'));
afterAll(() => rmSync(folder, { recursive: true }));
const path = join(folder, 'run.npz');

const C = 100;

const euler: OwnScheme = {
  name: 'Euler',
  step: ({ phi }, { t, dt, G, L, N, source }) => ({
    phi: phi.plus(
      source(t)
        .minus(G(L(phi).plus(N(phi))))
        .times(dt),
    ),
  }),
};

const semi: OwnScheme = {
  name: 'semi',
  step: ({ phi }, { t, dt, G, N, source, solve }) => ({
    phi: solve(
      dt,
      phi.plus(
        source(t + dt)
          .minus(G(N(phi)))
          .times(dt),
      ),
    ),
  }),
};

const sav: OwnScheme = {
  name: 'sav',
  start: ({ phi }, { E1 }) => ({ r: Math.sqrt(E1(phi) + C) }),
  step({ phi, r }, { t, dt, G, N, E1, source, solve }) {
    const b = N(phi).dividedBy(Math.sqrt(E1(phi) + C));
    const u = solve(dt, phi.plus(source(t + dt).times(dt)));
    const v = solve(dt, G(b).times(-dt));
    const next = (r + b.dot(u.minus(phi)) / 2) / (1 - b.dot(v) / 2);
    return { phi: u.plus(v.times(next)), r: next };
  },
  modifiedEnergy: ({ phi, r }, { L }) => phi.dot(L(phi)) / 2 + r * r - C,
};

const ieq: OwnScheme = {
  name: 'IEQ',
  start: ({ phi }, { F }) => ({ q: F(phi).plus(1).map(Math.sqrt) }),
  step({ phi, q }, { t, dt, G, N, F, source, solve }) {
    const H = N(phi).dividedBy(F(phi).plus(1).map(Math.sqrt));
    const c = H.times(H).times(0.5);
    const force = H.times(q).minus(c.times(phi));
    const next = solve(
      dt,
      phi.plus(
        source(t + dt)
          .minus(G(force))
          .times(dt),
      ),
      c,
    );
    return { phi: next, q: q.plus(H.times(next.minus(phi)).times(0.5)) };
  },
  modifiedEnergy: ({ phi, q }, { L }) => phi.dot(L(phi)) / 2 + q.minus(1).dot(q.plus(1)),
};

const box = { n: [12, 9], size: [3, 2], boundary: ['periodic', 'no-flux'] } as const;
const rough = model
  .cahnHilliard({ epsilon: 0.2 })
  .grid(box)
  .initial(field.noise({ mean: 0.2, amplitude: 0.8 }));
const smooth = model
  .allenCahn({ epsilon: 0.3 })
  .grid({ n: [16] })
  .exact('0.3 + sin(x)*cos(t)');
const coupled = model
  .gradientFlow({
    fields: ['u', 'v'],
    linear: '0.1*k2',
    potential: '(u^2 - 1)^2/4 + u^2*v_grad2/20',
    flow: { u: 'conserved' },
    source: { v: 'sin(t + x)' },
  })
  .grid(box);
const plan = { dt: 0.01, until: 0.1 };

test.each([
  ['rough data', rough],
  ['two fields with a source', coupled],
  ['a dealiased grid', rough.grid({ dealias: true })],
])('on %s, own steps agree with the built-in ones to rounding', (_, sim) => {
  for (const [own, builtIn] of [
    [semi, sim.scheme('semi-implicit', { stepper: 'bdf1', stabilizer: 2 })],
    [sav, sim.scheme('sav', { stepper: 'bdf1', stabilizer: 2, offset: C })],
  ] as const) {
    const [mine, theirs] = [sim.scheme(own, { stabilizer: 2 }).run(plan), builtIn.run(plan)];
    for (const name in mine.fields)
      expect(mine.fields[name].minus(theirs.fields[name]).norm('max')).toBeLessThan(1e-12);
    for (const column in mine.history)
      expect(mine.history[column].at(-1)).toBeCloseTo(theirs.history[column].at(-1)!, 10);
  }
});

test.each([euler, semi, sav, ieq])('$name has first order against a manufactured solution', (own) => {
  const { order } = study.convergence(smooth.scheme(own), { until: 0.5, dts: [1 / 64, 1 / 128] });
  expect(order).toBeCloseTo(1, 1);
});

test.each([sav, ieq])('$name keeps its energy law and the mass at a long step', (own) => {
  const { modifiedEnergy, energy, mass } = rough.scheme(own).run({ dt: 5, until: 50 }).history;
  expect(modifiedEnergy[0]).toBeCloseTo(energy[0], 10);
  modifiedEnergy.slice(1).forEach((value, i) => expect(value).toBeLessThanOrEqual(modifiedEnergy[i] + 1e-12));
  expect(mass.at(-1)).toBeCloseTo(mass[0], 13);
});

/** The first row of the history, with the numbers that `start` computes. */
function probe(sim: typeof rough, start: OwnScheme['start']) {
  const { history } = sim.scheme({ name: 'probe', start, step: (state) => state }).run({ until: 0 });
  return Object.fromEntries(Object.entries(history).map(([name, [value]]) => [name, value]));
}

test.each([rough, coupled])('solve inverts its operator, with a constant or varying coefficient', (sim) => {
  const { constant, varying } = probe(sim, ({ phi }, { G, L, solve }) => {
    const residual = (c: typeof phi | number) => {
      const u = solve(0.7, phi, c);
      const r = u.plus(G(L(u).plus(u.times(c))).times(0.7)).minus(phi);
      return Math.sqrt(r.dot(r));
    };
    return { constant: residual(2), varying: residual(phi.map((value) => 30 * value ** 2)) };
  });
  expect(Math.max(constant, varying)).toBeLessThan(1e-10);
});

test('grid functions integrate alike, whichever way they were made', () => {
  const row = probe(rough, ({ phi }, { F, E1 }) => ({
    shifted: phi.plus(2).dot(1),
    mapped: phi.map((value) => value + 2).dot(1),
    gap: F(phi).dot(1) - E1(phi),
    highest: Math.max(...phi.values()),
  }));
  expect(row.shifted).toBeCloseTo(2.2 * 6, 12);
  expect(row.mapped).toBeCloseTo(2.2 * 6, 12);
  expect(row.gap).toBeCloseTo(0, 12);
  expect(row.highest).toBe(row.max);
});

test('the studies take an own scheme wherever they take a name', () => {
  const schemes = [semi, [sav, { stabilizer: 1 }], ['semi-implicit', { stepper: 'bdf1' }]] as const;
  const compared = study.compare(smooth, { schemes, until: 0.5, dts: [0.1] }).schemes;
  expect(Object.keys(compared)).toEqual(['semi', 'sav stabilizer=1', 'semi-implicit bdf1']);
  expect(compared.semi.errors[0]).toBeCloseTo(compared['semi-implicit bdf1'].errors[0], 12);

  // Explicit Euler is stable for the heat equation up to dt = 2/k2 of the highest mode.
  const heat = model
    .gradientFlow({ linear: 'k2' })
    .grid({ n: [16] })
    .initial(field.noise({ mean: 1 }));
  const { limits } = study.stability(heat, { schemes: [euler], until: 4, minDt: 0.005 });
  expect(limits.Euler / (2 / 64)).toBeGreaterThan(0.9);
  expect(limits.Euler / (2 / 64)).toBeLessThan(1.01);

  const { notes } = study.convergence(smooth, { until: 0.1, dts: [0.05], reference: { scheme: semi } });
  expect(notes[0]).toContain('against semi with dt');
});

describe.each([sav, ieq])('$name', (own) => {
  const sim = rough.scheme(own, { stabilizer: 0.5 });

  test('continues bit for bit, in memory and from a file, however much is logged', () => {
    const [half, whole] = [sim.run({ dt: 0.01, until: 0.05, record: 3 }), sim.run(plan)];
    half.save(path);
    for (const start of [half, load(path, { scheme: own })]) {
      const continued = start.continue({ until: 0.1 });
      expect(continued.field.values).toEqual(whole.field.values);
      expect(continued.history.modifiedEnergy.at(-1)).toBe(whole.history.modifiedEnergy.at(-1));
    }
  });

  test('opens without its functions, and then says what continue needs', () => {
    const run = sim.run(plan);
    run.save(path);
    expect(load(path).history).toEqual(run.history);
    expect(load(path).auxiliary).toEqual(run.auxiliary);
    expect(() => load(path).continue({ until: 1 })).toThrow(`supply it again: load('${path}', { scheme })`);
    expect(() => load(path, { scheme: semi })).toThrow(`name must be '${own.name}'`);
  });
});

test("the state's grid functions are the run's auxiliary fields", () => {
  const { auxiliary } = rough.initial(0).scheme(ieq).run({ until: 0 });
  expect(auxiliary.q.mean()).toBeCloseTo(Math.sqrt(1.25), 14);
});

test('a run of a built-in scheme is not given another on loading', () => {
  rough.scheme('sav').run(plan).save(path);
  expect(() => load(path, { scheme: sav })).toThrow("built-in scheme 'sav'");
});

test('a blow-up stops the run and keeps the last good state', () => {
  expect(() => rough.scheme(euler).run({ dt: 0.1, until: 100 })).toThrow(
    expect.objectContaining({ code: 'diverged', run: expect.objectContaining({ ending: 'diverged' }) }),
  );
});

test('a step that is wrong but stable earns the usual warnings', () => {
  const wrong: OwnScheme = { name: 'wrong', step: ({ phi }) => ({ phi: phi.times(1.1) }) };
  const codes = rough
    .scheme(wrong)
    .run(plan)
    .warnings.map(({ code }) => code);
  expect(codes).toEqual(expect.arrayContaining(['energy-rise', 'mass-drift']));
});

test('a steady state ends the run', () => {
  const run = model
    .allenCahn()
    .grid({ n: 4 })
    .initial(0.5)
    .scheme(semi)
    .run({ dt: 0.1, until: 99, steady: 1e-6 });
  expect([run.ending, run.field.mean()]).toEqual(['steady', expect.closeTo(1, 5)]);
});

describe('mistakes are named', () => {
  const attempt = (parts: object, sim = rough) => sim.scheme({ ...semi, ...parts }).run(plan);
  type Step = (...args: Parameters<OwnScheme['step']>) => unknown;

  test.each<[Step, string]>([
    [({ phi }) => phi, 'must be { phi }'],
    [({ phi }) => ({ phi, r: 1 }), 'all that start returned, but got { phi, r }'],
    [() => ({ phi: 1 }), 'phi must be a grid function'],
    [({ phi }) => ({ phi: 2 * (phi as never) }), 'A grid function is not a number'],
    [({ phi, r }) => ({ phi: phi.times(r) }), 'argument of times must be a grid function'],
    [({ phi }) => ({ phi: phi.map((() => {}) as never) }), "map's function must be a number"],
    [({ phi }) => ({ phi: phi.times(NaN) }), "The phi that step of 'semi' returned is not finite"],
    [({ phi }, { solve }) => ({ phi: solve(phi as never, phi) }), 'tau must be a number'],
    [({ phi }, { solve }) => ({ phi: solve(1, phi, phi.times(-100)) }), 'solve did not converge'],
  ])('in a step: %#', (step, message) => expect(() => attempt({ step })).toThrow(message));

  test.each([
    [{ name: undefined }, 'name must be a label'],
    [{ step: undefined }, 'step must be a function'],
    [{ energy: () => 0 }, "has no option 'energy'"],
    [{ start: () => ({ mass: 1 }) }, "columns of the history, but got 'mass'"],
    [{ start: () => ({ r: NaN }) }, "cannot start. The r that start of 'semi' returned is not finite"],
    [{ start: () => {} }, 'must be an object'],
    [{ modifiedEnergy: () => {} }, 'must be a number'],
  ])('in a definition: %#', (parts, message) => expect(() => attempt(parts)).toThrow(message));

  test('what would be solved wrongly is refused', () => {
    expect(() => attempt({ step: (state: object) => state }, smooth)).toThrow('has a source');
    expect(() => attempt(ieq, coupled)).toThrow('F is for models of one field');
    expect(() => model.dendrite().scheme(semi)).toThrow('An own scheme cannot solve model.dendrite');
    expect(() => rough.scheme(semi).run({ tolerance: 1e-3 })).toThrow('cannot choose its steps');
  });

  test('a grid function kept from another run is refused', () => {
    let kept: unknown;
    const step: Step = ({ phi }) => ({ phi: (kept ??= phi) });
    attempt({ step });
    expect(() => attempt({ step })).toThrow('left over from another run');
  });
});
