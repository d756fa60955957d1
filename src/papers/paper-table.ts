/** A paper's table beside the computed one. */
import { type Column, Table, tableHtml } from '../display/table';
import { formatNumber } from '../display/text';
import { checkOptions, isRecord, oneOf, reject, text } from '../support/check';
import { alignWithRows } from './computed';
import type { PaperData, PrintedTable } from './data';
import { type Comparison, deviationOf, fittedOrder, judge, type Row } from './judge';
import { LABEL_CHECKS, labelLines, type LabelOptions, labelsOf } from './labels';
import { type ColumnVerdict, GRADES, MEANINGS, type TableVerdict, VERDICT_MIME } from './verdict';

export interface TableOptions extends LabelOptions {
  /** Names a further showing of the table, at other settings. Default: this is the main showing. */
  variant?: string;
}

/** So many of the paper's columns fit side by side on a notebook's page. */
const GROUPS_ACROSS = 2;

/** The rate between each row and the one above it. */
function rates({ kind, rows }: Comparison, pick: (row: Row) => number | undefined): (number | undefined)[] {
  return rows.map((row, k) => {
    const [above, here] = [k > 0 ? pick(rows[k - 1]) : undefined, pick(row)];
    if (above === undefined || here === undefined) return undefined;
    const rate = fittedOrder(kind, [rows[k - 1].width, row.width], [above, here]);
    return Number.isFinite(rate) ? rate : undefined;
  });
}

function columnsOf(comparison: Comparison): Column[] {
  const { kind, rows, verdict } = comparison;
  const format = kind === 'error' ? 'scientific' : 'general';
  const rate = (pick: (row: Row) => number | undefined): Column[] =>
    kind === 'value'
      ? []
      : [{ name: kind === 'timing' ? 'growth' : 'rate', values: rates(comparison, pick), format: 'rate' }];
  const deviations = rows.map((row) => (row.isNoise ? 'rounding' : deviationOf(row)));
  const columns: Column[] = [
    {
      name: 'printed',
      values: rows.map(({ printed }) => printed && printed.text + (printed.correction ? '*' : '')),
      format,
    },
    ...rate((row) => row.printed?.value),
    { name: 'computed', values: rows.map((row) => row.computed), format, digits: kind === 'timing' ? 2 : 5 },
    ...rate((row) => (row.isNoise ? undefined : row.computed)),
    ...(kind === 'timing' ? [] : [{ name: 'deviation', values: deviations, format: 'percent' as const }]),
  ];
  return columns.map((column) => ({ ...column, group: `${verdict.name}: ${verdict.grade}` }));
}

/** The figures behind a column's grade, such as `within 0.05%`. */
export function evidence({ grade, deviation, order }: ColumnVerdict): string {
  const bySize = grade === 'digits' || grade === 'close';
  return [
    deviation !== undefined && `${bySize ? 'within' : 'off by up to'} ${formatNumber(deviation, 'percent')}`,
    order &&
      !bySize &&
      `order ${formatNumber(order.computed, 'rate')} against ${formatNumber(order.printed, 'rate')} in print`,
  ]
    .filter(Boolean)
    .join(', ');
}

function explanations(comparisons: Comparison[]): string[] {
  const verdicts = GRADES.flatMap((grade) => {
    const columns = comparisons
      .map(({ verdict }) => verdict)
      .filter((verdict) => verdict.grade === grade)
      .map((verdict) => `${verdict.name} ${evidence(verdict)}`.trim());
    return columns.length > 0 ? [`Verdict ${grade} (${MEANINGS[grade]}): ${columns.join('; ')}.`] : [];
  });
  const remarks = comparisons.flatMap(({ kind, rows, floor }) => [
    ...(kind === 'timing'
      ? ['Times depend on the machine, so only the order of their growth is judged.']
      : []),
    ...(rows.some((row) => row.isNoise) ? [`Errors below ${formatNumber(floor)} are rounding noise.`] : []),
    ...rows.flatMap(({ printed }) =>
      printed?.correction
        ? [`* The printed ${printed.text} is read as a misprint of ${printed.correction}.`]
        : [],
    ),
  ]);
  return [...verdicts, ...new Set(remarks)];
}

/** Says how many printed entries have no computed one, if any. */
function omissions(comparisons: Comparison[]): string | undefined {
  const printed = comparisons.flatMap(({ rows }) => rows.filter((row) => row.printed));
  const done = printed.filter((row) => row.computed !== undefined).length;
  return done < printed.length ? `${done} of ${printed.length} entries computed` : undefined;
}

function compare(table: PrintedTable, computed: unknown, where: string): Comparison[] {
  const names = Object.keys(table.columns);
  if (!isRecord(computed) || Object.keys(computed).length === 0)
    return reject(`The columns of ${where}`, computed, `an object with some of the keys ${names.join(', ')}`);
  for (const name of Object.keys(computed)) oneOf(names)(name, `${where}: a column's name`);
  return names
    .filter((name) => name in computed)
    .map((name) => judge(table, name, alignWithRows(computed[name], table.rows, `${where}: ${name}`)));
}

/** Printed beside computed, with rates, deviations and a verdict for each column. */
export class PaperTable extends Table {
  /** How each column compares with print. */
  readonly verdict: TableVerdict;

  constructor(paper: PaperData, id: string, computed: unknown, options: unknown) {
    const table = paper.tables[id];
    const where = `table('${id}')`;
    const { variant, ...given } = checkOptions<TableOptions>(options, where, {
      ...LABEL_CHECKS,
      variant: text,
    });
    const comparisons = compare(table, computed, where);
    const labels = { ...given, reduced: given.reduced || omissions(comparisons) };
    const { name, values, labels: rowLabels } = table.rows;
    super({
      title: `Table ${id}${variant ? ` (${variant})` : ''}. ${table.shows}`,
      columns: [{ name, values: rowLabels ?? values, format: 'step' }, ...comparisons.flatMap(columnsOf)],
      notes: [...explanations(comparisons), ...labelLines(labels)],
    });
    const columns = comparisons.map(({ verdict }) => verdict);
    this.verdict = {
      kind: 'table',
      paper: paper.slug,
      id,
      ...(variant && { variant }),
      columns,
      ...labelsOf(labels),
    };
  }

  [Symbol.for('Jupyter.display')](): Record<string, unknown> {
    const [key, ...columns] = this.columns;
    const groups = [...new Set(columns.map(({ group }) => group))];
    const blocks: string[] = [];
    for (let start = 0; start < groups.length; start += GROUPS_ACROSS) {
      const shown = groups.slice(start, start + GROUPS_ACROSS);
      blocks.push(
        tableHtml({
          title: start === 0 ? this.title : undefined,
          columns: [key, ...columns.filter(({ group }) => shown.includes(group))],
          notes: start + GROUPS_ACROSS >= groups.length ? this.notes : [],
        }),
      );
    }
    return { 'text/html': blocks.join('\n'), 'text/plain': this.toString(), [VERDICT_MIME]: this.verdict };
  }
}
