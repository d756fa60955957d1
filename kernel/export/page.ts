/** One notebook as one file that needs nothing else. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { writeAtomically } from '../../src/support/node';
import type { Notebook } from '../notebook';
import { blocksOf, titleOf } from './blocks';
import { documentHtml, inline, notebookHtml } from './html';

/**
 * Writes the page of a notebook to `file`, making its folder if need be. Figures are live if the notebook was
 * executed with `keepPlotly`. Images that its Markdown names are looked for in `notebookFolder`.
 */
export function writePage(file: string, notebook: Notebook, notebookFolder: string): void {
  const body = notebookHtml(blocksOf(notebook, { folder: notebookFolder }), inline);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, documentHtml(titleOf(notebook) ?? path.parse(file).name, body, inline));
}
