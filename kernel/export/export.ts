/** `phasefield export`: finds the notebooks, executes those that need it, and writes a page or a site. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { PhasefieldError } from '../../src/support/errors';
import { clearStatus, showStatus } from '../../src/support/terminal';
import { type Notebook, OUTPUT_FOLDER, readNotebook, runNotebook } from '../notebook';
import { PLOTLY_MIME } from './content';
import { type Publication, SinglePage } from './page';
import { Site } from './site';

interface ExportOptions {
  output?: string;
  /** Undefined stands for executing only notebooks that have never been executed. */
  execute?: boolean;
}

function isFolder(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isDirectory();
}

/** The notebooks under a folder, but for checkpoints, packages and our own copies. */
function notebooksUnder(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
  entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return /\.ipynb$/i.test(file) ? [file] : [];
    return ['node_modules', OUTPUT_FOLDER].includes(entry.name) ? [] : notebooksUnder(file);
  });
}

/** Reads every notebook named, each once, so that a bad file is found before any long execution. */
function readAll(names: readonly string[]): Map<string, Notebook> {
  const files = names.flatMap((name) => {
    const found = isFolder(name) ? notebooksUnder(name) : [name];
    if (found.length === 0) throw new PhasefieldError('file', `There are no notebooks in '${name}'.`);
    return found;
  });
  const distinct = new Map(files.map((file) => [path.resolve(file), file]));
  return new Map([...distinct.values()].map((file) => [file, readNotebook(file)]));
}

function wasNeverExecuted({ cells }: Notebook): boolean {
  const code = cells.filter((cell) => cell.cell_type === 'code').filter(({ source }) => source.trim() !== '');
  return code.length > 0 && code.every((cell) => cell.execution_count === null && cell.outputs.length === 0);
}

function noteStaticFigures(file: string, { cells }: Notebook): void {
  const outputs = cells.flatMap((cell) => (cell.cell_type === 'code' ? cell.outputs : []));
  const bundles = outputs.map((output) => ('data' in output ? output.data : {}));
  const count = bundles.filter((data) => data['image/png'] && !data[PLOTLY_MIME]).length;
  if (count > 0)
    console.error(
      `${file} holds ${count} of its figures as images only; --execute draws them afresh, interactive.`,
    );
}

/** The notebook as its page is to show it. A failing cell is reported, and shown on the page. */
async function prepared(file: string, saved: Notebook, execute: boolean | undefined): Promise<Notebook> {
  if (!(execute ?? wasNeverExecuted(saved))) {
    if (execute === undefined) noteStaticFigures(file, saved);
    return saved;
  }
  console.error(`Executing ${file}${execute ? '' : ', which has no outputs yet (--no-execute skips this)'}`);
  const { notebook, error } = await runNotebook(file, {
    keepPlotly: true,
    onCell: (_cell, number, total) => showStatus(`${file}: ${number} of ${total} cells done`),
  }).finally(clearStatus);
  if (error) {
    console.error(`${error.message}\nThe page shows the outputs up to that cell.`);
    process.exitCode = 1;
  }
  return notebook;
}

/** One page for the name of one notebook, and otherwise a site. */
function publicationFor(names: readonly string[], files: string[], output: string | undefined): Publication {
  const isFileName = output !== undefined && /\.html?$/i.test(output);
  if (files.length === 1 && !names.some(isFolder))
    return new SinglePage(
      isFileName ? output : path.join(output ?? OUTPUT_FOLDER, `${path.parse(files[0]).name}.html`),
    );
  if (!isFileName) return new Site(output ?? path.join(OUTPUT_FOLDER, 'site'), files);
  const message = `Several notebooks make a site, so --output must be a folder, not '${output}'.`;
  throw new PhasefieldError('argument', message);
}

/** Exports the notebooks and folders `names`, and says which page to open. */
export async function exportNotebooks(
  names: readonly string[],
  { output, execute }: ExportOptions,
): Promise<void> {
  const notebooks = readAll(names);
  const publication = publicationFor(names, [...notebooks.keys()], output);
  for (const [file, saved] of notebooks) publication.add(file, await prepared(file, saved, execute));
  console.log(`Open ${publication.finish()} in a browser.`);
}
