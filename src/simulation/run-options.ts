/** The options of `run` and `continue`. */
import type { Curve } from '../spaces/curves/curve';
import type { Field, Fields } from '../spaces/field';
import {
  boolean,
  callable,
  checkOptions,
  integer,
  isRecord,
  listOf,
  nonNegative,
  numberThat,
  oneOf,
  positive,
  reject,
  text,
} from '../support/check';
import type { Check, Checks } from '../support/check';

/** A run as it stands after a step. Read it at once: it moves on with the run. */
export interface State {
  readonly time: number;
  /** The number of steps so far. */
  readonly steps: number;
  /** The length of the last step. */
  readonly dt: number;
  /** The original energy. */
  readonly energy: number;
  /** A copy of the first field. */
  readonly field: Field;
  /** A copy of each field, by name. */
  readonly fields: Fields;
  /** A copy of each piece of a sharp-interface run. */
  readonly curves: readonly Curve[];
}

export type Snapshots = readonly number[] | { readonly every: number };

export interface RunOptions {
  /**
   * The time step. If `until` is no multiple of it, the steps are made slightly shorter. With `tolerance` it is
   * only the first step. Default: one that suits the model.
   */
  dt?: number;
  /** The time at which to end; an absolute time, in `continue` too. Default: one that suits the model. */
  until?: number;
  /**
   * When to keep the fields: a list of times, or `{ every }`, which includes the start and the end. With fixed
   * steps each is taken at the nearest step. Default: never.
   */
  snapshots?: Snapshots;
  /** Logs every k-th step in `history`. The first and last states are always logged. Default: about 2000 rows in all. */
  record?: number;
  /** The most threads to use. The result does not depend on it. Default: as many as pay, from 16384 points. */
  threads?: number;
  /**
   * Chooses each step so that the solution strays from a straight line through the last two by this share of its
   * size. The error is about proportional to it; try 1e-3. For `'bdf2'`, `'cn'` and `'pfem'`. Default: fixed steps.
   */
  tolerance?: number;
  /** The longest step that `tolerance` may choose. Default: no limit. */
  maxDt?: number;
  /** Ends the run early once the root mean square of `phi_t`, or of a curve's normal speed, falls below this. Default: never. */
  steady?: number;
  /** Ends the run early once this returns true. It is asked after every step. Default: never. */
  stopWhen?: (state: State) => boolean;
  /** Is called after every step. Default: nothing. */
  onStep?: (state: State) => void;
  /** Saves the run to `path` every `seconds` of wall time (default 60) and at its end; `load(path).continue()` goes on. Default: never. */
  checkpoint?: { path: string; seconds?: number };
  /** Whether a run of over a second shows a progress bar; `'live'` adds a picture of the field. Default: true. */
  progress?: boolean | 'live';
}

/** The options of the time loop. A checkpoint that is `onlyIfLong` is not written within the first `seconds`. */
export interface LoopOptions extends RunOptions {
  checkpoint?: RunOptions['checkpoint'] & { onlyIfLong?: boolean };
}

const snapshots: Check<Snapshots> = (value, name) => {
  if (typeof value !== 'object') return reject(name, value, 'an array of times, or { every: interval }');
  if (!isRecord(value)) return listOf(nonNegative)(value, name).sort((a, b) => a - b);
  return {
    every: positive(checkOptions<{ every: number }>(value, name, { every: positive }).every, `${name}.every`),
  };
};

const checkpoint: Check<NonNullable<RunOptions['checkpoint']>> = (value, name) => {
  const { path, seconds } = checkOptions<{ path: string; seconds: number }>(value, name, {
    path: text,
    seconds: nonNegative,
  });
  return { path: text(path, `${name}.path`), seconds };
};

export const runChecks: Checks<RunOptions> = {
  dt: positive,
  until: nonNegative,
  snapshots,
  record: integer(1),
  threads: integer(1),
  tolerance: numberThat('a number from 1e-12 to 1', (value) => value >= 1e-12 && value <= 1),
  maxDt: positive,
  steady: positive,
  stopWhen: callable(),
  onStep: callable(),
  checkpoint,
  progress: (value, name) =>
    typeof value === 'string' ? oneOf(['live'])(value, name) : boolean(value, name),
};

export function checkRunOptions(options: unknown, where: string): RunOptions {
  return checkOptions<RunOptions>(options, where, runChecks);
}
