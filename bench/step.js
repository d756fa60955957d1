/** The step benchmark, beside SciPy and native FFTW. */
const { model } = require('..');
const { median, printTable, timeSteps } = require('./measure');
const { nativeFftw, scipy } = require('./peers');
const { DT, stepProblem } = require('./problem');

const ROUNDS = 5;

/** Points a side, dimensions, and steps for about half a second. The first third, in which threads start, is not timed. */
const GRIDS = [
  [64, 2, 6000],
  [128, 2, 2400],
  [256, 2, 480],
  [512, 2, 105],
  [1024, 2, 24],
  [64, 3, 90],
];

module.exports = function step(chosen) {
  const [peer, limit] = [scipy(), nativeFftw()];
  const own = model.gradientFlow({ linear: '0.01*k2', potential: '(phi^2 - 1)^2/4', flow: 'conserved' });
  const grids = GRIDS.filter(
    ([n, dimensions]) => chosen.length === 0 || chosen.includes(`${n}^${dimensions}`),
  );
  const rows = grids.map(([n, dimensions, steps]) => {
    const builtIn = stepProblem(n, dimensions);
    const time = (simulation, threads) => timeSteps(simulation, DT, steps, { threads }, steps / 3);
    // The contestants take turns, so that a slow spell of the machine falls on all of them.
    const rounds = Array.from({ length: ROUNDS }, () => {
      const [users, walled] = [stepProblem(n, dimensions, own), builtIn.grid({ boundary: 'no-flux' })].map(
        (other) => time(other, 1).ms,
      );
      const [alone, ours] = [time(builtIn, 1), time(builtIn)];
      const [theirs, twoWorkers] = [1, 2].map((workers) => peer(n, dimensions, steps, workers));
      const gap = Math.abs(ours.run.energy - theirs.energy);
      if (!(gap < 1e-10)) throw new Error(`On ${n}^${dimensions} the final energies differ by ${gap}.`);
      if (ours.run.energy !== alone.run.energy) throw new Error('The result depends on the threads.');
      return {
        ours: ours.ms,
        alone: alone.ms,
        users,
        walled,
        theirs: theirs.meanMsPerStep,
        twoWorkers: twoWorkers.meanMsPerStep,
      };
    });
    const typical = (quantity) => median(rounds.map(quantity));
    return {
      grid: `${n}^${dimensions}`,
      'speed / SciPy': typical(({ ours, theirs }) => theirs / ours),
      'with one thread': typical(({ alone, theirs }) => theirs / alone),
      'speed / SciPy with two workers': typical(({ ours, twoWorkers }) => twoWorkers / ours),
      'time with one thread / native transforms': typical(({ alone }) => alone) / limit(n, dimensions, steps),
      'gradientFlow / built-in': typical(({ alone, users }) => users / alone),
      'no-flux / periodic': typical(({ alone, walled }) => walled / alone),
    };
  });
  printTable('A step. The final energies agree with SciPy to 1e-10.', rows);
};
