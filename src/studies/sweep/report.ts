/** The result of a sweep: a row and a small picture for each run. */
import { Figure } from '../../display/figure';
import { spread } from '../../display/resample';
import type { Panel } from '../../display/spec';
import type { Cell, Column } from '../../display/table';
import type { Run } from '../../simulation/run';
import { Report } from '../report';
import { assignment, type Parameters, type SweepPoint } from './cases';

/** One run of a sweep. */
export interface SweepCase<P = Parameters> extends SweepPoint<P> {
  /** `'diverged'` has a run up to its last good state; `'failed'` and `'unfinished'` have none, and are tried again by the same call. */
  readonly status: 'done' | 'diverged' | 'failed' | 'unfinished';
  readonly run?: Run;
  /** Why it diverged or failed. */
  readonly message?: string;
  /** The name of its file in the folder, once it has ended. */
  readonly file?: string;
}

export type Measures = Readonly<Record<string, (run: Run) => number | string>>;

/** The columns that every sweep has or may have. */
export const RESERVED = [
  'scheme',
  'dt',
  'seed',
  'status',
  'time',
  'steps',
  'energy',
  'error',
  'warnings',
  'file',
];

const MOST_PANELS = 36;
const MOST_COLUMNS = 6;
const MOST_NOTES = 10;

/** The coordinates of the runs. A scheme is one only where it varies. */
function coordinates(cases: readonly SweepCase[]): Column[] {
  const [first] = cases;
  const columns: Column[] = Object.keys(first.parameters).map((name) => ({
    name,
    values: cases.map(({ parameters: { [name]: value } }) =>
      typeof value === 'boolean' ? String(value) : value,
    ),
  }));
  if (cases.some(({ scheme }) => scheme !== first.scheme))
    columns.push({ name: 'scheme', values: cases.map(({ scheme }) => scheme) });
  for (const name of ['dt', 'seed'] as const)
    if (first[name] !== undefined) columns.push({ name, values: cases.map((one) => one[name]), digits: 10 });
  return columns;
}

function results(cases: readonly SweepCase[], measures: Measures, notes: string[]): Column[] {
  const column = (name: string, value: (run: Run) => Cell, done = true): Column => ({
    name,
    values: cases.map(({ run, status }, row) => {
      try {
        return run && (status === 'done' || !done) ? value(run) : undefined;
      } catch (error) {
        notes.push(`Row ${row + 1}: ${name} could not be measured: ${error}`);
        return undefined;
      }
    }),
  });
  const hasExact = cases.some(({ run }) => run?.settings.exact);
  return [
    { name: 'status', values: cases.map(({ status }) => status) },
    column('time', (run) => run.time, false),
    { ...column('steps', (run) => run.steps, false), digits: 12 },
    column('energy', (run) => run.energy),
    ...(hasExact
      ? [{ ...column('error', (run) => run.error()), format: 'scientific' as const, digits: 3 }]
      : []),
    ...Object.entries(measures).map(([name, measure]) => column(name, measure)),
    column('warnings', (run) => run.warnings.map(({ code }) => code).join(', ')),
  ];
}

function smallMultiples(cases: readonly SweepCase[], axes: readonly Column[], title: string): Figure {
  const varied = axes.filter(({ values }) => new Set(values).size > 1);
  const shown = spread(cases.length, MOST_PANELS);
  const panels = shown.map((row): Panel => {
    const { run, status } = cases[row];
    const label = varied
      .map(({ name, values }) => (name === 'scheme' ? values[row] : assignment(name, values[row])))
      .join(', ');
    if (run && status === 'done') return { ...run.plot().spec.panels[0], title: label };
    return { kind: 'lines', series: [], title: [label, status].filter(Boolean).join(': ') };
  });
  const fastest = new Set(varied.at(-1)?.values).size;
  const isWhole = shown.length === cases.length;
  return new Figure({
    ...{ title, panels, sharedScale: true },
    columns: isWhole && varied.length > 1 && fastest <= MOST_COLUMNS ? fastest : undefined,
    notes: isWhole ? [] : [`${shown.length} of ${cases.length} runs are shown.`],
  });
}

/** The result of `study.sweep`. */
export class Sweep<P = Parameters> extends Report {
  /** The runs, in the order of the table's rows. */
  readonly cases: readonly SweepCase<P>[];

  constructor(cases: readonly SweepCase[], title: string, measures: Measures, remarks: readonly string[]) {
    const axes = coordinates(cases);
    const notes = cases.flatMap(({ message }, row) => (message ? [`Row ${row + 1}: ${message}`] : []));
    const files = cases.some(({ file }) => file)
      ? [{ name: 'file', values: cases.map(({ file }) => file) }]
      : [];
    const columns = [...axes, ...results(cases, measures, notes), ...files];
    if (notes.length > MOST_NOTES)
      notes.splice(MOST_NOTES, Infinity, `And ${notes.length - MOST_NOTES} more.`);
    super({ title, columns, notes: [...remarks, ...notes] }, smallMultiples(cases, axes, title));
    this.cases = cases as readonly SweepCase<P>[];
  }
}
