/** Checks a run's plan, and sets the time loop going: from starting data, or from an earlier run. */
import { threadsFor, withThreads, type Share } from '../compute/threads/team';
import { roundDown } from '../models/estimate';
import { NonFinite } from '../problems/problem';
import { SCHEMES } from '../schemes/registry';
import type { Integrator, Scheme } from '../schemes/scheme';
import { settingsOf } from '../spaces/grid';
import { reject } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { checkRecords, checkWorkspace } from './budget';
import { AdaptiveClock, FixedClock, type Clock } from './clock';
import type { Outcome, Plan, Settings } from './outcome';
import { Recorder } from './recorder';
import type { LoopOptions, RunOptions } from './run-options';
import { Schedule } from './snapshots';
import { solutionOf, type Solution } from './solution';
import { initialFields, outlineOf, shapesOf, systemOf, type Choices, type System } from './system';
import { TimeLoop } from './time-loop';

export type Ended = ReturnType<TimeLoop['run']>;

/** The step and end time of a run that names none. */
export function defaultPlan(system: System): Plan {
  const { model, scheme, options } = system;
  if (scheme.plan) return scheme.plan(system);
  const { dt, until } = model.defaults;
  const { stepShare } = scheme.traits(options);
  return { dt: stepShare === 1 ? dt : roundDown(stepShare * dt), until };
}

/** Everything but the plan. */
export function describeSystem(
  choices: Choices,
  { model, grid, scheme, options }: System,
): Omit<Settings, keyof Plan> {
  const starts = Object.entries(shapesOf(choices)).map(([name, { settings }]) => [
    name,
    choices.exact ? { shape: 'exact' } : settings,
  ]);
  const outline = outlineOf(choices);
  return {
    model: { name: model.name, ...model.options },
    grid: settingsOf(grid),
    initial: outline ? { curves: outline.settings } : Object.fromEntries(starts),
    ...(choices.exact && { exact: choices.exact.formulas }),
    scheme: { name: scheme.name, ...options },
  };
}

function planOf({ dt, until, snapshots, record, threads, tolerance, maxDt }: RunOptions): Partial<Plan> {
  const given = Object.entries({ dt, until, snapshots, record, threads, tolerance, maxDt });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function clockFor({ model, scheme, options }: System, plan: Plan, before?: Outcome): Clock {
  const { dt, until, tolerance, maxDt } = plan;
  if (tolerance === undefined) {
    if (maxDt !== undefined)
      throw new PhasefieldError('argument', 'maxDt limits adaptive steps, so it needs a tolerance.');
    return new FixedClock(
      { time: before?.log.at('time', -1) ?? 0, steps: before?.steps ?? 0 },
      until,
      dt,
      before?.clock,
    );
  }
  if (scheme.traits(options).adaptive) return new AdaptiveClock(until, dt, tolerance, maxDt);
  const adapting = (other: Scheme): object[] =>
    other.variants.filter((variant) => other.traits(variant).adaptive);
  if (!SCHEMES.some((other) => other.accepts(model) && adapting(other).length > 0)) {
    const message = `'${scheme.name}' cannot choose its steps, nor can any scheme for model.${model.name}.`;
    throw new PhasefieldError('unsupported', `${message} Give dt without a tolerance.`);
  }
  const able = adapting(scheme);
  const remedy =
    able.length > 0
      ? `Use ${able.map((variant) => JSON.stringify(variant)).join(' or ')}`
      : "Use a second-order scheme, such as 'sav'";
  throw new PhasefieldError(
    'unsupported',
    `'${scheme.name}' cannot choose its steps with these options. ${remedy}, or give dt without a tolerance.`,
  );
}

function prepare(system: System, plan: Plan, before?: Outcome): { clock: Clock; schedule: Schedule } {
  checkWorkspace(system);
  const clock = clockFor(system, plan, before);
  const schedule = new Schedule(plan.snapshots ?? [], before?.log.at('time', -1) ?? 0, plan.until);
  const snapshots = Math.min(schedule.count, (clock.count ?? Infinity) + 1) + (before?.snapshots.length ?? 0);
  checkRecords(system, snapshots, plan.record ? Math.floor((clock.count ?? 0) / plan.record) : 0);
  return { clock, schedule };
}

/** The loop at time 0; and, for a run that ends there, its state. That of a longer run is not held on to. */
function loopAtStart(
  choices: Choices,
  chosen: System,
  options: RunOptions,
  share: Share,
): { loop: TimeLoop; unmoved?: Solution } {
  const plan = { ...defaultPlan(chosen), ...planOf(options) };
  const { snapshots } = plan;
  if (options.until === undefined && Array.isArray(snapshots) && snapshots.length > 0)
    plan.until = snapshots[snapshots.length - 1];
  const { clock, schedule } = prepare(chosen, plan);
  const fields = initialFields(choices, chosen);
  chosen = { ...chosen, model: chosen.model.settle?.(fields) ?? chosen.model };
  let integrator: Integrator;
  let recorder: Recorder;
  try {
    integrator = share(() => chosen.scheme.begin(chosen, fields, clock.state.dt));
    recorder = new Recorder(chosen, integrator, clock, schedule, plan.record);
  } catch (error) {
    if (!(error instanceof NonFinite)) throw error;
    const reason =
      error.message ||
      'The energy of the initial state is not finite: the potential is not defined at some of its values.';
    throw new PhasefieldError('argument', `The run cannot start. ${reason}`);
  }
  // The scheme's own copy of the start has been through a transform, and differs by rounding.
  const first = chosen.grid.dealias || chosen.curves ? solutionOf(integrator) : { fields, curves: [] };
  recorder.takeSnapshots(0, () => first);
  const system = { ...chosen, options: integrator.options };
  const settings = { ...describeSystem(choices, system), ...plan, dt: clock.state.dt };
  const loop = new TimeLoop(system, settings, options, clock, recorder, integrator);
  return { loop, unmoved: plan.until === 0 ? first : undefined };
}

/** The run as its checkpoint at time 0 would hold it. */
export function outcomeAtStart(choices: Choices, options: RunOptions): Outcome {
  return loopAtStart(choices, systemOf(choices), options, (setUp) => setUp()).loop.outcome('running');
}

export function begin(choices: Choices, options: LoopOptions): Ended {
  const system = systemOf(choices);
  return withThreads(threadsFor(system.grid.points, options.threads), (share) => {
    const { loop, unmoved } = loopAtStart(choices, system, options, share);
    const ended = loop.run();
    return unmoved ? { outcome: { ...ended.outcome, ...unmoved } } : ended;
  });
}

/** What is not given stays as it was, except that a `dt` without a `tolerance` makes the steps fixed. */
function continuedPlan(before: Outcome, options: RunOptions): Plan {
  const time = before.log.at('time', -1);
  const { snapshots, record, threads, tolerance, maxDt } = before.settings;
  const until = options.until ?? before.settings.until;
  if (until < time) {
    reject('continue: until', options.until, `an absolute time of at least ${time}, where the run stands`);
  }
  const taken = time + (tolerance === undefined ? before.clock.dt / 2 : 0);
  const pending = Array.isArray(snapshots)
    ? snapshots.filter((wanted) => wanted > taken && wanted <= until)
    : snapshots;
  const adaptive = options.dt === undefined || options.tolerance !== undefined ? { tolerance, maxDt } : {};
  return {
    dt: before.clock.dt,
    until,
    ...planOf({ snapshots: pending, record, threads, ...adaptive }),
    ...planOf(options),
  };
}

export function resume(before: Outcome, options: LoopOptions): Ended {
  const { system } = before;
  const plan = continuedPlan(before, options);
  const { clock, schedule } = prepare(system, plan, before);
  return withThreads(threadsFor(system.grid.points, plan.threads), (share) => {
    const integrator = share(() => system.scheme.resume(system, before.checkpoint));
    const recorder = new Recorder(system, integrator, clock, schedule, plan.record, before);
    recorder.takeSnapshots(before.log.at('time', -1), () => solutionOf(integrator));
    const { model, grid, initial, exact, scheme } = before.settings;
    const settings = { model, grid, initial, ...(exact && { exact }), scheme, ...plan, dt: clock.state.dt };
    return new TimeLoop(system, settings, options, clock, recorder, integrator).run();
  });
}
