/** The error as the step, or the grid, is refined. */
import { formatNumber } from '../display/text';
import { defaultPlan } from '../simulation/launch';
import { inStages } from '../simulation/progress';
import type { Run } from '../simulation/run';
import { choicesOf, type Simulation } from '../simulation/simulation';
import type { Solution } from '../simulation/solution';
import { shapesOf, type System } from '../simulation/system';
import { checkNorm, type Field, type Norm } from '../spaces/field';
import {
  checkOptions,
  integer,
  isRecord,
  listOf,
  oneOf,
  positive,
  reject,
  type Check,
} from '../support/check';
import { PhasefieldError } from '../support/errors';
import { Convergence, type Measured } from './convergence-report';
import {
  checkSimulation,
  defaultSteps,
  errorOf,
  givenReference,
  isComputed,
  labelOf,
  referenceRun,
  sizeOf,
  stepOf,
  stepsTo,
  trial,
  withScheme,
} from './trial';
import type { SchemeSpec, Trial } from './trial';

/** A finer run to measure against. */
export interface ReferenceOptions {
  /** Its step. Default: an eighth of the shortest of `dts`; with `ns`, the study's `dt`. */
  dt?: number;
  /** Its number of intervals along x. Default: twice the largest of `ns`; with `dts`, the simulation's. */
  n?: number;
  /** Its scheme, such as `'etdrk4'`. Default: the simulation's. */
  scheme?: SchemeSpec;
}

export interface ConvergenceOptions {
  /** The time at which errors are measured. Default: the model's. */
  until?: number;
  /** The steps, for convergence in time. Default: the model's step and three halvings of it. */
  dts?: readonly number[];
  /** Numbers of intervals along x, for convergence in space. The other axes keep their proportion. Default: none. */
  ns?: readonly number[];
  /** With `ns`, the step of every run. Default: the model's. */
  dt?: number;
  /**
   * What to measure against: `'exact'`, the solution given to `.exact()`; `'successive'`, the same run with half the
   * step or spacing; the settings of a finer run; or a run or field of your own. Default: `'exact'` if there is one, else `'successive'`.
   */
  reference?: 'exact' | 'successive' | ReferenceOptions | Run | Field;
  /** `'l2'`, `'max'`, `'h1'` or `'h2'`. Default: `'l2'`. */
  norm?: Norm;
}

/** An error below this share of the solution, times the root of the number of steps, is rounding. */
const ROUNDING = 2e-15;

const WHERE = 'study.convergence';

interface Row {
  readonly n: number;
  readonly dt: number;
}

const reference: Check<NonNullable<ConvergenceOptions['reference']>> = (value, name) => {
  if (isComputed(value)) return value;
  if (isRecord(value))
    return checkOptions<ReferenceOptions>(value, name, {
      dt: positive,
      n: integer(2),
      scheme: (spec) => spec as SchemeSpec,
    });
  return typeof value === 'string'
    ? oneOf(['exact', 'successive'])(value, name)
    : reject(name, value, "'exact', 'successive', { dt }, a run or a field");
};

function rowsOf(
  simulation: Simulation,
  system: System,
  { dts, ns, dt }: ConvergenceOptions,
  until: number,
): Row[] {
  if (ns ? dts : dt)
    throw new PhasefieldError(
      'argument',
      `${WHERE} takes dts, for convergence in time, or ns and one dt, for convergence in space.`,
    );
  const choices = choicesOf(simulation);
  if (
    ns &&
    !system.exact &&
    Object.values(shapesOf(choices)).some(({ settings }) => settings.shape === 'noise')
  ) {
    throw new PhasefieldError(
      'argument',
      `${WHERE}: noise is another field on every grid, so it cannot converge in space. Start from a formula or a field.`,
    );
  }
  const rows =
    ns?.map((n) => ({ n, dt: dt ?? defaultPlan(system).dt })) ??
    (dts ?? defaultSteps(system)).map((step) => ({ n: system.grid.n[0], dt: step }));
  const distinct = new Set(rows.map((row) => `${row.n} ${stepsTo(until, row.dt)}`));
  return distinct.size === rows.length
    ? rows
    : reject(
        `${WHERE}: ${ns ? 'ns' : 'dts'}`,
        ns ?? dts,
        `values that give different runs up to until = ${until}`,
      );
}

export function convergence(simulation: Simulation, options?: ConvergenceOptions): Convergence {
  const system = checkSimulation(simulation, WHERE);
  const given = checkOptions<ConvergenceOptions>(options, WHERE, {
    ...{ until: positive, dts: listOf(positive, 1), ns: listOf(integer(2), 1), dt: positive },
    ...{ reference, norm: checkNorm },
  });
  const {
    until = defaultPlan(system).until,
    norm = 'l2',
    reference: against = system.exact ? 'exact' : 'successive',
  } = given;
  if (against === 'exact' && !system.exact)
    throw new PhasefieldError(
      'argument',
      `${WHERE}: reference 'exact' needs a simulation with .exact(formula).`,
    );
  const inSpace = given.ns !== undefined;
  const rows = rowsOf(simulation, system, given, until);
  const [usual] = system.grid.n;
  const onGrid = (base: Simulation, n: number): Simulation =>
    base.grid({ n: system.grid.n.map((m) => Math.max(2, Math.round((m * n) / usual))) });
  const cost = ({ n, dt }: Row): number => (n ** system.grid.dimension * until) / dt;
  const keyOf = ({ n, dt }: Row): string => `${n} ${stepsTo(until, dt)}`;
  const halved = ({ n, dt }: Row): Row =>
    inSpace ? { n: 2 * n, dt } : { n, dt: until / stepsTo(until, dt) / 2 };

  const needed = new Map(
    [...(against === 'successive' ? rows.map(halved) : []), ...rows].map((row) => [keyOf(row), row]),
  );
  const trials = new Map<string, Trial>();
  const stages = [...needed].map(([key, row]) => ({
    weight: cost(row),
    run: () => void trials.set(key, trial(onGrid(simulation, row.n), row.dt, until)),
  }));
  let fixed: Solution | undefined;
  let description =
    against === 'exact' ? 'the exact solution' : `the same run with half the ${inSpace ? 'spacing' : 'step'}`;
  if (isComputed(against))
    [fixed, description] = [givenReference(against, system, until), 'the given reference'];
  else if (typeof against === 'object') {
    const finest = { n: Math.max(...rows.map((row) => row.n)), dt: Math.min(...rows.map((row) => row.dt)) };
    const { n = inSpace ? 2 * finest.n : usual, dt = inSpace ? finest.dt : finest.dt / 8, scheme } = against;
    const finer = onGrid(scheme ? withScheme(simulation, scheme) : simulation, n);
    description = `${scheme ? labelOf(finer) : 'the same scheme'} with dt = ${stepOf(dt)}${n === usual && !inSpace ? '' : ` and n = ${n}`}`;
    stages.unshift({
      weight: cost({ n, dt }),
      run: () => void (fixed = referenceRun(finer, dt, until)),
    });
  }
  inStages(stages);

  const measured = rows.map((row): Measured => {
    const { run, dt } = trials.get(keyOf(row)) as Trial;
    const exact = against === 'exact' ? run?.exact : undefined;
    const target = fixed ?? (exact ? { fields: exact, curves: [] } : trials.get(keyOf(halved(row)))?.run);
    const error = errorOf(run, target, norm);
    return { n: row.n, dt, run, error, isRounding: !!run && error <= roundingLevel(run, norm) };
  });
  const title = `${system.model.title}, ${labelOf(simulation)}, t = ${formatNumber(until)}`;
  return new Convergence(measured, inSpace, {
    title,
    norm,
    against: description,
    slope: system.scheme.traits(system.options).order,
  });
}

/** Rounding is white noise, so a norm with derivatives magnifies it by the highest wavenumber for each. */
function roundingLevel(run: Run, norm: Norm): number {
  const { n, size } = run.settings.grid;
  const highest = Math.PI * Math.max(...n.map((count, axis) => count / size[axis]));
  const magnified = norm === 'h1' ? Math.max(1, highest) : norm === 'h2' ? Math.max(1, highest ** 2) : 1;
  return ROUNDING * Math.sqrt(run.steps) * magnified * sizeOf(run, norm === 'max' ? 'max' : 'l2');
}
