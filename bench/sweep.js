/**
 * A sweep on all cores, against the same runs in a loop on one. Starting the workers and all files are timed too.
 * Separate processes, which share nothing, show what the machine's cores can give.
 */
const { execFile } = require('node:child_process');
const { availableParallelism } = require('node:os');
const { promisify } = require('node:util');
const { field, model, study } = require('..');
const { median, printTable } = require('./measure');

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const PLAN = { dt: 1e-3, until: 25, progress: false };
const mixture = model.cahnHilliard({ epsilon: 0.1 }).grid({ n: 128 }).initial(field.noise());

const loop = (seeds) =>
  seeds.map((seed) => mixture.initial(field.noise({ seed })).run({ ...PLAN, threads: 1 }));

function inProcesses() {
  const cores = Math.min(availableParallelism(), SEEDS.length);
  const shares = Array.from({ length: cores }, (_, core) => SEEDS.filter((seed) => seed % cores === core));
  return Promise.all(shares.map((seeds) => promisify(execFile)(process.execPath, [__filename, ...seeds])));
}

async function milliseconds(job) {
  const started = performance.now();
  await job();
  return performance.now() - started;
}

module.exports = async function sweep() {
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const alone = await milliseconds(() => loop(SEEDS));
    const swept = await milliseconds(() => study.sweep(mixture, { ...PLAN, seeds: SEEDS }));
    rounds.push([alone / swept, alone / (await milliseconds(inProcesses))]);
  }
  const [sweep, processes] = [0, 1].map((i) => median(rounds.map((ratios) => ratios[i])));
  printTable('Eight runs of 25000 steps on 128^2 points', [
    { 'speed of the sweep / loop': sweep, 'speed of separate processes / loop': processes },
  ]);
};

if (require.main === module) loop(process.argv.slice(2).map(Number));
