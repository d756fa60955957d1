import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { field, load, model, study } from '../../src';
import { host } from '../../src/support/host';
import { batchScript } from '../../src/support/slurm';
import { scratchFolders } from '../kernel/support';

const folder = scratchFolders();
const mixture = (epsilon = 0.3, seed = 1) =>
  model
    .cahnHilliard({ epsilon })
    .grid({ n: [16, 12] })
    .initial(field.noise({ mean: 0.2, seed }));
const runFiles = (place: string) => fs.readdirSync(place).filter((name) => name.endsWith('.npz'));
afterEach(() => jest.restoreAllMocks());

test('every combination is the run that a loop would give, bit for bit', async () => {
  const sweep = await study.sweep(mixture(), {
    parameters: { epsilon: [0.3, 0.4] },
    schemes: { first: 'sav', second: ['esi-sav', { stepper: 'bdf3' }] },
    ...{ dts: [0.01, 0.003], seeds: [5, 6], until: 0.1, snapshots: [0, 0.05] },
    measure: { top: (run) => run.field.max() },
  });
  expect(sweep.cases).toHaveLength(16);
  for (const { parameters, scheme, dt, seed, status, run } of sweep.cases) {
    const chosen =
      scheme === 'first'
        ? mixture(parameters.epsilon, seed).scheme('sav')
        : mixture(parameters.epsilon, seed).scheme('esi-sav', { stepper: 'bdf3' });
    const direct = chosen.run({ dt, until: 0.1, snapshots: [0, 0.05] });
    expect(status).toBe('done');
    expect(run.history).toEqual(direct.history);
    expect([run, ...run.snapshots].map((state) => [...state.field.values])).toEqual(
      [direct, ...direct.snapshots].map((state) => [...state.field.values]),
    );
  }
  const [heading, first] = sweep.toCSV().split(/\r?\n/);
  expect(heading).toBe('epsilon,scheme,dt,seed,status,time,steps,energy,top,warnings');
  expect(first).toContain(
    `0.3,first,0.01,5,done,0.1,10,${sweep.cases[0].run.energy},${sweep.cases[0].run.field.max()},`,
  );
  expect(
    sweep
      .plot()
      .spec.panels.map(({ title }) => title)
      .at(-1),
  ).toBe('epsilon = 0.4, second, dt = 0.003, seed = 6');
});

test('a parameter reaches the formulas of the model and of the start, and a function may use it anywhere', async () => {
  const decay = model
    .gradientFlow({ potential: 'a*phi^2/2', parameters: { a: 1 } })
    .grid({ n: [4] })
    .initial('a')
    .scheme('etdrk4');
  const plan = { dt: 0.01, until: 1, threads: 1 };
  const byName = await study.sweep(decay, { parameters: { a: [0.5, 2] }, ...plan });
  for (const {
    parameters: { a },
    run,
  } of byName.cases)
    expect(run.field.mean()).toBeCloseTo(a * Math.exp(-a), 8);
  // These two starts have the same settings, and only their values tell them apart.
  const byFunction = await study.sweep(({ b }) => decay.initial(() => b), {
    parameters: { b: [1, 3] },
    ...plan,
  });
  for (const {
    parameters: { b },
    run,
  } of byFunction.cases)
    expect(run.field.mean()).toBeCloseTo(b / Math.E, 8);
});

test('a run that diverges, a damaged file and a measure that throws lose no other', async () => {
  const place = folder();
  const rough = mixture()
    .initial(field.noise({ amplitude: 4 }))
    .scheme('semi-implicit');
  const measure = { fussy: (run) => (run.steps > 15000 ? [][0].x : 1) };
  const options = { dts: [0.2, 2e-4, 1e-4], until: 2, folder: place, measure, record: 1000 };
  const sweep = await study.sweep(rough, options);
  expect(sweep.cases.map(({ status }) => status)).toEqual(['diverged', 'done', 'done']);
  expect(sweep.notes).toEqual([
    expect.stringMatching(/^Row 1: The run failed at step/),
    expect.stringMatching(/^Row 3: fussy could not/),
  ]);
  expect(sweep[Symbol.for('Jupyter.display')]()['text/html']).toContain('<img');
  expect(load(join(place, sweep.cases[1].file)).energy).toBe(sweep.cases[1].run.energy);
  expect(fs.readFileSync(join(place, 'sweep.csv'), 'utf8')).toBe(sweep.toCSV());

  fs.truncateSync(join(place, sweep.cases[1].file), 100);
  const again = await study.sweep(rough, options);
  expect(again.cases.map(({ status }) => status)).toEqual(['diverged', 'failed', 'done']);
  expect(again.cases[1].message).toMatch(/Delete the file/);
});

test('a stopped sweep goes on from its checkpoints, and a wider one reuses what is there', async () => {
  const place = folder();
  const options = { seeds: [1], dt: 1e-3, until: 12, folder: place, checkpoint: { seconds: 0.02 } };
  const stop = new AbortController();
  jest.spyOn(host, 'stopSignal').mockReturnValueOnce(stop.signal);
  const reached = () => Math.max(0, ...runFiles(place).map((name) => load(join(place, name)).steps));
  const watcher = setInterval(() => reached() > 0 && stop.abort(), 5);
  await expect(study.sweep(mixture(), options)).rejects.toMatchObject({ code: 'interrupted' });
  clearInterval(watcher);
  expect(runFiles(place)).toEqual([expect.stringMatching(/\.running\.npz$/)]);

  const [{ run, file }] = (await study.sweep(mixture(), { ...options, checkpoint: undefined })).cases;
  expect(run.history).toEqual(mixture().run({ dt: 1e-3, until: 12 }).history);
  const written = fs.statSync(join(place, file)).mtimeMs;
  const wider = await study.sweep(mixture(), { ...options, seeds: [2, 1], checkpoint: undefined });
  expect([wider.cases[1].file, fs.statSync(join(place, file)).mtimeMs]).toEqual([file, written]);
  expect(runFiles(place)).toHaveLength(2);
});

test('an own scheme is swept too, and one that throws fails alone', async () => {
  const still = { name: 'still', step: ({ phi }) => ({ phi }) };
  const broken = { name: 'broken', step: () => [][0].x };
  const sweep = await study.sweep(mixture(), { schemes: [broken, still], dt: 0.1, until: 0.2 });
  expect(sweep.cases.map(({ status }) => status)).toEqual(['failed', 'done']);
  expect(sweep.cases[1].run.energy).toBeCloseTo(mixture().run({ until: 0 }).energy, 10);
});

test.each([
  [
    { parameters: { epsilom: [1] } },
    /at epsilom = 1: model.cahnHilliard has no option 'epsilom'. Its options are epsilon/,
  ],
  [{ parameters: { epsilon: [0.1, -1] } }, /at epsilon = -1: .*positive/],
  [{ parameters: { epsilon: [] } }, /at least 1 item/],
  [{ seeds: [1, 1] }, /different values/],
  [{ dt: 1, dts: [1] }, /dt or dts/],
  [{ schemes: ['etdrk4'], tolerance: 1e-3 }, /at scheme = etdrk4: .*cannot choose its steps/],
  [{ measure: { energy: () => 1 } }, /already has a column 'energy'/],
  [{ slurm: {} }, /needs a folder/],
  [{ seeds: [...Array(10_001).keys()] }, /10001 runs, and the limit is 10000/],
  [{ until: 1e9, snapshots: { every: 1 } }, /need .* GiB, and the limit/],
])('refuses %#', async (options, message) => {
  await expect(study.sweep(mixture(), options)).rejects.toThrow(message);
});

test('seeds need noise', async () => {
  await expect(study.sweep(mixture().initial(0.1), { seeds: [1, 2] })).rejects.toThrow('field.noise()');
});

test('a batch script passes any text on as it is, and deals out more commands than an array has tasks', () => {
  const odd = `it's $(touch x) \`a\` "b" \\ %j\n#SBATCH --hold;*`;
  const commands = Array.from({ length: 1002 }, (_, i) => [
    '-e',
    'console.log(JSON.stringify(process.argv.slice(1)))',
    `${i}`,
    odd,
  ]);
  const script = join(folder(), 'job.sh');
  fs.writeFileSync(script, batchScript(commands));
  const printed = execFileSync('sh', [script], { env: { SLURM_ARRAY_TASK_ID: '1' }, encoding: 'utf8' });
  expect(
    printed
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    ['1', odd],
    ['1001', odd],
  ]);
});
