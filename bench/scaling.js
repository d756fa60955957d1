/** How the time of a step grows with the grid, against N log N. */
const { median, printTable, timeSteps } = require('./measure');
const { DT, stepProblem } = require('./problem');

const SIDES = { 2: [128, 256, 512, 1024, 2048], 3: [32, 64, 128] };

module.exports = function scaling() {
  const rows = Object.entries(SIDES).flatMap(([dimensions, sides]) => {
    const costs = sides.map((n) => {
      const points = n ** dimensions;
      const steps = 3 * Math.max(3, Math.round(1e7 / points));
      const perPoint = (threads) =>
        median(
          [0, 1, 2].map(
            () => timeSteps(stepProblem(n, Number(dimensions)), DT, steps, { threads }, steps / 3).ms,
          ),
        ) /
        points /
        Math.log(points);
      return { n, usual: perPoint(), alone: perPoint(1) };
    });
    return costs.map(({ n, usual, alone }) => ({
      grid: `${n}^${dimensions}`,
      'all threads': usual / costs[0].usual,
      'one thread': alone / costs[0].alone,
    }));
  });
  printTable('Time of a step over N log N, relative to the smallest grid of its dimension', rows);
};
