import { Figure } from '../display/figure';
import type { Column } from '../display/table';
import { formatNumber } from '../display/text';
import type { Run } from '../simulation/run';
import type { Norm } from '../spaces/field';
import { fittedOrder, ratesOf } from './rates';
import { Report } from './report';
import { NORM_NAMES, stepOf, warningNotes } from './trial';

/** A row of the study. */
export interface Measured {
  readonly n: number;
  readonly dt: number;
  readonly run?: Run;
  readonly error: number;
  readonly isRounding: boolean;
}

/** The result of `study.convergence`. */
export class Convergence extends Report {
  /** The error of each row; NaN where the run diverged. */
  readonly errors: number[];
  /** The order between each row and the next, from the true ratio of their steps. */
  readonly rates: number[];
  /** The least-squares order, without the rows that diverged or are at rounding level. */
  readonly order: number;
  /** In time, the true step of each row. */
  readonly dts?: number[];
  /** In space, the number of intervals of each row. */
  readonly ns?: number[];
  /** Whether each row's error is at rounding level, where rates mean nothing. */
  readonly rounding: boolean[];

  constructor(
    rows: readonly Measured[],
    inSpace: boolean,
    captions: { title: string; norm: Norm; against: string; slope: number },
  ) {
    const errors = rows.map(({ error }) => error);
    const widths = rows.map(({ n, dt }) => (inSpace ? 1 / n : dt));
    const rates = ratesOf(widths, errors);
    const isSound = rows.map(({ error, isRounding }) => Number.isFinite(error) && !isRounding);
    const sound = <T>(values: T[]): T[] => values.filter((_, i) => isSound[i]);
    const order = fittedOrder(sound(widths), sound(errors));
    const key = inSpace ? 'n' : 'dt';
    const x = rows.map((row) => row[key]);
    const yLabel = `${NORM_NAMES[captions.norm]} error`;
    const columns: Column[] = [
      { name: key, values: x, format: 'step' },
      {
        name: yLabel,
        values: errors.map((error) => (Number.isNaN(error) ? 'diverged' : error)),
        format: 'scientific',
      },
      {
        name: 'rate',
        values: rows.map((row, i) =>
          row.isRounding ? 'rounding' : isSound[i] && isSound[i - 1] ? rates[i - 1] : undefined,
        ),
        format: 'rate',
      },
    ];
    const fit = Number.isFinite(order) ? ` Fitted order ${formatNumber(order, 'rate')}.` : '';
    const notes = [
      `Errors against ${captions.against}.${fit}`,
      ...warningNotes(rows.map((row) => [`${key} = ${stepOf(row[key])}`, row.run])),
    ];
    const series = [{ x, y: errors, style: 'line+markers' as const }];
    const slopes = inSpace ? undefined : [captions.slope];
    const { title } = captions;
    super(
      { title, columns, notes },
      new Figure({
        panels: [{ kind: 'lines', title, series, xLabel: key, yLabel, xLog: true, yLog: true, slopes }],
      }),
    );
    this.errors = errors;
    this.rates = rates;
    this.order = order;
    this.dts = inSpace ? undefined : x;
    this.ns = inSpace ? x : undefined;
    this.rounding = rows.map(({ isRounding }) => isRounding);
  }
}
