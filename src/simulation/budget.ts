/** Refuses, before any work, a run that would not fit in memory. */
import { WORKSPACE_LIMIT } from '../compute/workspace';
import { PhasefieldError } from '../support/errors';
import { totalMemory } from '../support/node';
import type { RunOptions } from './run-options';
import type { System } from './system';

/** The share of the machine's memory that a run's snapshots may take. */
const SNAPSHOT_SHARE = 0.5;
const MOST_SNAPSHOTS = 1e6;
const MOST_ROWS = 1e7;
/** Stack, tables and plans. */
const RESERVE = 2 ** 24;

const gibibytes = (bytes: number): string => `${Number((bytes / 2 ** 30).toPrecision(3))} GiB`;

function refuse(message: string): never {
  throw new PhasefieldError('limit', message);
}

export function checkWorkspace(system: System): void {
  const { scheme, grid } = system;
  const needed = 8 * scheme.footprint(system) + RESERVE;
  if (needed <= WORKSPACE_LIMIT) return;
  const most = Number(((grid.points * (WORKSPACE_LIMIT - RESERVE)) / needed / 1e6).toPrecision(2));
  refuse(
    `A run on ${grid.shape.join(' × ')} points needs ${gibibytes(needed)} of WebAssembly memory, and the limit is ` +
      `${gibibytes(WORKSPACE_LIMIT)}: about ${most} million points with this model and scheme. Use a smaller n.`,
  );
}

const stateBytes = ({ model, grid }: System): number =>
  8 * (model.curves ? 2 : model.fields.length) * grid.points;

/** For the results of many runs, which are all held at once. */
export function checkTotal(
  systems: readonly System[],
  { until, snapshots = [] }: Pick<RunOptions, 'until' | 'snapshots'>,
): void {
  const needed = systems.reduce((sum, system) => {
    checkWorkspace(system);
    const kept =
      'length' in snapshots ? snapshots.length : 2 + (until ?? system.model.defaults.until) / snapshots.every;
    return sum + (1 + system.scheme.traits(system.options).order + kept) * stateBytes(system);
  }, 0);
  const limit = SNAPSHOT_SHARE * totalMemory();
  if (needed <= limit) return;
  refuse(
    `The results of ${systems.length} runs need ${gibibytes(needed)}, and the limit is ${gibibytes(limit)}, ` +
      "half of this machine's memory. Split the sweep, or ask for fewer snapshots.",
  );
}

export function checkRecords(system: System, snapshots: number, rows: number): void {
  const { grid } = system;
  const needed = snapshots * stateBytes(system);
  const limit = needed > 0 ? SNAPSHOT_SHARE * totalMemory() : 0;
  if (needed > limit) {
    refuse(
      `${snapshots} snapshots of ${grid.shape.join(' × ')} points need ${gibibytes(needed)}, and the limit is ` +
        `${gibibytes(limit)}, half of this machine's memory. Ask for fewer snapshots.`,
    );
  }
  if (snapshots > MOST_SNAPSHOTS)
    refuse(`${snapshots} snapshots exceed the limit of a million. Ask for fewer.`);
  if (rows > MOST_ROWS)
    refuse(`The history would have ${rows} rows, and the limit is ten million. Raise record.`);
}
