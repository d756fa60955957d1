import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model, study, type StoppedError } from '../../src';

const { PI } = Math;
const SCHEMES = ['semi-implicit', 'ieq', 'sav'] as const;
const island = field.film({ length: 0.8, thickness: 0.25, center: 0 });
const halfBox = (options: Parameters<typeof model.dewetting>[0]) =>
  model
    .dewetting({ epsilon: 0.06, ...options })
    .grid({ n: [22, 20], size: [0.7, 0.6] })
    .initial(island);

describe.each(SCHEMES)('%s', (name) => {
  test.each([0, 1, 2])('a small wave grows at the linear rate, with power %i', (power) => {
    const k2 = PI ** 2 * (1 / 4 + 1 / 2.25);
    const rate = -(0.91 ** power + 0.2) * k2 * (3 * 0.09 - 1 + 0.04 * k2);
    const wave = model
      .dewetting({ epsilon: 0.2, contactAngle: PI / 2, power, mobilityFloor: 0.2 })
      .grid({ n: [24, 20], size: [2, 1.5] })
      .initial('0.3 + 1e-4*cos(pi*x/2)*cos(pi*y/1.5)');
    const { snapshots } = wave.scheme(name).run({ dt: 1e-4, snapshots: [0, 0.002] });
    const [before, after] = snapshots.map(({ field: phi }) =>
      phi.minus(wave.initial(0.3).scheme(name).run({ until: 0 }).field).norm(),
    );
    expect(Math.log(after / before) / 0.002 / rate).toBeCloseTo(1, 1.7);
  });

  test('the energy, with that of the substrate, converges at second order', () => {
    // For phi = (1 + cos(pi x) cos(pi y))/2 on the unit square: the gradient, the well and the substrate.
    const exact =
      (0.04 * PI ** 2) / 16 +
      (9 - 2 / 4 + 9 / 64) / 64 +
      ((0.2 * Math.cos(2)) / Math.SQRT2) * (2.5 / 24 - 0.5);
    const bump = model
      .dewetting({ epsilon: 0.2, contactAngle: 2 })
      .initial('(1 + cos(pi*x)*cos(pi*y))/2')
      .scheme(name);
    const [coarse, fine] = [1, 2].map(
      (k) => bump.grid({ n: [12 * k, 9 * k], size: 1 }).run({ until: 0 }).energy - exact,
    );
    expect(coarse / fine).toBeCloseTo(4, 0.5);
  });

  test('a saved run goes on bit for bit', () => {
    const folder = mkdtempSync(join(tmpdir(), 'dewetting-'));
    try {
      const start = halfBox({}).scheme(name);
      start.run({ dt: 0.01, until: 0.03 }).save(join(folder, 'run.npz'));
      const resumed = load(join(folder, 'run.npz')).continue({ until: 0.06 });
      expect(resumed.field.values).toEqual(start.run({ dt: 0.01, until: 0.06 }).field.values);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

test('the three schemes and the sharp interface settle on the same cap', () => {
  const [contactAngle, epsilon] = [2, 0.04];
  const box = halfBox({ epsilon, contactAngle }).grid({ n: [30, 32], size: [0.55, 0.6] });
  const films = SCHEMES.map((name) =>
    box.scheme(name).run({ dt: 0.025, until: 15, record: 100 }).field.unfold('x').measureFilm(),
  );
  const rectangle = [
    [-0.4, 0],
    [-0.4, 0.25],
    [0.4, 0.25],
    [0.4, 0],
  ];
  const [sharp] = model
    .sharpDewetting({ contactAngle })
    .grid({ n: 80 })
    .initial(rectangle)
    .run({ until: 0.03 }).curves;
  const cap = field.cap({ area: 0.2, contactAngle });
  // The polygon takes the contact angle along its end segments, which is an error of first order in their length.
  expect(Math.abs(sharp.contactPoints[1] - cap.contactRadius)).toBeLessThan(sharp.length / 80 / 2);
  expect(Math.abs(sharp.height - cap.height)).toBeLessThan(sharp.length / 80 / 2);
  for (const { contactPoints, contactAngles, thickness } of films) {
    // The phase field is within O(epsilon) of the sharp surface, and its discretisations are much nearer to each other.
    expect(Math.abs(contactPoints[1] - sharp.contactPoints[1])).toBeLessThan(epsilon / 2);
    expect(Math.abs(thickness.max() - sharp.height)).toBeLessThan(epsilon / 2);
    expect(Math.abs(contactAngles[1] - contactAngle)).toBeLessThan(0.07);
    expect(Math.abs(contactPoints[1] - films[0].contactPoints[1])).toBeLessThan(epsilon / 10);
    expect(Math.abs(thickness.max() - films[0].thickness.max())).toBeLessThan(epsilon / 10);
  }
});

test("the equilibrium is that of an independent solution by Newton's method", () => {
  const start = model
    .dewetting({ power: 0 })
    .grid({ n: 64, size: 1 })
    .initial(field.cap({ center: 0 }));
  const { contactPoints, contactAngles } = start.run({ dt: 10, until: 1e4, record: 100 }).field.measureFilm();
  expect(contactPoints[0]).toBeCloseTo(0.16906, 4);
  expect(contactAngles[0]).toBeCloseTo(2.27302, 4);
});

test('a contact line with drag turns the angle later, and without it in the limit', () => {
  const runs = [1, 100, 1e9, undefined].map((contactLineMobility) =>
    halfBox({ contactLineMobility }).scheme('ieq').run({ dt: 0.01, until: 0.1 }),
  );
  const [slow, middle, fast] = runs.map((run) => run.field.measureFilm().contactAngles[0]);
  expect(slow).toBeLessThan(middle - 0.1);
  expect(middle).toBeLessThan(fast - 0.1);
  expect(runs[2].field.minus(runs[3].field).norm('max')).toBeLessThan(1e-5);
  for (const { history } of runs)
    history.modifiedEnergy
      .slice(1)
      .forEach((value, i) => expect(value).toBeLessThan(history.modifiedEnergy[i]));
});

describe('the cosine scheme', () => {
  const film = model.dewetting({ epsilon: 0.1 });
  const plan = { dt: 0.01, until: 0.1 };
  const ridge = (u: string, height: string) => `tanh((0.4 - hypot(${u}, ${height}))/0.14)`;
  const flat = film
    .grid({ n: [15, 12], size: [0.8, 0.6] })
    .initial(ridge('x', 'y'))
    .run(plan);

  test('moves a ridge along either axis in 3D as in 2D', () => {
    const alongY = film
      .grid({ n: [15, 3, 12], size: [0.8, 2, 0.6] })
      .initial(ridge('x', 'z'))
      .run(plan);
    const alongX = film
      .grid({ n: [3, 15, 12], size: [2, 0.8, 0.6] })
      .initial(ridge('y', 'z'))
      .run(plan);
    flat.field.values.forEach((value, p) => {
      expect(alongX.field.values[15 * 13 + p]).toBeCloseTo(value, 11);
      expect(alongY.field.values[39 * Math.floor(p / 13) + (p % 13)]).toBeCloseTo(value, 11);
    });
    for (const { energy } of [alongX, alongY]) expect(energy).toBeCloseTo(2 * flat.energy, 12);
  });

  test('treats a wall as the mirror of a periodic box', () => {
    const grid = {
      n: [30, 12],
      size: [1.6, 0.6],
      origin: [-0.8 + 0.8 / 30, 0],
      boundary: ['periodic', 'no-flux'],
    } as const;
    const { values } = film.grid(grid).initial(ridge('x', 'y')).run(plan).field;
    flat.field.unfold('x').values.forEach((value, p) => expect(values[p]).toBeCloseTo(value, 11));
  });

  test('keeps the last good state when it blows up', () => {
    let stopped: StoppedError | undefined;
    try {
      halfBox({}).scheme('semi-implicit', { stabilizer: 0, biharmonic: 0 }).run({ dt: 0.1, record: 1000 });
    } catch (error) {
      stopped = error as StoppedError;
    }
    expect(stopped?.code).toBe('diverged');
    expect(Number.isFinite(stopped?.run.energy)).toBe(true);
  });
});

test('a study compares the three schemes, although their points differ', () => {
  const { schemes } = study.compare(halfBox({}), {
    schemes: SCHEMES,
    dts: [0.001],
    until: 0.02,
    reference: { scheme: 'ieq', dt: 0.0005 },
  });
  expect(Object.values(schemes).map(({ errors }) => errors[0] < 0.02)).toEqual([true, true, true]);
});

test('a jump moves under elements, and is refused where it would stand still', () => {
  const jump = halfBox({}).initial('x < 0.4 and y < 0.25 ? 1 : -1');
  const { history } = jump.scheme('sav').run({ dt: 0.01, until: 0.1 });
  expect(history.energy.at(-1)).toBeLessThan(0.8 * history.energy[0]);
  for (const name of ['ieq', 'semi-implicit'] as const)
    expect(() => jump.scheme(name).run()).toThrow('never move');
});

test('what a scheme cannot do is refused', () => {
  const film = model.dewetting();
  expect(() => model.dewetting({ contactAngle: 135 })).toThrow('an angle in radians');
  expect(() => model.dewetting({ contactLineMobility: 1 }).scheme('sav')).toThrow(
    "no contactLineMobility. Use 'ieq'",
  );
  expect(() => film.scheme('ieq').run({ tolerance: 1e-3 })).toThrow('cannot choose its steps');
  expect(() => film.grid({ n: [8] }).run()).toThrow('2D or 3D');
  expect(() => film.grid({ boundary: 'periodic' }).run()).toThrow("'no-flux' on the last axis");
  expect(() =>
    film
      .grid({ n: [8, 8, 8] })
      .scheme('ieq')
      .run(),
  ).toThrow("Use 'semi-implicit'");
  expect(() => film.scheme('ieq', { offset: 1e-6 }).run()).toThrow('Raise offset');
  expect(() => film.scheme('sav', { offset: 0 }).run()).toThrow('Raise offset');
});
