/**
 * `npm run manual` writes the generated pages, and the picture of each model that has none (delete one to redraw it).
 * With --check it writes nothing, and fails if anything is out of date.
 */
const fs = require('node:fs');
const path = require('node:path');
const prettier = require('prettier');
const { model } = require('../..');
const { readSaved, SHIPPED_NOTEBOOKS } = require('../../dist/kernel/reproduce/notebooks');
const { scoreboardMarkdown } = require('../../dist/kernel/reproduce/scoreboard');
const { PAPERS } = require('../../dist/src/papers/paper');

const pages = {
  ...require('./pages'),
  // What `phasefield reproduce --saved --report` writes.
  'docs/reproduction.md': () =>
    scoreboardMarkdown(PAPERS.map((paper) => readSaved(paper, SHIPPED_NOTEBOOKS).score)),
};

const root = path.join(__dirname, '../..');
const isCheck = process.argv.includes('--check');

function update(name, content) {
  console.log(isCheck ? `${name} is out of date: run npm run manual` : `Wrote ${name}`);
  if (isCheck) process.exitCode = 1;
  else fs.writeFileSync(path.join(root, name), content());
}

async function main() {
  for (const [name, page] of Object.entries(pages)) {
    const filepath = path.join(root, name);
    const text = await prettier.format(page(), { ...(await prettier.resolveConfig(filepath)), filepath });
    if (!fs.existsSync(filepath) || fs.readFileSync(filepath, 'utf8') !== text) update(name, () => text);
  }
  for (const [name, create] of Object.entries(model)) {
    const picture = `docs/images/models/${name}.png`;
    const draw = () =>
      Buffer.from(create().run().plot()[Symbol.for('Jupyter.display')]()['image/png'], 'base64');
    if (!fs.existsSync(path.join(root, picture))) update(picture, draw);
  }
}

main();
