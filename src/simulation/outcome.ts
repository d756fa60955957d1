/** All that a run leaves behind. `Run` presents it, and save.ts writes it to a file. */
import type { Checkpoint, Warning } from '../schemes/scheme';
import type { GridSettings } from '../spaces/grid';
import type { ClockState } from './clock';
import type { Log } from './history';
import type { RunOptions } from './run-options';
import type { Snapshot } from './snapshots';
import type { Solution } from './solution';
import type { System } from './system';

type Named = { readonly name: string } & Readonly<Record<string, unknown>>;

/** The options of a run that `continue` inherits. */
export interface Plan extends Pick<RunOptions, 'snapshots' | 'record' | 'threads' | 'tolerance' | 'maxDt'> {
  /** The step; with a tolerance, the first one. */
  readonly dt: number;
  /** The time at which the run was to end. */
  readonly until: number;
}

/** What defines a run, with every default filled in. */
export interface Settings extends Plan {
  /** The model's name and options. */
  readonly model: Named;
  readonly grid: GridSettings;
  /** How each field started, with the seed of any noise. */
  readonly initial: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** The manufactured solution of each field, if there is one. */
  readonly exact?: Readonly<Record<string, string>>;
  /** The scheme's name and options. */
  readonly scheme: Named;
}

/** Why a run ended: it reached `until`, became `steady`, met `stopWhen`, was cut short, or (in a checkpoint) has not yet. */
export type Ending = 'until' | 'steady' | 'condition' | 'interrupted' | 'diverged' | 'running';

export interface Outcome extends Solution {
  readonly system: System;
  readonly settings: Settings;
  readonly ending: Ending;
  readonly steps: number;
  /** Its last row is the present state. */
  readonly log: Log;
  readonly snapshots: readonly Snapshot[];
  readonly warnings: readonly Warning[];
  readonly clock: ClockState;
  readonly checkpoint: Checkpoint;
}
