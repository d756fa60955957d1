/** Notebooks and commands for the tests of exporting and of the front ends. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { KERNELSPEC } from '../../kernel/notebook/format';
import { phasefield, scratchFolders } from './support';

export const markdown = (source: string, rest = {}) => ({
  cell_type: 'markdown',
  metadata: {},
  source,
  ...rest,
});

export const code = (source: string, ...outputs: object[]) => ({
  cell_type: 'code',
  metadata: {},
  source,
  outputs,
  execution_count: outputs.length > 0 ? 1 : null,
});

export const shown = (data: object) => ({ output_type: 'display_data', data, metadata: {} });

export const notebookOf = (...cells: object[]) => ({
  nbformat: 4,
  nbformat_minor: 4,
  metadata: { kernelspec: KERNELSPEC },
  cells,
});

/** A folder that is removed after the file's tests, and ways to work in it. */
export function workFolder() {
  const root = scratchFolders()();
  const at = (name: string) => path.join(root, name);
  return {
    at,
    read: (name: string) => fs.readFileSync(at(name), 'utf8'),
    write(name: string, content: string | object) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), typeof content === 'string' ? content : JSON.stringify(content));
    },
    phasefield: (...args: string[]) => phasefield(args, root),
  };
}
