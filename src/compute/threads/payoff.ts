/**
 * Finds out, while a run goes on, whether its threads pay. They do not where the cores are busy with other work, or
 * share no cache, so that an array is slow to pass between them. The result of a job is the same either way.
 *
 * The way of working that is ahead keeps on for a long spell, after which the other gets a short trial.
 */

/** In milliseconds of work. A thread takes about 30 to start, so the first trial of threads is longer. */
const [TRIAL, FIRST_TRIAL] = [15, 100];
/** A spell starts at the shortest length, and doubles each time that it is confirmed. */
const [SHORTEST_SPELL, LONGEST_SPELL] = [150, 5000];
/** A trial lasts for at least so many jobs, which may each take longer than TRIAL, and a spell in proportion. */
const FEWEST_JOBS = 16;
/** Threads take a core from other programs, so they must gain something. */
const LEAST_GAIN = 1.05;

/** For each kind of job, the time that one takes. Recent ones count most. */
type Timings = Map<object, number>;

export class Payoff {
  /** Whether the next job is to be shared among the threads. */
  isShared = false;
  private readonly alone: Timings = new Map();
  private readonly shared: Timings = new Map();
  private isTrial = true;
  private spell = SHORTEST_SPELL;
  private left = { milliseconds: TRIAL, jobs: FEWEST_JOBS };
  /** How many jobs of each kind there have been since the last change. */
  private readonly counts = new Map<object, number>();

  record(kind: object, milliseconds: number): void {
    const { counts, left } = this;
    const timings = this.isShared ? this.shared : this.alone;
    const count = (counts.get(kind) ?? 0) + 1;
    const before = timings.get(kind) ?? 0;
    counts.set(kind, count);
    timings.set(kind, before + (milliseconds - before) / Math.min(count, 64));
    left.milliseconds -= milliseconds;
    if (--left.jobs <= 0 && left.milliseconds <= 0) this.change();
  }

  private change(): void {
    if (this.shared.size === 0) return this.begin(true, true, FIRST_TRIAL);
    if (!this.isTrial) return this.begin(!this.isShared, true, TRIAL);
    const pays = this.timeOf(this.alone) > LEAST_GAIN * this.timeOf(this.shared);
    this.spell = pays === this.isShared ? SHORTEST_SPELL : Math.min(2 * this.spell, LONGEST_SPELL);
    this.begin(pays, false, this.spell);
  }

  private begin(isShared: boolean, isTrial: boolean, milliseconds: number): void {
    this.isShared = isShared;
    this.isTrial = isTrial;
    this.left = { milliseconds, jobs: FEWEST_JOBS * (isTrial ? 1 : milliseconds / TRIAL) };
    this.counts.clear();
  }

  /** What the jobs of this trial take at these timings, without those that have been timed in one way only. */
  private timeOf(timings: Timings): number {
    let total = 0;
    for (const [kind, count] of this.counts)
      if (this.alone.has(kind) && this.shared.has(kind)) total += count * (timings.get(kind) as number);
    return total;
  }
}
