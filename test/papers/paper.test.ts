import { plot } from '../../src/display/plot';
import { PAPERS, paper } from '../../src/papers/paper';
import { printedEntries } from '../../src/papers/printed';
import { VERDICT_MIME } from '../../src/papers/verdict';

const esi = paper('esi-sav');
const bundleOf = (value) => value[Symbol.for('Jupyter.display')]();
const CN = [4.5922e-2, 1.3041e-2, 3.4538e-3, 8.8643e-4, 2.2381e-4, 5.5614e-5];
const DTS = [1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64, 1 / 128];

test.each(PAPERS.map((data) => [data.slug, data]))('the catalog of %s is consistent', (_, data) => {
  expect(Object.keys(data.figures).length).toBeGreaterThan(0);
  for (const { rows, columns, variants = {} } of Object.values(data.tables)) {
    for (const list of [...Object.values(columns).map(printedEntries), rows.labels, rows.dts].filter(Boolean))
      expect(list).toHaveLength(rows.values.length);
    for (const { printed, misprints = {} } of Object.values(columns))
      expect(printed.split(/\s+/)).toEqual(expect.arrayContaining(Object.keys(misprints)));
    for (const variant of Object.values(variants))
      expect(Object.keys(columns)).toEqual(expect.arrayContaining(Object.keys(variant)));
  }
});

test('a paper displays its citation, and an unknown one lists the known', () => {
  expect(bundleOf(esi)['text/html']).toContain('Zhengguang Liu, Xiaoli Li');
  expect(() => paper('esisav')).toThrow("'esi-sav'");
});

describe('a table', () => {
  test('shows printed beside computed, and carries its verdict', () => {
    const table = esi.table('4.2', { CN }, { variant: 'mine', guessed: 'the scale', reduced: false });
    expect(table.verdict).toMatchObject({
      paper: 'esi-sav',
      id: '4.2',
      variant: 'mine',
      guessed: 'the scale',
    });
    expect(table.verdict.reduced).toBeUndefined();
    expect(String(table)).toContain('CN: digits');
    expect(String(table)).toContain('1/8  1.3035e-2  1.82  1.3041e-2  1.82      0.05%');
    expect(bundleOf(table)[VERDICT_MIME]).toEqual(table.verdict);
  });

  test('fits a terminal, and loses no column on the page', () => {
    const table = esi.table('4.2', { CN, BDF2: CN, BDF3: CN, BDF4: CN });
    expect(
      String(table)
        .split('\n')
        .filter((line) => line.length > 120),
    ).toEqual([]);
    expect(bundleOf(table)['text/html'].match(/>computed</g)).toHaveLength(4);
  });

  test("matches a study's steps with the rows, and says that rows were left out", () => {
    const { verdict } = esi.table('4.2', { CN: { errors: [CN[2], CN[1]], dts: [DTS[2], DTS[1]] } });
    expect(verdict).toMatchObject({ columns: [{ grade: 'digits' }], reduced: '2 of 6 entries computed' });
  });

  test.each([
    ['4.3', { CN }, "one of '4.1', '4.2'"],
    ['4.2', {}, 'CN, BDF2, BDF3, BDF4'],
    ['4.2', { cn: CN }, "one of 'CN'"],
    ['4.2', { CN: [] }, 'at least one computed number'],
    ['4.2', { CN: [...CN, 1] }, 'at most 6 numbers'],
    ['4.2', { CN: ['1'] }, 'CN[0] must be a number'],
    ['4.2', { CN: 1 }, 'a convergence study or an array'],
    [
      '4.2',
      { CN: { errors: CN, dts: DTS.map((dt) => 2 * dt) } },
      'has dt = 1/2, but the printed rows are dt = 1/4',
    ],
    ['4.2', { CN: { errors: [1, 2], dts: [1 / 4, 1 / 4] } }, 'dt = 1/4 twice'],
  ])('%s refuses %j', (id, columns, message) => {
    expect(() => esi.table(id, columns)).toThrow(message);
  });
});

describe('a figure', () => {
  const curve = plot.lines({ x: [0, 1], y: [2, 1] });

  test('says which claims hold', () => {
    const figure = esi.figure('4.4', curve, {
      checks: { falls: true, converges: false },
      reduced: '64 points',
    });
    for (const line of ['Figure 4.4.', 'Holds: falls', 'Does NOT hold: converges', 'Reduced: 64 points'])
      expect(String(figure)).toContain(line);
    expect(bundleOf(figure)['text/plain']).toBe(String(figure));
    expect(bundleOf(figure)[VERDICT_MIME]).toEqual({
      kind: 'figure',
      paper: 'esi-sav',
      id: '4.4',
      claims: [
        { claim: 'falls', holds: true },
        { claim: 'converges', holds: false },
      ],
      reduced: '64 points',
    });
  });

  test('needs a plot and a check that is true or false', () => {
    expect(() => esi.figure('4.4', curve, { checks: {} })).toThrow('at least one claim');
    expect(() => esi.figure('4.4', curve)).toThrow('at least one claim');
    expect(() => esi.figure('4.4', curve, { checks: { falls: 1 } })).toThrow('true or false');
    expect(() => esi.figure('4.4', {}, { checks: { falls: true } })).toThrow('such as run.plot()');
  });
});

test.each([
  [[3, 2, 2, 1], undefined, true, false],
  [new Float64Array([1, 1 + 1e-13, 1]), undefined, true, true],
  [[3, 1, 1.001], undefined, false, false],
  [[1, 1.06, 1.12], 0.1, false, false],
  [[1, 1.06, 1], 0.1, true, true],
  [[], undefined, false, false],
  [[1], undefined, false, false],
  [[2, NaN, 1], 5, false, false],
  [[2, -Infinity], 5, false, false],
])('%j within %s never rises: %s, is constant: %s', (values, tolerance, falls, constant) => {
  expect([esi.neverRises(values, tolerance), esi.isConstant(values, tolerance)]).toEqual([falls, constant]);
});
