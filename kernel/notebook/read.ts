/** Reads notebook files as editors save them. */
import { isRecord, show } from '../../src/support/check';
import { PhasefieldError } from '../../src/support/errors';
import { readBytes } from '../../src/support/node';
import { type Cell, mapText, type Metadata, type MimeBundle, type Notebook, type Output } from './format';

function decode(bytes: Uint8Array): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  const encoding = isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('it is not text in UTF-8 or UTF-16');
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    if (/^<{7} /m.test(text)) throw new Error('it has the marks of an unresolved merge conflict');
    throw new Error(`it is not JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

function record(value: unknown): Metadata {
  return isRecord(value) ? value : {};
}

function joined(lines: unknown): unknown {
  return Array.isArray(lines) && lines.every((line) => typeof line === 'string') ? lines.join('') : lines;
}

function joinBundle(bundle: unknown): MimeBundle {
  return mapText(record(bundle), joined);
}

function readOutput(output: Metadata): Output {
  if ('text' in output) return { ...output, text: joined(output.text) } as Output;
  return ('data' in output ? { ...output, data: joinBundle(output.data) } : output) as Output;
}

function readCell(cell: Metadata, id: string, number: number): Cell {
  const { cell_type, outputs, execution_count, attachments } = cell;
  if (cell_type !== 'code' && cell_type !== 'markdown' && cell_type !== 'raw')
    throw new Error(`the type of cell ${number} is ${show(cell_type)}, not 'code', 'markdown' or 'raw'`);
  const source = joined(cell.source);
  if (typeof source !== 'string')
    throw new Error(`the source of cell ${number} is ${show(source)}, not text`);
  const common = { id, metadata: record(cell.metadata), source: source.replace(/\r\n?/g, '\n') };
  if (cell_type === 'code') {
    return {
      ...common,
      cell_type,
      execution_count: typeof execution_count === 'number' ? execution_count : null,
      outputs: Array.isArray(outputs) ? outputs.filter(isRecord).map(readOutput) : [],
    };
  }
  if (!isRecord(attachments)) return { ...common, cell_type };
  const files = Object.entries(attachments).map(([name, bundle]) => [name, joinBundle(bundle)]);
  return { ...common, cell_type, attachments: Object.fromEntries(files) };
}

/** Each cell's own id if it is valid and unique, or else one made from its position. */
function cellIds(cells: readonly Metadata[]): string[] {
  const given = cells.map(({ id }) => id);
  return given.map((id, index) => {
    if (typeof id === 'string' && /^[\w-]{1,64}$/.test(id) && given.indexOf(id) === index) return id;
    let fresh = `cell-${index + 1}`;
    while (given.includes(fresh)) fresh += 'a';
    return fresh;
  });
}

function notebookOf(json: unknown): Notebook {
  const { nbformat, nbformat_minor, metadata, cells } = record(json);
  if (typeof nbformat === 'number' && nbformat !== 4)
    throw new Error(`it is in nbformat ${nbformat}, not 4; open it in Jupyter and save it to convert it`);
  if (!Array.isArray(cells)) throw new Error('it has no list of cells');
  const ids = cellIds(cells.map(record));
  return {
    nbformat: 4,
    nbformat_minor: Math.max(5, Number(nbformat_minor) || 0),
    metadata: record(metadata),
    cells: cells.map((cell, index) => readCell(record(cell), ids[index], index + 1)),
  };
}

/** Reads a notebook for any kernel. Throws a `PhasefieldError` that says what is wrong with the file. */
export function readNotebook(path: string): Notebook {
  const bytes = readBytes(path);
  try {
    return notebookOf(parseJson(decode(bytes)));
  } catch (cause) {
    const message = `Cannot read '${path}' as a notebook: ${(cause as Error).message}.`;
    throw new PhasefieldError('file', message, { cause });
  }
}
