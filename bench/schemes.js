/** The cost of a step of every scheme, and the share of it that is spent in transforms. The cases are in ./cases. */
const fs = require('node:fs');
const { Session } = require('node:inspector');
const path = require('node:path');
const library = require('..');
const { printTable, timeSteps } = require('./measure');

/** How long each case is timed. */
const MILLISECONDS = 400;
const START_UP = 6;

/** The samples in and under the two passes of src/compute/native/lines.c, as a share of those within a step. */
function transformShare({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = (node, pattern, isInside = false) => {
    const counts = isInside || pattern.test(node.callFrame.functionName);
    const below = (node.children ?? []).map((id) => samples(byId.get(id), pattern, counts));
    return below.reduce((a, b) => a + b, counts ? node.hitCount : 0);
  };
  return samples(nodes[0], /axis_(analyse|synthesise)/) / samples(nodes[0], /^tick$/);
}

function measure({ name, simulation, dt }) {
  const time = (steps, options) =>
    timeSteps(simulation, dt, START_UP + steps, { threads: 1, ...options }, START_UP);
  const steps = Math.min(5000, Math.ceil(MILLISECONDS / time(3).ms));
  // Other work on the machine can only add to a time.
  const [{ ms, run }] = [0, 1, 2].map(() => time(steps)).sort((a, b) => a.ms - b.ms);

  const session = new Session();
  let profile;
  session.connect();
  session.post('Profiler.enable');
  time(steps, {
    onStep(state) {
      if (state.steps === START_UP) session.post('Profiler.start');
      if (state.steps === START_UP + steps)
        session.post('Profiler.stop', (_, result) => (profile = result.profile));
    },
  });
  session.disconnect();

  const { n } = run.settings.grid;
  const share = transformShare(profile);
  return {
    case: name,
    n: n.join(' x '),
    'ms a step': ms,
    'ns a point': (1e6 * ms) / n.reduce((a, b) => a * b),
    'in transforms': share > 0 ? `${Math.round(100 * share)}%` : undefined,
    iterations: run.history.iterations?.at(-1),
  };
}

module.exports = function schemes(families) {
  const folder = path.join(__dirname, 'cases');
  const known = fs.readdirSync(folder).map((file) => path.basename(file, '.js'));
  for (const family of families.length > 0 ? families : known) {
    if (!known.includes(family))
      throw new Error(`There are no cases '${family}'. There are ${known.join(', ')}.`);
    printTable(`Schemes: ${family}`, require(path.join(folder, family))(library).map(measure));
  }
};
