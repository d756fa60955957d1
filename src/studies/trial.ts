/** What all studies share: runs that may fail, references to compare them with, and lists of schemes. */
import { formatNumber } from '../display/text';
import type { StabilizerOption } from '../schemes/method';
import type { OwnScheme } from '../schemes/own/definition';
import { SCHEMES, type SchemeName, type SchemeOptions } from '../schemes/registry';
import { defaultPlan } from '../simulation/launch';
import { Run } from '../simulation/run';
import { choicesOf, Simulation } from '../simulation/simulation';
import type { Solution } from '../simulation/solution';
import { systemOf, type System } from '../simulation/system';
import { curveDistance } from '../spaces/curves/curve';
import { areaOf, lengthOf, total } from '../spaces/curves/polygon';
import { distance, Field, type Norm } from '../spaces/field';
import { sameBox, samePoints } from '../spaces/grid';
import { resample } from '../spaces/resample';
import { isRecord, listOf, reject, type Check } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { cpuSeconds } from '../support/node';

/** A scheme's name or a scheme of your own, alone or with options. */
export type SchemeSpec =
  | SchemeName
  | { [Name in SchemeName]: readonly [Name, SchemeOptions<Name>] }[SchemeName]
  | OwnScheme
  | readonly [OwnScheme, StabilizerOption];

/** A list of schemes, or an object that gives each a label. */
export type SchemeList = readonly SchemeSpec[] | Readonly<Record<string, SchemeSpec>>;

/** A run of a study. It has no `run` if it diverged. */
export interface Trial {
  /** The true step, which divides `until`. */
  readonly dt: number;
  readonly run?: Run;
  readonly seconds: number;
}

export const NORM_NAMES: Record<Norm, string> = { l2: 'L2', max: 'max', h1: 'H1', h2: 'H2' };

export function checkSimulation(value: unknown, where: string): System {
  if (value instanceof Simulation) return systemOf(choicesOf(value));
  return reject(
    `The first argument of ${where}`,
    value,
    'a simulation that has not been run, such as model.allenCahn()',
  );
}

export const stepOf = (dt: number): string => formatNumber(dt, 'step');

/** The number of equal steps, none longer than `dt`, that reach `until`. */
export const stepsTo = (until: number, dt: number): number => Math.ceil((until / dt) * (1 - 1e-12));

/** The model's default step and three halvings of it. */
export function defaultSteps(system: System): number[] {
  return [1, 2, 4, 8].map((divisor) => defaultPlan(system).dt / divisor);
}

/** Runs with about `rows` rows of history. */
export function trial(simulation: Simulation, dt: number, until: number, rows = 1): Trial {
  const steps = stepsTo(until, dt);
  const started = cpuSeconds();
  try {
    const run = simulation.run({ dt, until, record: Math.ceil(steps / rows) });
    return { dt: run.dt, run, seconds: cpuSeconds() - started };
  } catch (error) {
    if (error instanceof PhasefieldError && error.code === 'diverged')
      return { dt: until / steps, seconds: NaN };
    throw error;
  }
}

/** A run that others are measured against, which must therefore succeed. */
export function referenceRun(simulation: Simulation, dt: number, until: number, rows?: number): Run {
  const { run } = trial(simulation, dt, until, rows);
  if (run) return run;
  throw new PhasefieldError(
    'diverged',
    `The reference run diverged at dt = ${stepOf(dt)}. Give the reference a shorter dt.`,
  );
}

/** A reference that the user has computed. */
export function givenReference(given: Run | Field, { model }: System, until: number): Solution {
  if ((given instanceof Run && given.curves.length > 0) !== (model.curves !== undefined))
    reject(
      'The reference',
      given,
      `a run with ${model.curves ? 'curves' : 'fields'}, as model.${model.name} has`,
    );
  if (given instanceof Field) return { fields: { [model.fields[0]]: given }, curves: [] };
  if (Math.abs(given.time - until) > 1e-12 * until)
    reject('The time of the reference run', given.time, `until = ${until}`);
  return given;
}

export const isComputed = (value: unknown): value is Run | Field =>
  value instanceof Run || value instanceof Field;

/** The distance of a run from the reference: for fields on the reference's points, for curves from its own; NaN if there is no run. */
export function errorOf(run: Run | undefined, reference: Solution | undefined, norm: Norm): number {
  if (!run || !reference) return NaN;
  if (run.curves.length > 0) return curveDistance(run.curves, reference.curves, norm);
  const onPoints = Object.entries(reference.fields).map(([name, { grid }]) => {
    const own =
      run.fields[name] ??
      reject(
        'The reference',
        name,
        `a run of the same model, with the fields ${Object.keys(run.fields).join(', ')}`,
      );
    return [name, sameBox(own.grid, grid) && !samePoints(own.grid, grid) ? resample(own, grid) : own];
  });
  return distance(reference.fields, Object.fromEntries(onPoints), norm);
}

/** The size of a solution, in the same norm. That of curves is a distance of the root of their area. */
export function sizeOf({ fields, curves }: Solution, norm: Norm): number {
  if (curves.length > 0)
    return Math.sqrt(total(curves, areaOf) * (norm === 'max' ? 1 : total(curves, lengthOf)));
  return Math.hypot(...Object.values(fields).map((field) => field.norm(norm)));
}

export function withScheme(simulation: Simulation, spec: unknown): Simulation {
  const [name, options] = Array.isArray(spec) ? spec : [spec];
  return simulation.scheme(name, options);
}

/** The most accurate scheme that is independent of the others: ETDRK4 where it can solve the model. */
export function withReferenceScheme(simulation: Simulation): Simulation {
  const { model } = choicesOf(simulation);
  return SCHEMES.some((scheme) => scheme.name === 'etdrk4' && scheme.accepts(model))
    ? simulation.scheme('etdrk4')
    : simulation;
}

/** A scheme's name with the options that were given. */
export function labelOf(simulation: Simulation): string {
  const { scheme, options } = systemOf(choicesOf(simulation));
  const described = Object.entries(options).map(([key, value]) =>
    key === 'stepper' ? value : `${key}=${value}`,
  );
  return [scheme.name, ...described].join(' ');
}

/** A check for a `SchemeList`, which gives the simulation with each scheme, by label. */
export function schemeList(simulation: Simulation): Check<Record<string, Simulation>> {
  return (value, name) => {
    const entries = isRecord(value)
      ? Object.entries(value).map(([label, spec]) => [label, withScheme(simulation, spec)] as const)
      : listOf((spec) => withScheme(simulation, spec))(value, name).map(
          (chosen) => [labelOf(chosen), chosen] as const,
        );
    const labelled = Object.fromEntries(entries);
    const isSound = entries.length > 0 && Object.keys(labelled).length === entries.length;
    return isSound ? labelled : reject(name, value, 'one or more different schemes');
  };
}

/** A line for each kind of warning among the runs, with the runs that gave it. */
export function warningNotes(runs: readonly (readonly [label: string, run: Run | undefined])[]): string[] {
  const labels = new Map<string, string[]>();
  for (const [label, run] of runs) {
    for (const kind of run?.warnings.map(({ code }) => `Warning '${code}'`) ?? ['Diverged']) {
      labels.set(kind, [...(labels.get(kind) ?? []), label]);
    }
  }
  return [...labels].map(([kind, where]) => `${kind}: ${where.join('; ')}.`);
}
