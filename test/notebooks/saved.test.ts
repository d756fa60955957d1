/** The course and PFHub notebooks judge themselves when they run. This reads what they said. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readNotebook } from '../../kernel/notebook/read';

const NOTEBOOKS = join(__dirname, '../../notebooks');

function codeCells(file: string) {
  return readNotebook(join(NOTEBOOKS, file)).cells.flatMap((cell) =>
    cell.cell_type === 'code' ? [{ ...cell, shown: JSON.stringify(cell.outputs) }] : [],
  );
}

const lessons = readdirSync(join(NOTEBOOKS, 'course'))
  .filter((file) => file.endsWith('.ipynb'))
  .map((file) => join('course', file));

test.each([...lessons, 'pfhub.ipynb', 'tour.ipynb'])('%s was run to its end without an error', (file) => {
  for (const { execution_count, outputs } of codeCells(file)) {
    expect(execution_count).not.toBeNull();
    expect(outputs.map(({ output_type }) => output_type)).not.toContain('error');
  }
});

test.each(lessons)('each exercise of %s waits for an answer, and accepts its solution', (file) => {
  const checked = codeCells(file).filter(({ source }) => /^check[A-Z]\w*\(/m.test(source));
  const said = checked.map(({ shown }) => /Waiting|Correct!|Not yet/.exec(shown)?.[0]);
  expect(said).toEqual([...Array(3).fill('Waiting'), ...Array(3).fill('Correct!')]);
});

test('every verdict of the PFHub notebook holds', () => {
  const shown = codeCells('pfhub.ipynb').map((cell) => cell.shown);
  expect(shown.join().match(/holds \||FAILS/g)).toEqual(Array(17).fill('holds |'));
});
