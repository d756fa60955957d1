/** The installed kernel against Debian's Jupyter packages. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { readNotebook } from '../../kernel/notebook';
import { notebookJson, phasefield, scratchFolders, SLOW_RUN } from '../kernel/support';

const cwd = scratchFolders()();
const env = { JUPYTER_DATA_DIR: path.join(cwd, 'data'), JUPYTER_CONFIG_DIR: path.join(cwd, 'config') };

function python(...args: string[]) {
  const { status, stdout, stderr } = spawnSync('/usr/bin/python3', args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`python3 ${args.join(' ')} failed:\n${stderr}`);
  return stdout + stderr;
}

beforeAll(() => expect(phasefield(['install'], cwd, env).status).toBe(0));

test('passes jupyter_kernel_test, with nothing skipped, and restarts', () => {
  expect(python(path.join(__dirname, 'protocol.py'))).toMatch(/Ran 12 tests.*\n\nOK\n/);
});

test('nbconvert and phasefield run save the same valid outputs, with no trace of progress bars', () => {
  const cells = [
    SLOW_RUN,
    'slow().time > 0',
    `console.log('before', paper('esi-sav')); slow(); console.log('after')`,
  ];
  fs.writeFileSync(
    path.join(cwd, 'a.ipynb'),
    notebookJson(cells, { kernelspec: { name: 'phasefield', display_name: '' } }),
  );
  python('-m', 'nbconvert', '--execute', '--to', 'notebook', '--output', 'jupyter.ipynb', 'a.ipynb');
  expect(phasefield(['run', 'a.ipynb', '--output', 'node.ipynb'], cwd).status).toBe(0);
  python(
    '-W',
    'error::UserWarning',
    '-c',
    "import json, nbformat; nbformat.validate(json.load(open('node.ipynb', 'rb')))",
  );
  const [jupyter, node] = ['jupyter.ipynb', 'node.ipynb'].map((name) =>
    readNotebook(path.join(cwd, name)).cells.map((cell) => cell.cell_type === 'code' && cell.outputs),
  );
  expect(node.map((outputs) => outputs && outputs.length)).toEqual([0, 1, 3]);
  expect(jupyter).toEqual(node);
});
