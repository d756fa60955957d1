/** The step benchmark: ESI-SAV BDF2 for Cahn-Hilliard, beside SciPy and native FFTW. */
const { model } = require('..');
const { median, printTable, timeSteps } = require('./measure');
const { nativeFftw, scipy } = require('./peers');

const DT = 1e-3;
const ROUNDS = 5;

/** Points a side, dimensions, and steps for about a quarter of a second. */
const GRIDS = [
  [64, 2, 4000],
  [128, 2, 1200],
  [256, 2, 300],
  [512, 2, 70],
  [1024, 2, 20],
  [64, 3, 70],
];

function problem(equation, n, dimensions) {
  return equation
    .grid({ n: Array(dimensions).fill(n), size: 2 * Math.PI })
    .initial(`0.1 + 0.3*cos(3*x)*cos(2*y) + 0.2*sin(5*${dimensions === 3 ? 'z' : 'y'})`)
    .scheme('esi-sav', { stepper: 'bdf2', stabilizer: 2, scale: 100 });
}

module.exports = function step() {
  const [peer, limit] = [scipy(), nativeFftw()];
  const own = model.gradientFlow({ linear: '0.01*k2', potential: '(phi^2 - 1)^2/4', flow: 'conserved' });
  const rows = GRIDS.map(([n, dimensions, steps]) => {
    const builtIn = problem(model.cahnHilliard({ epsilon: 0.1 }), n, dimensions);
    const simulations = [builtIn, problem(own, n, dimensions), builtIn.grid({ boundary: 'no-flux' })];
    // The contestants take turns, so that a slow spell of the machine falls on all of them.
    const rounds = Array.from({ length: ROUNDS }, () => {
      const [ours, users, walled] = simulations.map((simulation) =>
        timeSteps(simulation, DT, steps, { threads: 1 }),
      );
      const theirs = peer(n, dimensions, steps);
      const gap = Math.abs(ours.run.energy - theirs.energy);
      if (!(gap < 1e-10)) throw new Error(`On ${n}^${dimensions} the final energies differ by ${gap}.`);
      return { ours: ours.ms, users: users.ms, walled: walled.ms, theirs: theirs.msPerStep };
    });
    const typical = (quantity) => median(rounds.map(quantity));
    return {
      grid: `${n}^${dimensions}`,
      'speed / SciPy': typical(({ ours, theirs }) => theirs / ours),
      'time / native transforms': typical(({ ours }) => ours) / limit(n, dimensions, steps),
      'gradientFlow / built-in': typical(({ ours, users }) => users / ours),
      'no-flux / periodic': typical(({ ours, walled }) => walled / ours),
    };
  });
  printTable('A step on one core. The final energies agree with SciPy to 1e-10.', rows);
};
