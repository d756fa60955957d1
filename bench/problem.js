/** The problem of the step benchmark: ESI-SAV BDF2 for Cahn-Hilliard on a periodic box. baseline.py does the same. */
const { model } = require('..');

const DT = 1e-3;

function stepProblem(n, dimensions, equation = model.cahnHilliard({ epsilon: 0.1 })) {
  return equation
    .grid({ n: Array(dimensions).fill(n), size: 2 * Math.PI })
    .initial(`0.1 + 0.3*cos(3*x)*cos(2*y) + 0.2*sin(5*${dimensions === 3 ? 'z' : 'y'})`)
    .scheme('esi-sav', { stepper: 'bdf2', stabilizer: 2, scale: 100 });
}

module.exports = { DT, stepProblem };
