/** A sweep on all cores, against the same runs in a loop on one. Starting the workers and all files are timed too. */
const { field, model, study } = require('..');
const { median, printTable } = require('./measure');

const seeds = [1, 2, 3, 4, 5, 6, 7, 8];

async function milliseconds(job) {
  const started = performance.now();
  await job();
  return performance.now() - started;
}

module.exports = async function sweep() {
  const mixture = model.cahnHilliard({ epsilon: 0.1 }).grid({ n: 128 }).initial(field.noise());
  const rows = [];
  for (const steps of [10_000, 40_000]) {
    const plan = { dt: 1e-3, until: steps * 1e-3, progress: false };
    const loop = () =>
      seeds.map((seed) => mixture.initial(field.noise({ seed })).run({ ...plan, threads: 1 }));
    const ratios = [];
    for (let round = 0; round < 3; round++)
      ratios.push(
        (await milliseconds(loop)) / (await milliseconds(() => study.sweep(mixture, { ...plan, seeds }))),
      );
    rows.push({ 'steps of a run': steps, 'speed of the sweep / loop': median(ratios) });
  }
  printTable('Eight runs on 128^2 points', rows);
};
