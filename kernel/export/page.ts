/** One notebook as one file that needs nothing else. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { writeAtomically } from '../../src/support/node';
import type { Notebook } from '../notebook';
import { blocksOf, titleOf } from './blocks';
import { documentHtml, inline, notebookHtml } from './html';

/** Where the pages of executed notebooks go. Figures are live in those executed with `keepPlotly`. */
export interface Publication {
  /** Writes the page of a notebook. The images that its Markdown names are looked for beside `file`. */
  add(file: string, notebook: Notebook): void;
  /** Returns the path of the page to open, if any notebook was added. */
  finish(): string | undefined;
}

export class SinglePage implements Publication {
  private isWritten = false;

  /** Makes the folder of the file `page` at once, so that a long execution is not wasted on a bad path. */
  constructor(private readonly page: string) {
    fs.mkdirSync(path.dirname(page), { recursive: true });
    fs.accessSync(path.dirname(page), fs.constants.W_OK);
  }

  add(file: string, notebook: Notebook): void {
    const { dir, name } = path.parse(file);
    const body = notebookHtml(blocksOf(notebook, { folder: dir }), inline);
    writeAtomically(this.page, documentHtml(titleOf(notebook) ?? name, body, inline));
    this.isWritten = true;
  }

  finish(): string | undefined {
    return this.isWritten ? this.page : undefined;
  }
}
