import { gather } from '../../kernel/reproduce/gather';
import { score } from '../../kernel/reproduce/score';
import { scoreboardMarkdown, scoreboardText } from '../../kernel/reproduce/scoreboard';
import { VERDICT_MIME } from '../../src/papers/verdict';

const PAPER = {
  slug: 'demo',
  authors: ['Author'],
  title: 'Title',
  source: 'Journal',
  tables: {
    1: {
      shows: 'Errors',
      rows: { name: 'dt', values: [1] },
      columns: {
        a: { printed: '1', expected: 'close', expectedInFull: 'digits' },
        b: { printed: '1', expected: 'differs' },
      },
      variants: { other: { a: 'order' } },
    },
  },
  figures: { 2: { shows: 'Energy', failing: ['converges'] } },
  errata: ['The norm is *L2*.'],
};

const table = (grades, rest = {}) => {
  const columns = Object.entries(grades).map(([name, grade]) => ({ name, grade }));
  return { kind: 'table', paper: 'demo', id: '1', columns, ...rest };
};
const figure = (checks, rest = {}) => {
  const claims = Object.entries(checks).map(([claim, holds]) => ({ claim, holds }));
  return { kind: 'figure', paper: 'demo', id: '2', claims, ...rest };
};
const GOOD = {
  main: table({ a: 'digits', b: 'differs' }),
  variant: table({ a: 'order' }, { variant: 'other' }),
  figure: figure({ falls: true, converges: false }, { reduced: '64 points' }),
};
const scoreWith = (changes) => score(PAPER, Object.values({ ...GOOD, ...changes }).flat(), []);

test.each([
  ['what is expected', {}],
  ['what is better', { main: table({ a: 'digits', b: 'close' }), figure: figure({ converges: true }) }],
  ['a table in two parts', { main: [table({ a: 'digits' }), table({ b: 'differs' })] }],
  [
    'the lower expectation when reduced',
    { main: table({ a: 'close', b: 'differs' }, { reduced: 'coarse' }) },
  ],
])('passes %s', (_, changes) => {
  expect(scoreWith(changes).problems).toEqual([]);
});

test.each([
  ["Table 1: a is 'close', where 'digits' is expected", { main: table({ a: 'close', b: 'differs' }) }],
  ["Table 1: b is 'unjudged', where 'differs' is expected", { again: table({ b: 'unjudged' }) }],
  ['Table 1: the column b is missing', { main: table({ a: 'digits' }) }],
  ['Table 1: it is missing', { main: { ...GOOD.main, paper: 'another' } }],
  ['Table 1 (other): it is missing', { variant: [] }],
  [
    "Table 1 (other): a is 'differs', where 'order' is expected",
    { variant: table({ a: 'differs' }, { variant: 'other' }) },
  ],
  [
    'Table 1 (new): the catalog has no expectation for it',
    { again: table({ a: 'digits' }, { variant: 'new' }) },
  ],
  ['Figure 2: it is missing', { figure: [] }],
  ["Figure 2: 'falls' does not hold", { figure: figure({ falls: false, converges: false }) }],
  ["Figure 2: 'converges' is not checked", { figure: figure({ falls: true }) }],
])('fails with "%s"', (problem, changes) => {
  const result = scoreWith(changes);
  expect(result.problems).toEqual([problem]);
  expect(scoreboardText([result])).toContain(`FAILED\n- demo: ${problem}`);
  expect(scoreboardMarkdown([result])).toContain(`## Failures\n\n- demo: ${problem}`);
});

test('the report has every result, its size, the errata and totals without variants', () => {
  expect(scoreboardMarkdown([scoreWith({})]).split('\n')).toEqual(
    expect.arrayContaining([
      "- Tables: 1 of 1 shown, 1 at the paper's size. Columns: 1 digits, 1 differs.",
      "- Figures: 1 of 1 shown, 0 at the paper's size. Claims that hold: 1 of 2.",
      "| Table 1 (other) | Errors | 1 order | paper's | yes |",
      '| Figure 2 | Energy | 1 of 2 claims hold | reduced | yes |',
      '- Figure 2. Does not hold: converges. Reduced: 64 points.',
      '- The norm is \\*L2\\*.',
    ]),
  );
});

describe('gathering', () => {
  const cell = (outputs, rest = {}) => ({
    cell_type: 'code',
    metadata: {},
    source: 'x',
    execution_count: 1,
    outputs,
    ...rest,
  });
  const shown = (verdict, output_type) => ({
    output_type,
    data: { [VERDICT_MIME]: verdict, 'text/plain': verdict.kind },
  });
  const error = { output_type: 'error', ename: 'Error', evalue: 'no' };

  test('finds results and displays', () => {
    const cells = [
      { cell_type: 'markdown' },
      cell([
        { output_type: 'stream' },
        shown(GOOD.figure, 'display_data'),
        shown(GOOD.main, 'execute_result'),
      ]),
      cell([error], { metadata: { tags: ['raises-exception'] } }),
    ];
    expect(gather({ cells })).toEqual({
      verdicts: [GOOD.figure, GOOD.main],
      tables: ['table'],
      failures: [],
    });
  });

  test('reports the first cell that failed or never ran', () => {
    const unexecuted = cell([], { execution_count: null });
    expect(gather({ cells: [cell([error]), unexecuted] }).failures).toEqual(['cell 1 failed with Error: no']);
    expect(gather({ cells: [cell([]), unexecuted] }).failures).toEqual(['cell 2 was not executed']);
  });
});
