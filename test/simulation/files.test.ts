import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { field, load, model, type Run } from '../../src';
import { decodeNpz, encodeNpz } from '../../src/files/npz';

const folder = mkdtempSync(join(tmpdir(), 'phasefield-'));
afterAll(() => rmSync(folder, { recursive: true }));
const path = (name: string) => join(folder, name);

/** The run of the fixture: two fields, a source, walls along one axis and a third-order scheme. */
const coupled = model
  .gradientFlow({
    fields: ['u', 'v'],
    linear: 'a*k2',
    potential: '(u^2 - 1)^2/4 + u^2*v^2/2',
    flow: { u: 'conserved' },
    source: { v: 'sin(t)*cos(y)' },
    parameters: { a: 0.5 },
  })
  .grid({ n: [6, 5], size: [2 * Math.PI, Math.PI], boundary: ['periodic', 'no-flux'] })
  .initial({ u: field.noise({ mean: 0.2, seed: 7 }), v: (x, y) => Math.sin(x) * Math.cos(y) })
  .scheme('esi-sav', { stepper: 'bdf3', stabilizer: 1 });
const plan = { dt: 0.01, until: 0.1, snapshots: [0, 0.05] };

const content = ({
  time,
  steps,
  dt,
  energy,
  fields,
  snapshots,
  history,
  warnings,
  settings,
  ending,
}: Run) => ({ time, steps, dt, energy, fields, snapshots, history, warnings, settings, ending });

function reloaded(run: Run): Run {
  run.save(path('run.npz'));
  return load(path('run.npz'));
}

describe('a saved run', () => {
  test.each([
    ['fixed steps', () => coupled.run(plan)],
    ['no step yet', () => coupled.run({ dt: 0.01, until: 0 })],
    ['adaptive steps', () => coupled.scheme('sav').run({ until: 0.1, tolerance: 1e-4 })],
    ['a manufactured solution', () => model.allenCahn().grid({ n: 8 }).exact('sin(x + t)').run(plan)],
  ])('with %s opens whole and continues bit for bit', (_, make) => {
    const run = make();
    expect(content(reloaded(run))).toEqual(content(run));
    expect(content(reloaded(run).continue({ until: 0.2 }))).toEqual(content(run.continue({ until: 0.2 })));
  });

  test.each(Object.entries(model))('of model.%s opens and continues', (_, create) => {
    const { dt } = create().run({ until: 0 });
    const run = create().run({ dt, until: 2 * dt });
    expect(reloaded(run).continue({ until: 3 * dt }).history).toEqual(
      run.continue({ until: 3 * dt }).history,
    );
  });

  test('of format version 1 opens, and continues as a run of today does', () => {
    const [saved, fresh] = [load(join(__dirname, 'fixtures/version-1.npz')), coupled.run(plan)];
    expect(saved).toMatchObject({
      time: 0.1,
      steps: 10,
      dt: 0.01,
      settings: { initial: { u: { seed: 7 } } },
    });
    expect(saved.history.time).toEqual(fresh.history.time);
    expect(saved.snapshots[1].fields.v.minus(fresh.snapshots[1].fields.v).norm('max')).toBeLessThan(1e-13);
    const [a, b] = [saved, fresh].map((run) => run.continue({ until: 0.3 }).fields);
    expect(Math.max(a.u.minus(b.u).norm('max'), a.v.minus(b.v).norm('max'))).toBeLessThan(1e-12);
  });

  test('is a checkpoint from which a killed run finishes unchanged', () => {
    const onStep = ({ steps }) => {
      if (steps === 4) throw new Error('killed');
    };
    expect(() =>
      coupled.run({ ...plan, onStep, checkpoint: { path: path('checkpoint.npz'), seconds: 0 } }),
    ).toThrow('killed');
    const checkpoint = load(path('checkpoint.npz'));
    expect([checkpoint.steps, checkpoint.ending]).toEqual([3, 'running']);
    const [finished, whole] = [checkpoint.continue(), coupled.run(plan)];
    expect({ ...content(finished), settings: undefined }).toEqual({ ...content(whole), settings: undefined });
  });

  test('goes to a bad path with an error before any work, and leaves nothing behind', () => {
    const onStep = jest.fn();
    expect(() => coupled.run({ onStep, checkpoint: { path: path('absent/run.npz') } })).toThrow(
      'no such file or folder',
    );
    expect(onStep).not.toHaveBeenCalled();
    expect(() => coupled.run(plan).save(folder)).toThrow('it is a folder');
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  describe('that cannot be read says why', () => {
    const bytes = readFileSync(join(__dirname, 'fixtures/version-1.npz'));
    const entries = decodeNpz(bytes, 'fixture');
    const withMeta = (from: string, to: string) =>
      encodeNpz({ ...entries, meta: (entries.meta as string).replace(from, to) });
    test.each([
      ['truncated', bytes.subarray(0, 3000), /cut short|truncated/],
      ['no archive', 'time,energy\n', /not a/],
      [
        'foreign',
        encodeNpz({ a: { values: new Float64Array(1), shape: [1] } }),
        /not one that run.save wrote/,
      ],
      ['newer', withMeta('"version":1', '"version":2'), /format version 2, from a newer phasefield/],
      ['of an unknown model', withMeta('gradientFlow', 'plasma'), /from a newer phasefield.*'plasma'/],
      [
        'incomplete',
        encodeNpz({ ...entries, 'fields/u': { values: new Float64Array(1), shape: [1] } }),
        /fields\/u is missing or has the wrong size/,
      ],
    ])('%s', (_, written, message) => {
      writeFileSync(path('bad.npz'), written);
      expect(() => load(path('bad.npz'))).toThrow(message);
    });
  });
});

describe('a field', () => {
  const { u } = coupled.run(plan).fields;
  const start = (name: string, options?: object) =>
    model
      .allenCahn()
      .initial(field.load(path(name), options))
      .run({ until: 0, snapshots: [0] }).snapshots[0].field;

  test.each(['u.npy', 'u.CSV'])('comes back from %s exactly, on square cells', (name) => {
    u.save(path(name));
    const again = start(name);
    expect([again.shape, again.values]).toEqual([u.shape, u.values]);
    expect(again.grid.spacing[0]).toBeCloseTo(again.grid.spacing[1], 14);
    expect(() =>
      model
        .allenCahn()
        .grid({ n: 8 })
        .initial(field.load(path(name)))
        .run(),
    ).toThrow('has 6 × 5 values, but the grid has 8 × 8');
  });

  test('goes to VTK with its first point and spacing', () => {
    u.save(path('u.vtk'));
    expect(readFileSync(path('u.vtk'), 'latin1')).toContain(`DIMENSIONS 6 5 1\nORIGIN 0 ${Math.PI / 10} 0`);
    expect(() => u.save(path('u.png'))).toThrow('.npy, .csv or .vtk');
  });

  test('comes from a picture upright', () => {
    const picture = new PNG({ width: 3, height: 2 });
    picture.data.fill(255).fill(0, 0, 3);
    writeFileSync(path('corner.png'), PNG.sync.write(picture));
    expect([...start('corner.png').values]).toEqual([1, -1, 1, 1, 1, 1]);
    expect([...start('corner.png', { range: [1, 0] }).values]).toEqual([0, 1, 0, 0, 0, 0]);
  });

  test('with a gap in it is refused', () => {
    writeFileSync(path('gap.csv'), '1,2\nnan,4\n');
    expect(() => start('gap.csv')).toThrow(/is NaN at x = 3.14159, y = 0/);
  });
});
