/** Timing through the public interface. */
const { execFileSync } = require('node:child_process');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');

const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

function milliseconds(job) {
  const started = performance.now();
  job();
  return performance.now() - started;
}

/** The mean time of a step in a run of `steps`, without the setting up and the first `skipped` steps. */
function timeSteps(simulation, dt, steps, options = {}, skipped = Math.ceil(steps / 10)) {
  const marks = [];
  const onStep = (state) =>
    (state.steps === skipped || state.steps === steps) && marks.push(performance.now());
  const run = simulation.run({ dt, until: steps * dt, record: 100, progress: false, onStep, ...options });
  return { ms: (marks[1] - marks[0]) / (steps - skipped), run };
}

/** What a script prints as JSON in a new Node process, with the library's names in scope. */
function inFreshProcess(script) {
  const preamble = `const { model, field } = require(${JSON.stringify(ROOT)});`;
  return JSON.parse(execFileSync(process.execPath, ['-e', preamble + script], { encoding: 'utf8' }));
}

/** Prints rows of like objects as a Markdown table. */
function printTable(title, rows) {
  const names = Object.keys(rows[0]);
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toPrecision(3) : String(value ?? '-');
  const lines = [names, ...rows.map((row) => names.map((name) => cell(row[name])))];
  const widths = names.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const line of lines) console.log(`| ${line.map((text, i) => text.padEnd(widths[i])).join(' | ')} |`);
}

module.exports = { ROOT, inFreshProcess, median, milliseconds, printTable, timeSteps };
