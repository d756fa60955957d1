/** The options of `study.sweep`. */
import { runChecks, type RunOptions } from '../../simulation/run-options';
import { boolean, callable, checkOptions, finite, integer, listOf, nonNegative } from '../../support/check';
import { positive, recordOf, reject, text, type Check } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { SchemeList } from '../trial';
import type { Parameters, ParameterValue } from './cases';
import { RESERVED, type Measures } from './report';

type Shared = Pick<RunOptions, 'dt' | 'until' | 'snapshots' | 'record' | 'tolerance' | 'maxDt' | 'steady'>;

export interface SlurmOptions {
  /** Arguments for `sbatch`, such as `['--time=2:00:00', '--partition=short']`. Default: none. */
  args?: readonly string[];
  /** Whether to wait for the job. If not, the same call gathers the results later. Default: true. */
  wait?: boolean;
}

export interface SweepOptions<P = Parameters> extends Shared {
  /**
   * The values of each parameter, by name: `{ epsilon: [0.05, 0.1] }`. They replace the model's options or the
   * `parameters` of its formulas; or, if the first argument is a function, they are passed to that. Default: none.
   */
  parameters?: { readonly [Name in keyof P]: readonly P[Name][] };
  /** The schemes: `['sav', ['esi-sav', { stepper: 'bdf3' }]]`, or an object that gives each a label. Default: the simulation's. */
  schemes?: SchemeList;
  /** The steps, in place of one `dt`. Default: `dt`. */
  dts?: readonly number[];
  /** The seeds of a start from `field.noise()`. Default: its own. */
  seeds?: readonly number[];
  /** Further columns of the table, by name: `{ top: (run) => run.field.max() }`. Default: none. */
  measure?: Measures;
  /** Keeps each run there as a file. The same call then does only what is missing. Default: nothing is kept. */
  folder?: string;
  /** The seconds of wall time between the checkpoints of a run. Default: `{ seconds: 60 }`. */
  checkpoint?: { seconds: number };
  /** The most cores to use. The result does not depend on it. Default: all. */
  threads?: number;
  /** Does the runs as a job array on Slurm. It needs a `folder` that every node sees. Default: on this machine. */
  slurm?: SlurmOptions;
  /** Whether a sweep of over a second shows a progress bar. Default: true. */
  progress?: boolean;
}

function distinct<T>(item: Check<T>): Check<T[]> {
  return (value, name) => {
    const items = listOf(item, 1)(value, name);
    return new Set(items).size === items.length ? items : reject(name, value, 'an array of different values');
  };
}

const parameterValue: Check<ParameterValue> = (value, name) => {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  return typeof value === 'number'
    ? finite(value, name)
    : reject(name, value, 'a number, a string, true or false');
};

export function checkSweepOptions(options: unknown, where: string): SweepOptions {
  const { dt, until, snapshots, record, tolerance, maxDt, steady, threads } = runChecks;
  const given = checkOptions<SweepOptions>(options, where, {
    ...{ dt, until, snapshots, record, tolerance, maxDt, steady, threads },
    parameters: recordOf(distinct(parameterValue)),
    schemes: (value) => value as SchemeList,
    dts: distinct(positive),
    seeds: distinct(integer(0, 2 ** 32 - 1)),
    measure: recordOf(callable()),
    folder: text,
    checkpoint: (value, name) => ({
      seconds: checkOptions<{ seconds: number }>(value, name, { seconds: nonNegative }).seconds ?? 60,
    }),
    slurm: (value, name) => checkOptions<SlurmOptions>(value, name, { args: listOf(text), wait: boolean }),
    progress: boolean,
  });
  const refuse = (message: string): never => {
    throw new PhasefieldError('argument', `${where} ${message}`);
  };
  if (given.dt && given.dts) refuse('takes dt or dts, not both.');
  if (given.slurm && given.folder === undefined)
    refuse('needs a folder, which every node sees, to run on Slurm.');
  // A function may take its own seed or scheme, if the sweep has no column of that name.
  const free = [given.seeds ? '' : 'seed', given.schemes ? '' : 'scheme'];
  const parameters = Object.keys(given.parameters ?? {});
  const taken = [
    ...parameters.filter((name) => RESERVED.includes(name) && !free.includes(name)),
    ...Object.keys(given.measure ?? {}).filter((name) => [...RESERVED, ...parameters].includes(name)),
  ];
  if (taken.length > 0) refuse(`already has a column '${taken[0]}'. Choose another name.`);
  return given;
}
