/** Adaptive against fixed steps on Cahn-Hilliard coarsening, at equal final error. */
const { model, field } = require('..');
const { milliseconds, printTable } = require('./measure');

function compareUntil(until) {
  const mixture = model
    .cahnHilliard({ epsilon: 0.15 })
    .grid({ n: 64 })
    .initial(field.noise({ mean: 0.3, seed: 1 }));
  const simulation = mixture.scheme('sav', { stabilizer: 2 });
  const reference = simulation.run({ until, tolerance: 1e-8, progress: false }).field;
  function measure(options) {
    let run;
    const ms = milliseconds(
      () => (run = simulation.run({ until, record: 1000, progress: false, ...options })),
    );
    return { steps: run.steps, ms, error: run.field.minus(reference).norm() / reference.norm() };
  }

  // Fixed steps are halved until they are as accurate, and the cost is then interpolated to equal error.
  const fixed = [measure({ dt: 0.016 })];
  return [1e-4, 1e-5].map((tolerance) => {
    const chosen = measure({ tolerance });
    while (fixed.length < 2 || fixed.at(-1).error > chosen.error)
      fixed.push(measure({ dt: 0.016 / 2 ** fixed.length }));
    const at = Math.max(
      1,
      fixed.findIndex(({ error }) => error <= chosen.error),
    );
    const [coarse, fine] = [fixed[at - 1], fixed[at]];
    const share = 2 ** (-Math.log(chosen.error / fine.error) / Math.log(coarse.error / fine.error));
    return {
      until,
      tolerance: tolerance.toExponential(),
      'relative error': chosen.error,
      'adaptive steps': chosen.steps,
      'fixed steps for that error': Math.round(share * fine.steps),
      'time, fixed / adaptive': (share * fine.ms) / chosen.ms,
    };
  });
}

module.exports = function adaptive() {
  printTable('Cahn-Hilliard coarsening on 64^2 points, SAV BDF2', [100, 500].flatMap(compareUntil));
};
