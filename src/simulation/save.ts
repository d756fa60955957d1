/** Writes a run as a .npz archive. docs/files.md describes the format; read.ts reads it. */
import type { NdArray } from '../files/array';
import { encodeNpz } from '../files/npz';
import type { Warning } from '../schemes/scheme';
import { AXIS_NAMES, type Placement } from '../spaces/grid';
import { writeAtomically } from '../support/node';
import type { ClockState } from './clock';
import { curveEntries } from './curve-files';
import type { Ending, Outcome, Settings } from './outcome';

export const FORMAT = 'phasefield-run';

/** Raise this only together with a migration in read.ts and a new fixture. */
export const VERSION = 1;

/** The entry `meta`, as JSON. */
export interface Meta {
  readonly format: string;
  readonly version: number;
  readonly settings: Settings;
  readonly placement: readonly Placement[];
  readonly time: number;
  readonly steps: number;
  readonly ending: Ending;
  readonly warnings: readonly Warning[];
  readonly clock: ClockState;
  /** The scheme's own record of its state, beside the entries `state/...`. */
  readonly state: unknown;
}

const vector = (values: ArrayLike<number>): NdArray => ({
  values: Float64Array.from(values),
  shape: [values.length],
});

export function saveOutcome(outcome: Outcome, path: string): void {
  const { system, settings, steps, ending, warnings, clock, checkpoint, log, snapshots } = outcome;
  const { placement, axes } = system.grid;
  const time = log.at('time', -1);
  const meta: Meta = {
    format: FORMAT,
    version: VERSION,
    settings,
    placement,
    time,
    steps,
    ending,
    warnings,
    clock,
    state: checkpoint.data,
  };
  const entries: Record<string, NdArray | string> = { meta: JSON.stringify(meta) };
  if (system.model.curves) Object.assign(entries, curveEntries(outcome));
  else axes.forEach((axis, i) => (entries[AXIS_NAMES[i]] = vector(axis)));
  for (const [name, column] of Object.entries(log.toHistory())) entries[`history/${name}`] = vector(column);
  for (const [name, values] of Object.entries(checkpoint.arrays))
    entries[`state/${name}`] = { values, shape: [values.length] };
  entries['snapshot_times'] = vector(snapshots.map((snapshot) => snapshot.time));
  for (const [name, { values, shape }] of Object.entries(outcome.fields)) {
    const stack = new Float64Array(snapshots.length * values.length);
    snapshots.forEach(({ fields }, i) => stack.set(fields[name].values, i * values.length));
    entries[`fields/${name}`] = { values, shape };
    entries[`snapshots/${name}`] = { values: stack, shape: [snapshots.length, ...shape] };
  }
  writeAtomically(path, encodeNpz(entries));
}
