import { field, model, PhasefieldError, study, type StoppedError } from '../../src';
import { bundleOf } from '../../src/display/bundle';
import { host } from '../../src/support/host';

const sim = model
  .allenCahn({ epsilon: 0.5 })
  .grid({ n: [24, 20] })
  .initial('0.1 + 0.3*cos(x)*sin(y)')
  .scheme('esi-sav');
const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

function failure(job: () => unknown): StoppedError {
  try {
    job();
  } catch (error) {
    expect(error).toBeInstanceOf(PhasefieldError);
    return error as StoppedError;
  }
  throw new Error('It did not fail.');
}

describe('the builder', () => {
  test('is immutable and free in its order; grids merge and schemes replace', () => {
    const base = model.allenCahn().grid({ n: 8 });
    const a = base
      .scheme('sav', { stabilizer: 1 })
      .scheme('esi-sav')
      .grid({ size: [1, 2, 3] })
      .initial(0.5);
    const b = model
      .allenCahn()
      .initial(0.5)
      .grid({ size: [1, 2, 3] })
      .scheme('esi-sav')
      .grid({ n: 8 });
    expect(a.run({ until: 1 }).settings).toEqual(b.run({ until: 1 }).settings);
    expect(base.run({ until: 0 }).settings).toMatchObject({ grid: { n: [8, 8] }, scheme: { name: 'sav' } });
  });

  test('settings are resolved, seed included, and give the same run again', () => {
    const run = model.cahnHilliard().grid({ n: 16 }).scheme('esi-sav').run({ until: 0.01 });
    expect(run.settings).toMatchObject({
      model: { name: 'cahnHilliard', epsilon: 0.05, mobility: 1 },
      initial: { phi: { shape: 'noise', seed: 1 } },
      scheme: { stepper: 'bdf2', startup: 'ramp', stabilizer: 0, scale: expect.any(Number) },
    });
    const {
      grid,
      scheme: { name, ...options },
      dt,
      until,
    } = run.settings;
    expect(
      model
        .cahnHilliard()
        .grid(grid)
        .scheme(name as never, options as never)
        .run({ dt, until }).field.values,
    ).toEqual(run.field.values);
  });

  test.each([
    [() => sim.scheme('esisav' as never), /The scheme must be one of 'esi-sav', .* but got 'esisav'/],
    [
      () => sim.scheme('esi-sav', { stabiliser: 1 } as never),
      /has no option 'stabiliser'. Its options are stabilizer, /,
    ],
    [
      () => sim.scheme('sav', { stepper: 'bdf3' as never }),
      /stepper must be one of 'bdf1', 'bdf2', 'cn', but got 'bdf3'/,
    ],
    [() => sim.scheme('esi-sav', { startup: 'exact' }).run(), /needs a known solution/],
    [
      () => sim.scheme('sav', { stabilizer: 9, offset: 0 }).initial(1).run(),
      /cannot start.*Raise offset from 0 to well above 177/,
    ],
    [() => sim.grid({ n: 1 }), /n must be a whole number of at least 2, but got 1/],
    [() => sim.grid({ n: [4, 4, 4, 4] }), /an array of 1 to 3/],
    [() => sim.grid({ size: [1] }).run(), /n is \[24, 20\] and size is \[1\]/],
    [() => sim.initial({ psi: 0 }), /has no option 'psi'/],
    [() => sim.initial([1, 2] as never), /must be a formula, a function/],
    [() => sim.run({ dt: -1 }), /dt must be a positive number, but got -1/],
    [() => sim.run({ until: NaN }), /until must be a number/],
    [() => sim.run({ until: 1, snapshots: [2] }), /from 0 to until = 1, but got 2/],
    [() => sim.run({ maxDt: 1 }), /needs a tolerance/],
    [
      () => sim.scheme('esi-sav', { stepper: 'bdf3' }).run({ tolerance: 1e-3 }),
      /cannot choose its steps.*bdf2/,
    ],
    [() => sim.run({ until: 1 }).continue({ until: 0.5 }), /absolute time of at least 1/],
    [() => sim.run({ until: 1 }).animate(), /needs snapshots/],
    [() => model.allenCahn({ epsilon: 1, kappa: 1 }), /not both/],
  ])('refuses bad input: %s', (job, message) => expect(failure(job).message).toMatch(message));

  test.each([
    [
      () => sim.grid({ n: [1000, 1000, 1000] }).run(),
      /needs \d+ GiB of WebAssembly memory, and the limit is 4 GiB/,
    ],
    [() => sim.grid({ n: [2e9] }).run(), /the limit is 4 GiB/],
    [
      () => sim.grid({ n: 2048 }).run({ dt: 1e-5, until: 1, snapshots: { every: 1e-5 } }),
      /100001 snapshots .* the limit is [\d.]+ GiB/,
    ],
    [() => sim.run({ dt: 1e-15, until: 1 }), /the limit is 1e12/],
    [() => sim.run({ dt: 1e-9, until: 1, record: 1 }), /the limit is ten million/],
  ])('refuses at once what cannot fit: %s', (job, message) =>
    expect(failure(job)).toMatchObject({ code: 'limit', message: expect.stringMatching(message) }),
  );
});

describe('time', () => {
  test('a step that divides the span is kept; another is shortened; the end is exact', () => {
    expect(sim.run({ dt: 0.1, until: 0.3 })).toMatchObject({ dt: 0.1, steps: 3, time: 0.3, ending: 'until' });
    expect(sim.run({ dt: 0.3, until: 1 })).toMatchObject({ dt: 0.25, steps: 4, time: 1 });
    expect(sim.run({ dt: 5, until: 0.01 })).toMatchObject({ dt: 0.01, steps: 1 });
  });

  test('snapshots are at the nearest step, with their true time', () => {
    const run = sim.run({ dt: 0.1, until: 1, snapshots: [1, 0, 0.34, 0.36] });
    expect(run.snapshots.map(({ time }) => time)).toEqual([0, 0.3, 0.4, 1]);
    expect(run.snapshots[1].field.values).toEqual(sim.run({ dt: 0.1, until: 0.3 }).field.values);
    const times = (every: number) =>
      sim.run({ dt: 0.1, until: 0.5, snapshots: { every } }).snapshots.map(({ time }) => time);
    expect(times(0.2)).toEqual([0, 0.2, 0.4, 0.5]);
    expect(times(1e-9)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);
    expect(times(7)).toEqual([0, 0.5]);
  });

  test('the history has the first and last states and is thinned to about 2000 rows', () => {
    const { history, field, energy } = sim.run({ dt: 0.1, until: 1, record: 4 });
    expect(Object.keys(history)).toEqual([
      'time',
      'dt',
      'energy',
      'modifiedEnergy',
      'mass',
      'min',
      'max',
      's',
      'xi',
      'V',
    ]);
    expect(history.time).toEqual([0, 0.4, 0.8, 1]);
    expect([history.energy[3], history.min[3], history.max[3]]).toEqual([energy, field.min(), field.max()]);
    expect(history.mass[3]).toBeCloseTo(field.integral(), 12);
    let long = sim
      .grid({ n: [4] })
      .initial(0.1)
      .run({ dt: 1e-3, until: 9.999 });
    expect(long.history.time.length).toBe(2001);
    for (let until = 20; until < 60; until += 10) long = long.continue({ until });
    expect(Math.abs(long.history.time.length - 2000)).toBeLessThan(750);
    expect([long.history.time[0], long.history.time.at(-1)]).toEqual([0, 50]);
  });

  test('50 + 50 steps are 100, with a source too, and the first run stays as it was', () => {
    const forced = model
      .allenCahn({ source: 'sin(x + 3*t)' })
      .grid({ n: 12 })
      .scheme('esi-sav', { stepper: 'bdf3' });
    const options = { dt: 0.007, snapshots: { every: 0.07 } };
    const half = forced.run({ ...options, until: 0.35 });
    const [parts, whole] = [half.continue({ until: 0.7 }), forced.run({ ...options, until: 0.7 })];
    expect(parts.field.values).toEqual(whole.field.values);
    expect(parts.history).toEqual(whole.history);
    expect(parts.snapshots).toEqual(whole.snapshots);
    expect([half.steps, half.history.time.length, half.snapshots.length, parts.steps]).toEqual([
      50, 51, 6, 100,
    ]);
  });

  test.each([
    ['bdf2', 2],
    ['cn', 2],
    ['bdf4', 4],
  ] as const)('%s keeps its order when the step changes', (stepper, order) => {
    const reference = sim.scheme('etdrk4').run({ dt: 0.002, until: 2 }).field;
    for (const ratio of [0.25, 2, 5]) {
      const error = (dt: number) =>
        sim
          .scheme('esi-sav', { stepper })
          .run({ dt, until: 1 })
          .continue({ dt: ratio * dt, until: 2 })
          .field.minus(reference)
          .norm();
      expect(Math.abs(Math.log2(error(0.01) / error(0.005)) - order)).toBeLessThan(0.3);
    }
  });
});

describe('adaptive steps', () => {
  test.each([
    ['sav', 'bdf2'],
    ['esi-sav', 'cn'],
  ] as const)('the error of %s %s follows the tolerance', (name, stepper) => {
    const reference = sim.scheme('etdrk4').run({ dt: 0.01, until: 5 }).field;
    const errors = [1e-4, 1e-5].map((tolerance) =>
      sim.scheme(name, { stepper }).run({ until: 5, tolerance }).field.minus(reference).norm(),
    );
    expect(Math.log10(errors[0] / errors[1])).toBeCloseTo(1, 0);
  });

  test('land on snapshots and the end, obey maxDt, and continue bit for bit', () => {
    const options = { tolerance: 1e-3, maxDt: 0.2, snapshots: { every: 1.1 } };
    const whole = sim.run({ ...options, until: 5 });
    expect(whole.snapshots.map(({ time }) => time)).toEqual([0, 1.1, 2.2, 3.3, 4.4, 5]);
    expect(Math.max(...whole.history.dt)).toBeLessThanOrEqual(0.2);
    expect(sim.run({ ...options, until: 2.2 }).continue({ until: 5 }).field.values).toEqual(
      whole.field.values,
    );
    expect(whole.continue({ dt: 0.1, until: 6 }).steps).toBe(whole.steps + 10);
  });

  test('recover from a first step that would blow up, and report a solution that does', () => {
    expect(codes(sim.initial(50).run({ dt: 10, until: 10, tolerance: 1e-3 }))).toEqual([]);
    const singular = model
      .gradientFlow({ potential: '-phi^3/3' })
      .grid({ n: [2] })
      .initial(1)
      .scheme('semi-implicit');
    const { code, run } = failure(() => singular.run({ until: 2, tolerance: 1e-3 }));
    expect(code).toBe('diverged');
    expect(run.time).toBeCloseTo(1, 1);
  });
});

describe('stopping and observing', () => {
  test('a run stops at a steady state or on a condition', () => {
    const steady = sim.initial(0.5).run({ dt: 0.1, until: 1000, steady: 1e-6, snapshots: { every: 5 } });
    expect(steady.ending).toBe('steady');
    expect(1 - steady.field.mean()).toBeCloseTo(0.5e-6, 6);
    expect(steady.snapshots.map(({ time }) => time)).toEqual([0, 5, steady.time]);
    const { ending, history } = sim.run({ dt: 0.1, until: 100, stopWhen: ({ field }) => field.max() > 0.6 });
    expect([ending, history.max.at(-2) > 0.6, history.max.at(-1) > 0.6]).toEqual(['condition', false, true]);
  });

  test('onStep sees every step, and cannot read a state that has passed', () => {
    const seen = [];
    const { history } = sim.run({
      dt: 0.1,
      until: 1,
      onStep: (state) => seen.push({ state, energy: state.energy }),
    });
    expect(seen.map(({ energy }) => energy)).toEqual(history.energy.slice(1));
    expect(seen.map(({ state }) => state.time)).toEqual(history.time.slice(1));
    expect(() => seen[0].state.field).toThrow('has moved on');
  });

  test('an interrupt keeps the run so far, which continues as if unbroken', () => {
    const stop = new Error('interrupt');
    const interruptible = jest.spyOn(host, 'interruptible').mockImplementation((job) => {
      expect(job).toThrow(stop);
      return false;
    });
    const onStep = ({ steps }) => {
      if (steps === 7) throw stop;
    };
    const { code, run } = failure(() => sim.run({ dt: 0.1, until: 2, snapshots: [0.5, 1.5], onStep }));
    expect(
      failure(() =>
        study.convergence(
          sim.initial(() => {
            throw stop;
          }),
        ),
      ),
    ).toMatchObject({ code: 'interrupted' });
    interruptible.mockRestore();
    expect([code, run.steps, run.ending]).toEqual(['interrupted', 7, 'interrupted']);
    expect(run.continue().snapshots).toEqual(sim.run({ dt: 0.1, until: 2, snapshots: [0.5, 1.5] }).snapshots);
  });
});

describe('failure', () => {
  test.each([
    ['a blow-up', sim.initial(3).scheme('semi-implicit', { stepper: 'bdf1' })],
    [
      'a step out of the potential',
      model.allenCahn({ potential: 'flory-huggins' }).grid({ n: 4 }).initial(0.5).scheme('semi-implicit'),
    ],
  ])('%s names step, time and a remedy, and keeps the last good state', (_, unstable) => {
    const { code, message, run } = failure(() => unstable.run({ dt: 1.5, until: 150, record: 1000 }));
    expect(code).toBe('diverged');
    expect(message).toMatch(new RegExp(`step ${run.steps + 1} \\(t = ${run.time + 1.5}\\).*Shorten dt`));
    expect(Number.isFinite(run.energy)).toBe(true);
    expect(run.field.minus(unstable.run({ dt: 1.5, until: run.time }).field).norm('max')).toBeLessThan(1e-15);
  });

  test('warnings come once each, and show with the run', () => {
    const mixture = model
      .cahnHilliard({ epsilon: 0.2 })
      .grid({ n: 64 })
      .initial(field.noise({ mean: 0.3, amplitude: 0.5 }));
    expect(codes(mixture.run({ until: 1 }))).toEqual([]);
    const leaky = mixture.scheme('theta-sav', { offset: 1, stabilizer: 2 }).run({ dt: 0.05, until: 1 });
    expect(codes(leaky)).toEqual(expect.arrayContaining(['factor-drift', 'mass-drift']));
    const longer = codes(leaky.continue({ until: 2 }));
    expect(longer).toEqual([...new Set([...codes(leaky), ...longer])]);
    expect(bundleOf(leaky)['text/plain']).toContain('Warning: The mean of phi');
    expect(codes(model.allenCahn({ epsilon: 0.02 }).grid({ n: 32 }).run())).toEqual(['unresolved']);
    expect(
      codes(sim.initial(0.5).scheme('semi-implicit', { stepper: 'bdf1' }).run({ dt: 1.2, until: 24 })),
    ).toEqual(['energy-rise']);
  });
});

test('runs draw themselves in 1, 2 and 3 dimensions, with several fields', () => {
  for (const n of [[16], [8, 6], [6, 5, 4]]) {
    const run = model
      .gradientFlow({ fields: ['u', 'v'], linear: 'k2' })
      .grid({ n })
      .run({ dt: 0.1, until: 0.2, snapshots: { every: 0.1 } });
    const figures = [run.plot(), run.plot({ field: 'v' }), run.plotSnapshots(), run.plotEnergy()];
    expect(figures.map(({ spec }) => spec.panels.length)).toEqual([2, 1, n.length === 1 ? 2 : 6, 1]);
    expect(run.animate().spec.frames.map(({ label }) => label)).toEqual(['t = 0', 't = 0.1', 't = 0.2']);
    expect(Object.keys(bundleOf(run)).sort()).toEqual([
      'application/vnd.plotly.v1+json',
      'image/png',
      'text/plain',
    ]);
  }
});
