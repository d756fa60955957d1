/** Refuses, before any work, a run that would not fit in memory. */
import { WORKSPACE_LIMIT } from '../compute/workspace';
import { PhasefieldError } from '../support/errors';
import { totalMemory } from '../support/node';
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

export function checkRecords({ model, grid }: System, snapshots: number, rows: number): void {
  const needed = 8 * snapshots * (model.curves ? 2 : model.fields.length) * grid.points;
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
