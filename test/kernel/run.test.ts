import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { readNotebook, runNotebook } from '../../kernel/notebook';
import { CLI, installCopy, notebookJson, phasefield, scratchFolders, until } from './support';

const folder = scratchFolders();
const PLOTLY = 'application/vnd.plotly.v1+json';

function project(cells) {
  const cwd = folder();
  const file = path.join(cwd, 'a.ipynb');
  fs.writeFileSync(file, notebookJson(cells));
  return { cwd, file, copy: path.join(cwd, 'phasefield-output/a.ipynb') };
}

function outputsOf({ cells }) {
  return cells.map((cell) => cell.outputs);
}

const figures = `const figure = (size: number) => ({
  [Symbol.for('Jupyter.display')]: () => ({ '${PLOTLY}': { data: 'x'.repeat(size) }, 'image/png': 'AAAA' }),
});
console.log(figure(29000), figure(31000))`;

test('--full --in-place saves outputs without timings, ids or large figure data, and keeps the source', () => {
  const { cwd, file } = project([
    { cell_type: 'markdown', source: '# Title' },
    {
      source: 'const full = false // or true\nconsole.log(1); console.log(2); full',
      metadata: { execution: {} },
    },
    figures,
    "import { newDisplay } from 'tslab'; const slot = newDisplay(); slot.text('old')",
    { source: 'throw 1', metadata: { tags: ['raises-exception'] } },
    { source: 'throw 2', metadata: { tags: ['skip-execution'] } },
    "slot.text('new')",
  ]);
  expect(phasefield(['run', 'a.ipynb', '--full', '--in-place'], cwd)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const notebook = readNotebook(file);
  const outputs = outputsOf(notebook);
  expect(notebook.cells[1].source).toContain('const full = false');
  expect(notebook.cells[1].metadata).toEqual({});
  expect(outputs[1]).toEqual([
    { output_type: 'stream', name: 'stdout', text: '1\n2\n' },
    { output_type: 'execute_result', execution_count: 1, data: { 'text/plain': 'true' }, metadata: {} },
  ]);
  expect(outputs[2].map(({ data }) => PLOTLY in data)).toEqual([true, false]);
  expect(outputs[3]).toEqual([{ output_type: 'display_data', data: { 'text/plain': 'new' }, metadata: {} }]);
  expect(outputs.slice(4).map((list) => list.length)).toEqual([1, 0, 0]);
});

test('a notebook runs where it was installed, within node_modules', () => {
  const cwd = folder();
  const { root, cli } = installCopy(cwd);
  fs.mkdirSync(path.join(root, 'notebooks'));
  const file = path.join(root, 'notebooks/a.ipynb');
  fs.writeFileSync(
    file,
    notebookJson(['const sim = model.allenCahn()', 'sim.run({ until: 0 }).steps + process.pid']),
  );
  expect(phasefield(['run', file], cwd, {}, cli)).toMatchObject({ status: 0, stderr: '' });
});

test('a failing cell is named, the notebook is left alone, and the outputs so far are saved', () => {
  const stale = { source: '3', outputs: [{ output_type: 'stream', name: 'stdout', text: 'stale' }] };
  const { cwd, file, copy } = project([
    { cell_type: 'markdown' },
    '1',
    'console.log(2)\nthrow new Error("no")',
    stale,
  ]);
  const before = fs.readFileSync(file, 'utf8');
  const { status, stderr } = phasefield(['run', 'a.ipynb', '--in-place'], cwd);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Cell 3 of 'a.ipynb' \(In \[2\]\) failed:\nIn \[2\], line 2\n.*Error: no\n/s);
  expect(fs.readFileSync(file, 'utf8')).toBe(before);
  expect(outputsOf(readNotebook(copy)).slice(1)).toMatchObject([
    [{ output_type: 'execute_result' }],
    [{ text: '2\n' }, { ename: 'Error', evalue: 'no' }],
    [],
  ]);
});

test('Ctrl-C saves the outputs so far', async () => {
  const { cwd, copy } = project(['1', "require('fs').writeFileSync('begun', ''); for (;;);"]);
  const child = spawn(process.execPath, [CLI, 'run', 'a.ipynb'], { cwd });
  await until(() => fs.existsSync(path.join(cwd, 'begun')));
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(outputsOf(readNotebook(copy))).toMatchObject([[{ execution_count: 1 }], [{ ename: 'Interrupted' }]]);
});

test('runNotebook can keep all figure data, and reports a process that dies', async () => {
  const { notebook, error } = await runNotebook(project([figures, 'process.exit(3)']).file, {
    keepPlotly: true,
  });
  expect(outputsOf(notebook)[0].map(({ data }) => PLOTLY in data)).toEqual([true, true]);
  expect(error).toMatchObject({ cell: 2, evalue: expect.stringContaining('exit code 3') });
});

test.each([
  [['missing.ipynb'], "Cannot read 'missing.ipynb': there is no such file"],
  [['a.ipynb', '--output', '.'], "Cannot write '.': it is a folder"],
  [['a.ipynb', '--output', 'b.ipynb', '--in-place'], 'cannot be used with'],
])('run %j is refused before any cell runs', (args, message) => {
  const { cwd } = project(["require('fs').writeFileSync('begun', '')"]);
  expect(phasefield(['run', ...args], cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(fs.readdirSync(cwd)).toEqual(['a.ipynb']);
});
