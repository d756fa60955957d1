import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command, Option } from 'commander';
import { PhasefieldError } from '../../src/support/errors';
import { clearStatus, showStatus } from '../../src/support/terminal';
import { type Notebook, OUTPUT_FOLDER, readNotebook, runNotebook, writeNotebook } from '../notebook';
import { stopSignal } from '../stop-signal';

interface Options {
  full?: boolean;
  output?: string;
  inPlace?: boolean;
}

function isSameFile(a: string, b: string): boolean {
  return fs.existsSync(a) && fs.existsSync(b) && fs.realpathSync.native(a) === fs.realpathSync.native(b);
}

/** A place in the output folder for a copy of `file`, which is never `file` itself. */
function copyPath(file: string): string {
  const copy = path.join(OUTPUT_FOLDER, path.basename(file));
  return isSameFile(copy, file) ? copy.replace(/(\.ipynb)?$/, '.executed.ipynb') : copy;
}

/** Finds out before a long execution, not after it, that its result cannot be saved. */
function checkWritable(file: string): void {
  try {
    if (/[\\/]$/.test(file) || fs.statSync(file, { throwIfNoEntry: false })?.isDirectory())
      throw new Error('it is a folder');
    let folder = path.dirname(path.resolve(file));
    while (!fs.existsSync(folder)) folder = path.dirname(folder);
    if (!fs.statSync(folder).isDirectory()) throw new Error(`'${folder}' is not a folder`);
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (cause) {
    throw new PhasefieldError('file', `Cannot write '${file}': ${(cause as Error).message}.`, { cause });
  }
}

function withSourcesOf(original: Notebook, executed: Notebook): Notebook {
  const cells = executed.cells.map((cell, index) => ({ ...cell, source: original.cells[index].source }));
  return { ...executed, cells };
}

async function run(file: string, { full, output, inPlace }: Options): Promise<void> {
  const original = readNotebook(file);
  const before = fs.readFileSync(file);
  const target = inPlace ? file : (output ?? copyPath(file));
  checkWritable(target);
  const signal = stopSignal();
  showStatus(`${file}: starting`);
  const { notebook, error } = await runNotebook(file, {
    full,
    signal,
    onCell: (_cell, number, total) => showStatus(`${file}: ${number} of ${total} cells done`),
  }).finally(clearStatus);

  const replaces = isSameFile(target, file);
  const wasEdited = replaces && !before.equals(fs.readFileSync(file));
  if (error || wasEdited) {
    const copy = replaces ? copyPath(file) : target;
    console.error(error?.message ?? `'${file}' was edited while it ran.`);
    process.exitCode = signal.aborted ? 130 : 1;
    writeNotebook(copy, notebook);
    console.error(`The outputs so far are in ${copy}; ${file} is unchanged.`);
    return;
  }
  const changed = writeNotebook(target, replaces ? withSourcesOf(original, notebook) : notebook);
  console.log(changed ? `Saved the executed notebook as ${target}` : `${target} is up to date`);
}

export const runCommand = new Command('run')
  .description('execute a notebook, without Jupyter, and save it with its outputs')
  .argument('<notebook>', 'an .ipynb file')
  .option('--full', "run with 'const full = true' in the first cell: the paper's own settings")
  .option('-o, --output <file>', `where to save it (default: in ./${OUTPUT_FOLDER}/)`)
  .addOption(new Option('--in-place', 'save over the notebook, if every cell succeeds').conflicts('output'))
  .action(run);
