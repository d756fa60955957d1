/** Sweeps and `reproduce` on a real Slurm, with tasks that are killed and requeued: `npm run test:slurm`. */
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { promisify } = require('node:util');
const { field, load, model, study } = require('../..');
const { slurm, startCluster, until } = require('./cluster');

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-slurm-'));
const ODD_NAME = `it's $(touch planted) "100%j" é`;
let stop;
before(async () => void (stop = await startCluster(scratch)));
after(async () => {
  await stop?.();
  fs.rmSync(scratch, { recursive: true, force: true });
});

const filesIn = (folder, pattern) =>
  (fs.existsSync(folder) ? fs.readdirSync(folder) : []).filter((name) => pattern.test(name));
const runningTasks = () => slurm('squeue', '-h', '-r', '-t', 'R', '-o', '%i').split('\n').filter(Boolean);

test('a sweep survives a requeued and a killed task, and equals the same sweep on this machine', async () => {
  const folder = path.join(scratch, ODD_NAME);
  const mixture = model.cahnHilliard({ epsilon: 0.1 }).grid({ n: 128 }).initial(field.noise());
  const plan = { seeds: [1, 2, 3], dt: 1e-3, until: 20, progress: false };
  const submit = (wait) =>
    study.sweep(mixture, {
      ...plan,
      folder,
      checkpoint: { seconds: 0.2 },
      slurm: { args: ['--time=10'], wait },
    });
  const statuses = ({ cases }) => cases.map(({ status }) => status).sort();
  const stepsSaved = () =>
    Object.fromEntries(
      filesIn(folder, /running\.npz$/).map((name) => [name, load(path.join(folder, name)).steps]),
    );

  const submitted = await submit(false);
  assert.deepEqual(statuses(submitted), ['unfinished', 'unfinished', 'unfinished']);
  await until('two checkpoints', () => Object.values(stepsSaved()).filter((steps) => steps > 0).length === 2);
  const [requeued, killed] = runningTasks();
  slurm('scancel', '--signal=KILL', '--full', killed);
  slurm('scontrol', 'requeue', requeued);

  // No checkpoint may fall back, as one would if its task began again from time 0.
  const furthest = {};
  const setbacks = [];
  const watcher = setInterval(() => {
    try {
      for (const [name, steps] of Object.entries(stepsSaved())) {
        if (steps < furthest[name]) setbacks.push(name);
        furthest[name] = steps;
      }
    } catch (error) {
      if (error.cause?.code !== 'ENOENT') setbacks.push(error);
    }
  }, 100).unref();
  assert.deepEqual(statuses(await submit(true)), ['done', 'done', 'unfinished']);
  assert.equal(filesIn(folder, /\.log$/).length, 3);
  const gathered = await submit(true);
  clearInterval(watcher);
  assert.deepEqual(setbacks, []);
  assert.equal(filesIn(folder, /\.log$/).length, 4);

  const local = await study.sweep(mixture, { ...plan, folder: path.join(scratch, 'local') });
  assert.equal(gathered.toCSV(), local.toCSV());
  gathered.cases.forEach(({ run }, i) => {
    assert.deepEqual(run.field.values, local.cases[i].run.field.values);
    assert.deepEqual(run.history, local.cases[i].run.history);
  });
  assert.deepEqual(
    [scratch, folder].flatMap((place) => filesIn(place, /^planted/)),
    [],
  );
});

test('a refusal by Slurm is passed on', async () => {
  const options = {
    until: 0.1,
    folder: path.join(scratch, 'refused'),
    slurm: { args: ['--partition=none'] },
  };
  await assert.rejects(study.sweep(model.allenCahn(), options), /sbatch failed: .*invalid partition/is);
});

test('reproduce survives a requeued task, and gathers the verdicts that the notebook has', async () => {
  const folder = path.join(scratch, `papers ${ODD_NAME}`);
  const cli = path.join(__dirname, '../../dist/kernel/cli.js');
  const reproduce = async (...args) =>
    (await promisify(execFile)(process.execPath, [cli, 'reproduce', 'esi-sav', ...args])).stdout;
  const onSlurm = [
    '--slurm',
    '--sbatch=--time=20',
    '--sbatch=--cpus-per-task=2',
    '--checkpoint=0.5',
    '--output',
    folder,
  ];
  const scoreboard = (text) => /^Scoreboard[^]*as expected\.$/m.exec(text)[0];

  assert.match(await reproduce(...onSlurm, '--no-wait'), /Slurm job \d+ is at work/);
  const checkpoints = path.join(folder, 'esi-sav.checkpoints');
  await until('three checkpoints', () => filesIn(checkpoints, /\.npz$/).length >= 3, 300);
  slurm('scontrol', 'requeue', runningTasks()[0]);
  assert.equal(scoreboard(await reproduce(...onSlurm)), scoreboard(await reproduce('--saved')));
  assert.equal(
    fs.readFileSync(path.join(folder, filesIn(folder, /\.log$/)[0]), 'utf8').match(/^Executing esi-sav/gm)
      .length,
    2,
  );
  assert.deepEqual(filesIn(folder, /^esi-sav/), ['esi-sav.html', 'esi-sav.ipynb']);
});
