import * as fs from 'node:fs';
import * as path from 'node:path';
import { readNotebook, runNotebook, writeNotebook } from '../../kernel/notebook';
import { notebookJson, scratchFolders } from './support';

const folder = scratchFolders();

function saved(content) {
  const file = path.join(folder(), 'a.ipynb');
  fs.writeFileSync(file, content);
  return file;
}

const clean = notebookJson(['const φ = 1\nφ']);

test.each([
  ['a byte-order mark', `\ufeff${clean}`],
  ['CRLF in the file and its cells', notebookJson(['const φ = 1\r\nφ']).replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['its source as lines', notebookJson([{ source: ['const φ = 1\n', 'φ'] }])],
])('a notebook with %s reads like a clean one', (_name, content) => {
  expect(readNotebook(saved(content))).toEqual(readNotebook(saved(clean)));
});

test.each([
  ['', 'it is empty'],
  [clean.slice(0, 50), 'it is not JSON'],
  [`{\n<<<<<<< HEAD\n`, 'merge conflict'],
  [Buffer.from('{"é": 1}', 'latin1'), 'not text in UTF-8'],
  ['[1]', 'no list of cells'],
  ['{"nbformat": 3, "worksheets": []}', 'nbformat 3'],
  [notebookJson(['1', { source: 5 }]), 'the source of cell 2 is 5'],
  [notebookJson([{ cell_type: 'heading' }]), "the type of cell 1 is 'heading'"],
])('an unreadable file is refused with the cause (%#)', (content, cause) => {
  const file = saved(content);
  expect(() => readNotebook(file)).toThrow(cause);
  expect(() => readNotebook(file)).toThrow(file);
});

test('cells keep their ids, and those without a usable one get the same every time', () => {
  const file = saved(notebookJson([{ id: 'cell-2' }, {}, { id: 'cell-2' }, { id: 'not valid' }]));
  expect(readNotebook(file).cells.map(({ id }) => id)).toEqual(['cell-2', 'cell-2a', 'cell-3', 'cell-4']);
});

test('what is written reads back, and is not written again', () => {
  const data = { 'text/html': ['a\n', 'b'], 'application/json': ['a\n', 'b'] };
  const notebook = readNotebook(
    saved(notebookJson([{ outputs: [{ output_type: 'display_data', data, metadata: {} }] }])),
  );
  const file = path.join(folder(), 'new', 'b.ipynb');
  expect(writeNotebook(file, notebook)).toBe(true);
  expect(JSON.parse(fs.readFileSync(file, 'utf8')).cells[0].outputs[0].data).toEqual(data);
  expect(readNotebook(file)).toEqual(notebook);
  expect(writeNotebook(file, readNotebook(file))).toBe(false);
});

test('a notebook in another language is not run', async () => {
  const file = saved(notebookJson(['print(1)'], { kernelspec: { name: 'python3', language: 'python' } }));
  await expect(runNotebook(file)).rejects.toThrow("for the kernel 'python3'");
});

test('a full run needs the switch in the first code cell', async () => {
  const file = saved(notebookJson(['// const full = false', 'const full = false']));
  await expect(runNotebook(file, { full: true })).rejects.toThrow("lacks the line 'const full = false'");
});
