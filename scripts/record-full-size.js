/**
 * node scripts/record-full-size.js SLUG TABLE...
 *
 * Runs tables of a paper at full size and records them for the scoreboard. Of the notebook it executes the cells up to
 * the table's last, except those that show another table or a figure.
 */
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { readNotebook, runNotebook, writeNotebook } = require('../dist/kernel/notebook');
const { gather } = require('../dist/kernel/reproduce/gather');
const { FULL_SIZE_RECORD, SHIPPED_NOTEBOOKS } = require('../dist/kernel/reproduce/notebooks');

async function record(slug, id, folder) {
  const notebook = readNotebook(path.join(SHIPPED_NOTEBOOKS, `${slug}.ipynb`));
  const verdictsOf = (cell) => gather({ cells: [cell] }).verdicts;
  const isWanted = (verdict) => verdict.kind === 'table' && verdict.id === id;
  const showsIt = (cell) => verdictsOf(cell).some(isWanted);
  const last = notebook.cells.findLastIndex(showsIt);
  if (last < 0) throw new Error(`The notebook of ${slug} does not show a Table ${id}.`);
  const cells = notebook.cells
    .slice(0, last + 1)
    .filter((cell) => showsIt(cell) || verdictsOf(cell).length === 0);
  const file = path.join(folder, `${slug}.ipynb`);
  writeNotebook(file, { ...notebook, cells });

  const { notebook: executed, error } = await runNotebook(file, { full: true });
  if (error) throw new Error(error.message);
  const { verdicts, tables } = gather(executed);
  const shown = verdicts.filter(({ kind }) => kind === 'table');
  const text = tables.filter((_, i) => isWanted(shown[i])).join('\n\n');
  console.log(text);

  const records = JSON.parse(fs.readFileSync(FULL_SIZE_RECORD, 'utf8'));
  records[slug] = { ...records[slug], [id]: { verdicts: verdicts.filter(isWanted), text: text.split('\n') } };
  fs.writeFileSync(FULL_SIZE_RECORD, `${JSON.stringify(records, null, 1)}\n`);
}

async function main([slug, ...ids]) {
  if (ids.length === 0) throw new Error('Usage: node scripts/record-full-size.js SLUG TABLE...');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-'));
  try {
    for (const id of ids) await record(slug, id, folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

main(process.argv.slice(2));
