/** Schemes side by side: their energies, and their errors against the step and against the time they take. */
import { Figure } from '../display/figure';
import type { LinesPanel, Series } from '../display/spec';
import type { Column } from '../display/table';
import { formatNumber } from '../display/text';
import { defaultPlan } from '../simulation/launch';
import { inStages } from '../simulation/progress';
import type { Run } from '../simulation/run';
import type { Simulation } from '../simulation/simulation';
import { checkNorm, type Norm } from '../spaces/field';
import { checkOptions, listOf, positive } from '../support/check';
import { Report } from './report';
import { checkStandard, standardFor, type StandardOption } from './standard';
import {
  checkSimulation,
  defaultSteps,
  errorOf,
  NORM_NAMES,
  schemeList,
  stepOf,
  trial,
  warningNotes,
} from './trial';
import type { SchemeList, Trial } from './trial';

export interface CompareOptions extends StandardOption {
  /** The schemes: `['sav', ['esi-sav', { stepper: 'bdf3' }]]`, or an object that gives each a label. */
  schemes: SchemeList;
  /** The steps. The energies are drawn for the first. Default: the model's step and three halvings of it. */
  dts?: readonly number[];
  /** The time at which errors are measured. Default: the model's. */
  until?: number;
  /** `'l2'`, `'max'`, `'h1'` or `'h2'`. Default: `'l2'`. */
  norm?: Norm;
}

/** What one scheme did at each step of a comparison. */
export interface Compared {
  /** NaN where it diverged. */
  readonly errors: number[];
  /** Processor time. */
  readonly seconds: number[];
  /** Undefined where it diverged. */
  readonly runs: (Run | undefined)[];
}

const WHERE = 'study.compare';
const ENERGY_POINTS = 100;

/** The result of `study.compare`. */
export class Comparison extends Report {
  constructor(
    /** The true steps. */
    readonly dts: number[],
    /** The results of each scheme, by its label. */
    readonly schemes: Record<string, Compared>,
    captions: { title: string; norm: Norm; against: string; reference?: Run },
  ) {
    const { title, norm, against, reference } = captions;
    const entries = Object.entries(schemes);
    const yLabel = `${NORM_NAMES[norm]} error`;
    const columns = entries.flatMap(([group, { errors, seconds }]): Column[] => [
      {
        group,
        name: yLabel,
        values: errors.map((error) => (Number.isNaN(error) ? 'diverged' : error)),
        format: 'scientific',
        digits: 3,
      },
      {
        group,
        name: 'CPU s',
        values: seconds.map((time) => (Number.isNaN(time) ? undefined : time)),
        digits: 2,
      },
    ]);
    const runs = entries.flatMap(([label, result]) =>
      result.runs.map((run, i) => [`${label} at ${stepOf(dts[i])}`, run] as const),
    );
    const energyOf = (name: string, run?: Run): Series => ({
      name,
      x: run?.history.time ?? [],
      y: run?.history.energy ?? [],
    });
    const energies = entries.map(([label, result]) => energyOf(label, result.runs[0]));
    if (reference) energies.push({ ...energyOf('reference', reference), style: 'dashed', color: 'black' });
    const errorsAgainst = (xLabel: string, x: (result: Compared) => number[]): LinesPanel => ({
      ...{ kind: 'lines', title: `Error against ${xLabel}`, xLabel, yLabel, xLog: true, yLog: true },
      series: entries.map(([name, result]) => ({
        name,
        x: x(result),
        y: result.errors,
        style: 'line+markers',
      })),
    });
    const panels: LinesPanel[] = [
      {
        kind: 'lines',
        title: `Energy at dt = ${stepOf(dts[0])}`,
        series: energies,
        xLabel: 't',
        yLabel: 'energy',
      },
      errorsAgainst('dt', () => dts),
      errorsAgainst('CPU seconds', ({ seconds }) => seconds),
    ];
    const notes = [`Errors against ${against}.`, ...warningNotes(runs)];
    super(
      { title, columns: [{ name: 'dt', values: dts, format: 'step' }, ...columns], notes },
      new Figure({ title, panels }),
    );
  }
}

export function compare(simulation: Simulation, options: CompareOptions): Comparison {
  const system = checkSimulation(simulation, WHERE);
  const checks = {
    schemes: () => options.schemes,
    dts: listOf(positive, 1),
    until: positive,
    reference: checkStandard,
    norm: checkNorm,
  };
  const given = checkOptions<CompareOptions>(options, WHERE, checks);
  const entries = Object.entries(schemeList(simulation)(given.schemes, `${WHERE}: schemes`));
  const { dts = defaultSteps(system), until = defaultPlan(system).until, norm = 'l2' } = given;
  const standard = standardFor(simulation, system, given.reference, until, Math.min(...dts) / 4);

  const trials: Trial[][] = entries.map(() => []);
  const stages = entries.flatMap(([, chosen], index) =>
    dts.map((dt, row) => ({
      weight: 1 / dt,
      run() {
        // A few steps beforehand, so that the first timing does not include compilation.
        if (row === 0) trial(chosen, Math.min(...dts), Math.min(until, 10 * Math.min(...dts)));
        trials[index].push(trial(chosen, dt, until, ENERGY_POINTS));
      },
    })),
  );
  inStages([{ weight: standard.weight, run: () => void standard.compute() }, ...stages]);

  const { solution, run: reference, description: against } = standard.compute();
  const results = trials.map((tried): Compared => ({
    errors: tried.map(({ run }) => errorOf(run, solution, norm)),
    seconds: tried.map(({ seconds }) => seconds),
    runs: tried.map(({ run }) => run),
  }));
  const labelled = Object.fromEntries(entries.map(([label], i) => [label, results[i]]));
  const title = `${system.model.title}, t = ${formatNumber(until)}`;
  return new Comparison(
    trials[0].map(({ dt }) => dt),
    labelled,
    { title, norm, against, reference },
  );
}
