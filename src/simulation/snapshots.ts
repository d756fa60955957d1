/** The times at which a run keeps its fields. */
import type { Field } from '../spaces/field';
import { reject } from '../support/check';
import { tidy } from './clock';
import type { Snapshots } from './run-options';
import { firstField, type Solution } from './solution';

export interface Snapshot extends Solution {
  /** The true time of the step at which it was taken. */
  readonly time: number;
  /** The first field. */
  readonly field: Field;
}

export function snapshotOf(time: number, { fields, curves }: Solution): Snapshot {
  if (curves.length === 0) return { time, field: firstField(fields), fields, curves };
  // Not enumerable, so that the snapshot can be printed and copied.
  return Object.defineProperty({ time, fields, curves }, 'field', {
    get: () => firstField(fields),
  }) as Snapshot;
}

/** The wanted times from `start` to `until`, in order. They are worked out one by one, as there may be very many. */
export class Schedule {
  readonly count: number;
  /** Whether the times are those of `{ every }`, of which a step needs only one and the end is always one. */
  readonly isRegular: boolean;
  private readonly timeAt: (index: number) => number;
  private index = 0;

  constructor(wanted: Snapshots, start: number, until: number) {
    const margin = 1e-12 * until;
    this.isRegular = !('length' in wanted);
    if (!('length' in wanted)) {
      const first = Math.floor((start + margin) / wanted.every);
      const inside = Math.max(0, Math.ceil((until - margin) / wanted.every) - 1 - first);
      this.count = inside + 2;
      this.timeAt = (i) => (i === 0 ? start : i > inside ? until : tidy((first + i) * wanted.every));
    } else {
      const outside = wanted.find((time) => time < start - margin || time > until + margin);
      if (outside !== undefined)
        reject('Each time in snapshots', outside, `from ${start} to until = ${until}`);
      this.count = wanted.length;
      this.timeAt = (i) => Math.min(wanted[i], until);
    }
  }

  /** The first time that has not been reached. */
  get next(): number {
    return this.index < this.count ? this.timeAt(this.index) : Infinity;
  }

  /** Passes all times up to `time`, and says how many there were. */
  pass(time: number): number {
    const from = this.index;
    for (let end = this.count; this.index < end;) {
      const middle = Math.floor((this.index + end) / 2);
      if (this.timeAt(middle) <= time) this.index = middle + 1;
      else end = middle;
    }
    return this.index - from;
  }
}
