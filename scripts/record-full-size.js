/**
 * node scripts/record-full-size.js [--no-variants] SLUG TABLE...
 *
 * Runs tables of a paper at full size and records them for the scoreboard. Of the notebook it executes the cells up to
 * the last that shows one of them, except those that show only other tables or figures. So name tables that share
 * variables together.
 */
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { readNotebook, runNotebook, writeNotebook } = require('../dist/kernel/notebook');
const { gather } = require('../dist/kernel/reproduce/gather');
const { FULL_SIZE_RECORD, SHIPPED_NOTEBOOKS } = require('../dist/kernel/reproduce/notebooks');

const { values: flags, positionals } = parseArgs({
  options: { 'no-variants': { type: 'boolean' } },
  allowPositionals: true,
});

const verdictsOf = (cell) => gather({ cells: [cell] }).verdicts;
const isTable = (id) => (verdict) =>
  verdict.kind === 'table' && verdict.id === id && !(flags['no-variants'] && verdict.variant);

/** The notebook, cut down to what the tables need. */
function excerpt(slug, ids) {
  const notebook = readNotebook(path.join(SHIPPED_NOTEBOOKS, `${slug}.ipynb`));
  const missing = ids.find((id) => !gather(notebook).verdicts.some(isTable(id)));
  if (missing) throw new Error(`The notebook of ${slug} does not show a Table ${missing}.`);
  const isWanted = (cell) => ids.some((id) => verdictsOf(cell).some(isTable(id)));
  const cells = notebook.cells
    .slice(0, notebook.cells.findLastIndex(isWanted) + 1)
    .filter((cell) => isWanted(cell) || verdictsOf(cell).length === 0);
  return { ...notebook, cells };
}

async function record(slug, ids, folder) {
  const file = path.join(folder, `${slug}.ipynb`);
  writeNotebook(file, excerpt(slug, ids));
  const { notebook, error } = await runNotebook(file, { full: true });
  if (error) throw new Error(error.message);

  const { verdicts, tables } = gather(notebook);
  const shown = verdicts.filter(({ kind }) => kind === 'table');
  const records = JSON.parse(fs.readFileSync(FULL_SIZE_RECORD, 'utf8'));
  for (const id of ids) {
    const text = tables.filter((_, i) => isTable(id)(shown[i])).join('\n\n');
    console.log(text);
    records[slug] = {
      ...records[slug],
      [id]: { verdicts: shown.filter(isTable(id)), text: text.split('\n') },
    };
  }
  fs.writeFileSync(FULL_SIZE_RECORD, `${JSON.stringify(records, null, 1)}\n`);
}

async function main([slug, ...ids]) {
  if (ids.length === 0)
    throw new Error('Usage: node scripts/record-full-size.js [--no-variants] SLUG TABLE...');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-'));
  try {
    await record(slug, ids, folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

main(positionals);
