/** The longest step at which each scheme is still accurate. Being stable at every step does not make a scheme right. */
import { Figure } from '../display/figure';
import type { Series } from '../display/spec';
import type { Column } from '../display/table';
import { formatNumber } from '../display/text';
import { defaultPlan } from '../simulation/launch';
import { inStages } from '../simulation/progress';
import type { Simulation } from '../simulation/simulation';
import { checkNorm, type Norm } from '../spaces/field';
import { checkOptions, positive } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { Report } from './report';
import { checkStandard, standardFor, type StandardOption } from './standard';
import {
  checkSimulation,
  errorOf,
  labelOf,
  NORM_NAMES,
  schemeList,
  sizeOf,
  stepOf,
  stepsTo,
  trial,
  type SchemeList,
} from './trial';

export interface StabilityOptions extends StandardOption {
  /** The schemes: `['sav', ['esi-sav', { stepper: 'bdf3' }]]`, or an object that gives each a label. Default: the simulation's. */
  schemes?: SchemeList;
  /** The time at which errors are measured. Default: the model's. */
  until?: number;
  /** The largest error that counts as accurate, relative to the size of the solution. Default: 0.01. */
  accuracy?: number;
  /** The shortest step to try. Default: a sixteenth of the model's step. */
  minDt?: number;
  /** `'l2'`, `'max'`, `'h1'` or `'h2'`. Default: `'l2'`. */
  norm?: Norm;
}

/** The relative error, or NaN for a run that diverged, by the number of steps. */
type Errors = Map<number, number>;

interface Limit {
  readonly errors: Errors;
  /** The fewest steps that were accurate. */
  readonly accurate?: number;
}

const WHERE = 'study.stability';

/** The search ends when an accurate and an inaccurate step are within this factor. */
const RESOLUTION = 1.1;

/** With fewer steps than this, the start-up of a multistep scheme would do much of the work. */
const FEWEST_STEPS = 10;

/** Doubles the number of steps until two in a row are accurate (one alone may be luck), then bisects. */
function search(errorAt: (steps: number) => number, accuracy: number, mostSteps: number): Limit {
  const errors: Errors = new Map();
  const isAccurate = (steps: number): boolean => {
    if (!errors.has(steps)) errors.set(steps, errorAt(steps));
    return (errors.get(steps) as number) <= accuracy;
  };
  let [bad, good] = [FEWEST_STEPS, FEWEST_STEPS];
  while (!(isAccurate(good) && isAccurate(Math.min(2 * good, mostSteps)))) {
    if (good === mostSteps) return { errors };
    [bad, good] = [good, Math.min(2 * good, mostSteps)];
  }
  while (good > bad + 1 && good > RESOLUTION * bad) {
    const middle = Math.round((bad + good) / 2);
    if (isAccurate(middle)) good = middle;
    else bad = middle;
  }
  return { errors, accurate: good };
}

/** The result of `study.stability`. */
export class Stability extends Report {
  /** The longest accurate step of each scheme, to 10% and at most a tenth of `until`, by its label; NaN if even `minDt` is too long. */
  readonly limits: Record<string, number>;

  constructor(
    found: Record<string, Limit>,
    until: number,
    accuracy: number,
    captions: { title: string; norm: Norm; notes: string[] },
  ) {
    const { title, norm, notes } = captions;
    const entries = Object.entries(found).map(([name, { errors, accurate }]) => {
      const tried = [...errors]
        .sort(([a], [b]) => b - a)
        .map(([steps, error]) => ({ dt: until / steps, error }));
      return { name, tried, limit: until / (accurate ?? NaN), error: errors.get(accurate ?? NaN) };
    });
    const columns: Column[] = [
      { name: 'scheme', values: entries.map(({ name }) => name) },
      { name: 'longest accurate dt', values: entries.map(({ limit }) => limit || 'none found'), digits: 2 },
      { name: 'error there', values: entries.map(({ error }) => error), format: 'percent' },
      {
        name: 'first dt seen to diverge',
        values: entries.map(({ tried }) => tried.find(({ error }) => Number.isNaN(error))?.dt ?? 'none'),
        digits: 2,
      },
    ];
    const series = entries.map(({ name, tried }): Series => ({
      name,
      x: tried.map(({ dt }) => dt),
      y: tried.map(({ error }) => error),
      style: 'line+markers',
    }));
    const shortest = Math.min(...entries.map(({ tried }) => tried[0].dt));
    const least = Math.min(
      accuracy,
      ...entries.flatMap(({ tried }) => tried.map(({ error }) => error).filter((error) => error > 0)),
    );
    series.push({
      name: 'accuracy',
      x: [shortest, until / FEWEST_STEPS],
      y: [accuracy, accuracy],
      style: 'dashed',
      color: 'black',
    });
    const axes = { xLabel: 'dt', yLabel: `relative ${NORM_NAMES[norm]} error`, xLog: true, yLog: true };
    // Errors on the way to a blow-up would flatten everything else.
    const yRange: [number, number] = [least / 2, Math.max(10, 10 * accuracy)];
    super(
      { title, columns, notes },
      new Figure({ panels: [{ kind: 'lines', title, series, ...axes, yRange }] }),
    );
    this.limits = Object.fromEntries(entries.map(({ name, limit }) => [name, limit]));
  }
}

export function stability(simulation: Simulation, options?: StabilityOptions): Stability {
  const system = checkSimulation(simulation, WHERE);
  const given = checkOptions<StabilityOptions>(options, WHERE, {
    ...{ schemes: (value) => value as SchemeList, until: positive, accuracy: positive, minDt: positive },
    ...{ reference: checkStandard, norm: checkNorm },
  });
  const schemes = given.schemes
    ? schemeList(simulation)(given.schemes, `${WHERE}: schemes`)
    : { [labelOf(simulation)]: simulation };
  const {
    until = defaultPlan(system).until,
    accuracy = 0.01,
    minDt = Math.min(system.model.defaults.dt, until / FEWEST_STEPS) / 16,
    norm = 'l2',
  } = given;
  const standard = standardFor(simulation, system, given.reference, until, minDt);

  const found: Record<string, Limit> = {};
  const stages = Object.entries(schemes).map(([label, chosen]) => ({
    weight: 2 / minDt,
    run() {
      const { solution } = standard.compute();
      const size = sizeOf(solution, norm);
      if (size === 0) {
        const message = `${WHERE} measures errors relative to the solution, which is 0 at t = ${until}. Choose another start or until.`;
        throw new PhasefieldError('argument', message);
      }
      const errorAt = (steps: number): number =>
        errorOf(trial(chosen, until / steps, until).run, solution, norm) / size;
      found[label] = search(errorAt, accuracy, Math.max(FEWEST_STEPS, stepsTo(until, minDt)));
    },
  }));
  inStages([{ weight: standard.weight, run: () => void standard.compute() }, ...stages]);

  const notes = [
    `Accurate means a relative ${NORM_NAMES[norm]} error of at most ${formatNumber(accuracy, 'percent')} against ` +
      `${standard.compute().description}. Steps from ${stepOf(minDt)} to ${stepOf(until / FEWEST_STEPS)} were open to the search.`,
  ];
  return new Stability(found, until, accuracy, {
    title: `${system.model.title}, t = ${formatNumber(until)}`,
    norm,
    notes,
  });
}
