/** How much memory a run takes, that it does not grow, and how soon a new process gives a result. */
const { inFreshProcess, median, milliseconds, printTable } = require('./measure');

const simulation = (n, stepper = 'bdf2') =>
  `model.cahnHilliard({ epsilon: 0.1 }).grid({ n: ${n} }).scheme('esi-sav', { stepper: '${stepper}', stabilizer: 2 })`;

const RESIDENT = 'process.memoryUsage.rss() / 2 ** 20';

function doublesPerPoint(stepper) {
  const peak = (n) =>
    inFreshProcess(
      `${simulation(n, stepper)}.run({ dt: 1e-3, until: 0.01 }); console.log(process.resourceUsage().maxRSS * 1024)`,
    );
  return (peak(2048) - peak(512)) / 8 / (2048 ** 2 - 512 ** 2);
}

module.exports = function memory() {
  printTable(
    'Growth of the peak resident memory from 512^2 to 2048^2 points',
    ['bdf2', 'bdf4'].map((stepper) => ({ stepper, 'doubles a point': doublesPerPoint(stepper) })),
  );

  const overSteps = inFreshProcess(`const seen = [];
    ${simulation(16)}.run({ dt: 1e-3, until: 1000, onStep: ({ steps }) => steps % 250000 === 0 && seen.push(${RESIDENT}) });
    console.log(JSON.stringify(seen));`);
  const overRuns = inFreshProcess(`const seen = [0, 0, 0, 0];
    for (let i = 0; i < 2000; i++) {
      ${simulation(128)}.run({ dt: 1e-3, until: 0.005 });
      seen[Math.floor(i / 500)] = Math.max(seen[Math.floor(i / 500)], ${RESIDENT});
    }
    console.log(JSON.stringify(seen));`);
  const quarters = (values) =>
    Object.fromEntries(values.map((value, i) => [`quarter ${i + 1}`, Math.round(value)]));
  printTable('Resident memory in MiB', [
    { over: 'a million steps', ...quarters(overSteps) },
    { over: '2000 runs', ...quarters(overRuns) },
  ]);

  const script = "console.log(model.allenCahn().scheme('esi-sav').run().energy)";
  const seconds = median([0, 1, 2].map(() => milliseconds(() => inFreshProcess(script)) / 1000));
  printTable('From starting Node to the result of the one-liner', [{ seconds }]);
};
