import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { parse } from 'papaparse';
import { Table, tableHtml } from '../../src/display/table';
import { formatNumber } from '../../src/display/text';

const table = new Table({
  title: 'Errors',
  columns: [
    { name: 'dt', values: [1 / 4, 1 / 8], format: 'step' },
    { name: 'error', values: [0.1 + 0.2, 1.23456789e-7], format: 'scientific', group: 'CN' },
    { name: 'rate', values: [undefined, 1.987], format: 'rate', group: 'CN' },
    { name: 'remark', values: ['coarse', undefined] },
  ],
  notes: ['At t = 2.'],
});

const withText = (text) =>
  new Table({ title: text, columns: [{ name: text, values: [text, -1] }], notes: [text] });

test.each([
  [1.23456e-4, 'scientific', '1.2346e-4'],
  [1 / 64, 'step', '1/64'],
  [1 / 3, 'step', '1/3'],
  [0.02, 'step', '0.02'],
  [6.25e-5, 'step', '6.25e-5'],
  [2, 'step', '2'],
  [-0.001, 'rate', '0.00'],
  [0.0123, 'percent', '1.2%'],
  [-3.5, 'percent', '-350%'],
  [1234567, 'general', '1234567'],
  [Math.PI, 'general', '3.1416'],
  [NaN, 'percent', 'NaN'],
])('%d as %s is %s', (value, format, expected) => {
  expect(formatNumber(value, format)).toBe(expected);
});

test('text is aligned under spanning headings', () => {
  expect(inspect(table).split('\n')).toEqual([
    'Errors',
    '           CN',
    ' dt      error  rate  remark',
    '---  ---------------  ------',
    '1/4  3.0000e-1        coarse',
    '1/8  1.2346e-7  1.99',
    'At t = 2.',
  ]);
});

test('groups too wide for a terminal continue below, beside the first column', () => {
  const groups = [...'abcdefgh'].map((group) => ({ name: group.repeat(30), values: [1], group }));
  const lines = String(new Table({ columns: [{ name: 'dt', values: [0.5] }, ...groups] })).split('\n');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(120);
  expect(lines.filter((line) => line.startsWith('0.5'))).toHaveLength(3);
});

test('CSV keeps every digit', () => {
  expect(table.toCSV()).toBe(
    'dt,CN error,CN rate,remark\n0.25,0.30000000000000004,,coarse\n0.125,1.23456789e-7,1.987,\n',
  );
});

test('LaTeX has booktabs rules and typeset numbers', () => {
  const latex = table.toLaTeX();
  expect(latex).toContain(' & \\multicolumn{2}{c}{CN} &  \\\\\n    \\cmidrule(lr){2-3}');
  expect(latex).toContain('$1/8$ & $1.2346 \\times 10^{-7}$ & $1.99$ &  \\\\\n    \\bottomrule');
});

test('a notebook gets HTML and text', () => {
  const bundle = table[Symbol.for('Jupyter.display')]();
  expect(bundle['text/html']).toMatch(/<th colspan="2"[^>]*>CN<\/th>/);
  expect(bundle['text/plain']).toBe(table.toString());
});

describe('text stays text', () => {
  test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1', '=1,"2"\n3'])('%j in CSV', (text) => {
    expect(parse(withText(text).toCSV().trim(), { delimiter: ',' }).data).toEqual([
      [`'${text}`],
      [`'${text}`],
      ['-1'],
    ]);
  });

  test('in HTML', () => {
    expect(tableHtml(withText('<i>&')).match(/&lt;i&gt;&amp;/g)).toHaveLength(4);
  });

  test('in Markdown', () => {
    expect(withText('a|b\n*c* $d$').toMarkdown()).toContain('| a\\|b \\*c\\* \\$d\\$ |\n| -1 |');
    expect(withText('# a').toMarkdown()).toMatch(/\n\\# a\n$/);
  });

  test('in LaTeX', () => {
    expect(withText('[\\x_1] 5% ε').toLaTeX()).toContain(
      '{[}\\textbackslash{}x\\_1] 5\\% \\ensuremath{\\varepsilon} \\\\',
    );
  });

  test('in a terminal', () => {
    expect(withText('a\u001b[2Jb').toString()).not.toContain('\u001b');
  });
});

test('save picks the format by the ending and refuses others', () => {
  const folder = mkdtempSync(join(tmpdir(), 'table-'));
  const formats = { 'a.CSV': table.toCSV(), 'a.md': table.toMarkdown(), 'a.tex': table.toLaTeX() };
  for (const [name, content] of Object.entries(formats)) {
    table.save(join(folder, name));
    expect(readFileSync(join(folder, name), 'utf8')).toBe(content);
  }
  expect(() => table.save(join(folder, 'a.xlsx'))).toThrow('.csv, .md or .tex');
  rmSync(folder, { recursive: true });
});

test('columns of unequal length are refused', () => {
  expect(() => new Table({ columns: [...table.columns, { name: 'short', values: [1] }] })).toThrow(
    "'short' must be an array of 2 entries",
  );
});
