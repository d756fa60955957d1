import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import { PhasefieldError } from '../../src/support/errors';
import { install } from '../install/install';
import { dataFolder } from '../install/places';
import { PACKAGE_ROOT } from '../package';

/** The ways to start Jupyter, best first. */
const LAUNCHERS = [
  ['jupyter-lab'],
  ['jupyter-notebook'],
  ['jupyter-nbclassic'],
  ...['jupyterlab', 'notebook'].flatMap((name) =>
    ['python3', 'python', 'py'].map((python) => [python, '-m', name]),
  ),
];

/** Copies the files that `to` lacks, and says for each file whether it did. */
function copyMissing(from: string, to: string): boolean[] {
  fs.mkdirSync(to, { recursive: true });
  const entries = fs.readdirSync(from, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
  return entries.flatMap((entry) => {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) return copyMissing(source, target);
    if (fs.lstatSync(target, { throwIfNoEntry: false })) return false;
    // Not copyFile, which would carry over the permissions of a read-only installation.
    fs.writeFileSync(target, fs.readFileSync(source), { flag: 'wx' });
    return true;
  });
}

async function lab(folder: string, jupyterOptions: string[]): Promise<void> {
  if (folder.startsWith('-'))
    throw new PhasefieldError(
      'argument',
      `Name the folder before Jupyter's options: phasefield lab . -- ${folder}`,
    );
  const copied = copyMissing(path.join(PACKAGE_ROOT, 'notebooks'), folder);
  const kept = copied.filter((isCopied) => !isCopied).length;
  console.log(
    `Notebooks in ${path.resolve(folder)}: ${copied.length - kept} copied, ${kept} already there and left alone`,
  );

  const launcher = LAUNCHERS.find(
    ([program, ...args]) => spawnSync(program, [...args, '--version']).status === 0,
  );
  if (!launcher) {
    const remedy =
      "Install it with 'pip install jupyterlab' or 'conda install -c conda-forge jupyterlab' and try again";
    throw new PhasefieldError(
      'unsupported',
      `Jupyter was not found. ${remedy}, or do without: 'phasefield run NOTEBOOK'.`,
    );
  }
  console.log(install(dataFolder({ user: true })).join('\n'));
  console.log(`Starting ${launcher.join(' ')}`);
  const [program, ...args] = launcher;
  const jupyter = spawn(program, [...args, ...jupyterOptions], { cwd: folder, stdio: 'inherit' });
  // Ctrl-C reaches Jupyter from the terminal, and Jupyter asks before it stops.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => jupyter.kill());
  const [code] = await once(jupyter, 'exit');
  process.exitCode = code ?? 1;
}

export const labCommand = new Command('lab')
  .description('copy the notebooks to a folder, keeping any that are there, and open it in Jupyter')
  .argument('[folder]', 'the working folder', 'phasefield-notebooks')
  .argument('[jupyter-options...]', 'passed on to Jupyter; put -- before them')
  .action(lab);
