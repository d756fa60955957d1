/** The package as a new user gets it, in an empty folder: `npm run test:package`. It needs the npm registry. */
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, test } = require('node:test');
const { pathToFileURL } = require('node:url');

const ROOT = path.join(__dirname, '../..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-package-'));
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

// npm passes its own settings on to scripts, and a new user has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/i.test(name)),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function installed(name, source) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  run(folder, 'npm', 'init', '--yes');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  return folder;
}

const PROGRAM = `
import { model, study } from 'phasefield';
const run = model.allenCahn().scheme('esi-sav').run();
run.plot().save('run.png');
run.plot().save('run.html');
const sweep = await study.sweep(model.allenCahn(), { seeds: [1, 2], until: 1 });
const threaded = model.allenCahn().grid({ n: 256 }).run({ until: 10 });
console.log(run.warnings.length + threaded.warnings.length, sweep.cases.map(({ status }) => status).join());
`;

function checkLibrary(folder) {
  fs.writeFileSync(path.join(folder, 'first.mjs'), PROGRAM);
  assert.equal(run(folder, process.execPath, 'first.mjs'), '0 done,done\n');
  assert.match(run(folder, 'npx', 'phasefield', 'install', '--prefix', 'jupyter'), /kernel/i);
  assert.ok(
    fs.existsSync(path.join(folder, 'jupyter/share/jupyter/labextensions/phasefield-plotly/package.json')),
  );
}

test('from the tarball: the library, and a sample of the notebooks', () => {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  const [tarball] = fs.readdirSync(scratch).filter((name) => name.endsWith('.tgz'));
  const folder = installed('tarball', path.join(scratch, tarball));
  checkLibrary(folder);
  const papers = ['esi-sav', 'r-gsav', 'lagrange', 'dewetting-pfem'];
  assert.match(run(folder, 'npx', 'phasefield', 'reproduce', ...papers), /Every verdict is as expected/);
  run(folder, 'npx', 'phasefield', 'run', 'node_modules/phasefield/notebooks/tour.ipynb');
});

test('from the last commit, by a git URL', () => {
  const folder = installed('git', `git+${pathToFileURL(ROOT)}`);
  checkLibrary(folder);
  assert.match(
    run(folder, 'npx', 'phasefield', 'reproduce', 'esi-sav', '--saved'),
    /Every verdict is as expected/,
  );
});
