import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

export const ROOT = path.join(__dirname, '../..');
export const CLI = path.join(ROOT, 'dist/kernel/cli.js');

/** A cell that declares `slow()`, a run that lasts long enough for a progress bar on any machine. */
export const SLOW_RUN = `function slow(options = {}) {
  const pause = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  return model.allenCahn().grid({ n: 16 }).run({ dt: 0.01, until: 0.16, onStep: pause, ...options });
}`;

/** A source of empty folders, all removed after the file's tests. Call it at the top level. */
export function scratchFolders() {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-')));
  afterAll(() => fs.rmSync(parent, { recursive: true, force: true }));
  return () => fs.mkdtempSync(path.join(parent, 'é '));
}

/** Puts the built package, without its notebooks, into the node_modules of `folder`. */
export function installCopy(folder: string) {
  const root = path.join(folder, 'node_modules/phasefield');
  for (const part of ['package.json', 'dist/src', 'dist/kernel', 'build/fftw.wasm', 'build/fftw-shared.wasm'])
    fs.cpSync(path.join(ROOT, part), path.join(root, part), { recursive: true });
  for (const part of ['node_modules', 'dist/frontend'])
    fs.symlinkSync(path.join(ROOT, part), path.join(root, part), 'junction');
  return { root, cli: path.join(root, 'dist/kernel/cli.js') };
}

export function phasefield(args: string[], cwd: string, env = {}, cli = CLI) {
  return spawnSync(process.execPath, [cli, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
}

/** The JSON of a notebook. A string stands for a code cell. */
export function notebookJson(cells: (string | object)[], metadata = {}) {
  const code = (source) => ({ cell_type: 'code', metadata: {}, source, outputs: [], execution_count: null });
  const listed = cells.map((cell) => (typeof cell === 'string' ? code(cell) : { ...code(''), ...cell }));
  return JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata, cells: listed }, null, 1);
}

export async function until(isReady: () => unknown) {
  const deadline = Date.now() + 90_000;
  while (!isReady()) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${isReady}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
