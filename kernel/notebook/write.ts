/** Writes notebooks laid out as Jupyter does, so that saving from either side makes no needless difference. */
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { isRecord } from '../../src/support/check';
import { writeAtomically } from '../../src/support/node';
import { type Cell, mapText, type Notebook, type Output } from './format';

function lines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function storedOutput(output: Output): object {
  if (output.output_type === 'error') return output;
  if (output.output_type === 'stream') return { ...output, text: lines(output.text) };
  const data = mapText(output.data, (value, type) =>
    /^text\/|^image\/svg\+xml$|^application\/javascript$/.test(type) ? lines(String(value)) : value,
  );
  return { ...output, data };
}

function storedCell(cell: Cell): object {
  const stored = { ...cell, source: lines(cell.source) };
  return cell.cell_type === 'code' ? { ...stored, outputs: cell.outputs.map(storedOutput) } : stored;
}

function sortKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Saves a notebook, making its folder if need be. Returns false, and leaves the file alone, if it is the same. */
export function writeNotebook(path: string, notebook: Notebook): boolean {
  const text = `${JSON.stringify({ ...notebook, cells: notebook.cells.map(storedCell) }, sortKeys, 1)}\n`;
  if (!fs.existsSync(path)) {
    fs.mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, text);
    return true;
  }
  const existing = fs.statSync(path);
  if (existing.isFile() && fs.readFileSync(path, 'utf8') === text) return false;
  writeAtomically(fs.realpathSync(path), text);
  fs.chmodSync(path, existing.mode);
  return true;
}
