/** The one solution against which a study measures several schemes. */
import { exactFields } from '../schemes/observations';
import { Run } from '../simulation/run';
import type { Simulation } from '../simulation/simulation';
import type { Solution } from '../simulation/solution';
import type { System } from '../simulation/system';
import type { Field } from '../spaces/field';
import { checkOptions, positive, type Check } from '../support/check';
import {
  givenReference,
  isComputed,
  labelOf,
  referenceRun,
  stepOf,
  withReferenceScheme,
  withScheme,
  type SchemeSpec,
} from './trial';

interface StandardSettings {
  /** Its step. Default: well below the steps that it judges. */
  dt?: number;
  /** Its scheme. Default: `'etdrk4'` where that can solve the model, else the simulation's. */
  scheme?: SchemeSpec;
}

export interface StandardOption {
  /** What to measure against: the settings of a finer run, or a run or field of your own. Default: the solution given to `.exact()`, else a finer run. */
  reference?: StandardSettings | Run | Field;
}

export interface Standard {
  readonly solution: Solution;
  readonly run?: Run;
  readonly description: string;
}

/** The rows of history that the reference keeps, for its energy curve. */
const ROWS = 400;

export const checkStandard: Check<StandardSettings | Run | Field> = (value, name) =>
  isComputed(value)
    ? value
    : checkOptions<StandardSettings>(value, name, { dt: positive, scheme: (spec) => spec as SchemeSpec });

/** The standard, which is computed once and when asked for, and its cost in steps per unit of time. */
export function standardFor(
  simulation: Simulation,
  system: System,
  given: StandardOption['reference'],
  until: number,
  defaultDt: number,
): { weight: number; compute(): Standard } {
  if (isComputed(given)) {
    const known = {
      solution: givenReference(given, system, until),
      run: given instanceof Run ? given : undefined,
      description: 'the given reference',
    };
    return { weight: 0, compute: () => known };
  }
  if (!given && system.exact)
    return {
      weight: 0,
      compute: () => ({
        solution: { fields: exactFields(system, until), curves: [] },
        description: 'the exact solution',
      }),
    };
  const { dt = defaultDt, scheme } = given ?? {};
  const finer = scheme ? withScheme(simulation, scheme) : withReferenceScheme(simulation);
  let run: Run | undefined;
  return {
    // A step of ETDRK4 costs four of the others'.
    weight: 4 / dt,
    compute() {
      run ??= referenceRun(finer, dt, until, ROWS);
      return { solution: run, run, description: `${labelOf(finer)} with dt = ${stepOf(run.dt)}` };
    },
  };
}
