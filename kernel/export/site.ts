/** Several notebooks as a folder of pages, which share their scripts and have an index. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { escapeHtml } from '../../src/display/text';
import { PhasefieldError } from '../../src/support/errors';
import { readBytes, writeAtomically } from '../../src/support/node';
import type { Notebook } from '../notebook';
import { blocksOf, titleOf } from './blocks';
import { ASSET_NAMES, documentHtml, GENERATOR, linkedFrom, notebookHtml, readAsset } from './html';
import type { Publication } from './page';

const INDEX = 'index.html';
const ASSET_FOLDER = 'phasefield-assets';

/**
 * The page of each notebook within the site, with forward slashes. Pages keep the notebooks' folders, from the
 * deepest that holds them all. Names that would still collide, even if only where case is ignored, get a number.
 */
function pageNames(files: readonly string[]): Map<string, string> {
  const folders = files.map((file) => path.dirname(file).split(path.sep));
  let shared = 0;
  while (folders.every((parts) => shared < parts.length && parts[shared] === folders[0][shared])) shared++;
  const taken = new Set([INDEX]);
  return new Map(
    files.map((file, index) => {
      // On Windows, notebooks on different drives share nothing, and a folder cannot be named `C:`.
      const parts = folders[index].slice(shared).map((part) => part.replace(/:$/, ''));
      const stem = [...parts, path.parse(file).name].join('/');
      let name = `${stem}.html`;
      for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}.html`;
      taken.add(name.toLowerCase());
      return [file, name];
    }),
  );
}

/** The address of the site's file `target` as seen from its page `from`. */
function address(from: string, target: string): string {
  const relative = path.posix.relative(path.posix.dirname(`/${from}`), `/${target}`);
  return relative.split('/').map(encodeURIComponent).join('/');
}

export class Site implements Publication {
  private readonly names: Map<string, string>;
  private readonly titles = new Map<string, string>();

  /** Starts a site for the notebooks in `files`. Refuses to replace pages from elsewhere. */
  constructor(
    private readonly folder: string,
    files: readonly string[],
  ) {
    this.names = pageNames(files.map((file) => path.resolve(file)));
    for (const name of [INDEX, ...this.names.values()]) {
      const file = path.join(folder, name);
      if (fs.existsSync(file) && !Buffer.from(readBytes(file)).includes(GENERATOR)) {
        const message = `Will not replace '${file}', which is no exported page: move it, or choose another --output.`;
        throw new PhasefieldError('file', message);
      }
    }
    for (const asset of ASSET_NAMES) this.write(`${ASSET_FOLDER}/${asset}`, readAsset(asset));
  }

  add(file: string, notebook: Notebook): void {
    const name = this.names.get(path.resolve(file))!;
    const title = titleOf(notebook) ?? path.parse(file).name;
    const pageOf = (other: string): string | undefined => {
      const page = this.names.get(other);
      return page && address(name, page);
    };
    const include = linkedFrom(address(name, ASSET_FOLDER));
    const blocks = blocksOf(notebook, { folder: path.dirname(file), pageOf });
    const nav = `<nav><a href="${address(name, INDEX)}">← All notebooks</a></nav>`;
    this.write(name, documentHtml(title, `${nav}\n${notebookHtml(blocks, include)}`, include));
    this.titles.set(name, title);
  }

  /** Writes the list of the pages added, by folder. */
  finish(): string | undefined {
    if (this.titles.size === 0) return undefined;
    const sections = new Map<string, string[]>([['.', []]]);
    for (const name of this.names.values()) {
      const title = this.titles.get(name);
      if (title === undefined) continue;
      const { dir, name: stem } = path.posix.parse(name);
      const item = `<li><a href="${address(INDEX, name)}">${escapeHtml(title)}</a> <small>${escapeHtml(stem)}</small></li>`;
      sections.set(dir || '.', [...(sections.get(dir || '.') ?? []), item]);
    }
    const lists = [...sections].map(
      ([dir, items]) => `${dir === '.' ? '' : `<h2>${escapeHtml(dir)}</h2>\n`}<ul>${items.join('\n')}</ul>`,
    );
    const body = `<main class="index">\n<h1>Notebooks</h1>\n${lists.join('\n')}\n</main>`;
    return this.write(INDEX, documentHtml('Notebooks', body, linkedFrom(ASSET_FOLDER)));
  }

  private write(name: string, content: string): string {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, content);
    return file;
  }
}
