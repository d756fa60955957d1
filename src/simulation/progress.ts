/** Runs long work under the host's interrupt handling and progress bar. Work within work shares the outer bar. */
import { dismissThreads } from '../compute/threads/team';
import { PhasefieldError } from '../support/errors';
import { host, type Progress, type ProgressBar } from '../support/host';

const FIRST_UPDATE_MS = 1000;
const UPDATE_MS = 200;

export class Meter {
  private readonly started = performance.now();
  private due = this.started + FIRST_UPDATE_MS;
  private bar?: ProgressBar;
  /** The part of the whole that the present piece of work covers. */
  part = { from: 0, to: 1, label: '' };

  /** Updates the bar if it is time to; only then is `describe` called. */
  report(now: number, describe: () => Progress): void {
    if (now < this.due) return;
    const { from, to, label } = this.part;
    const progress = describe();
    const fraction = from + (to - from) * progress.fraction;
    const secondsLeft = (((now - this.started) / 1000) * (1 - fraction)) / fraction;
    (this.bar ??= host.progressBar())?.update(
      { ...progress, fraction, detail: label + progress.detail },
      secondsLeft,
    );
    // A costly picture is drawn less often, so that it takes at most a fifth of the time.
    const drawn = performance.now();
    this.due = drawn + Math.max(UPDATE_MS, 4 * (drawn - now));
  }

  close(): void {
    this.bar?.close();
  }
}

let active: Meter | undefined;

/** Runs `job`, and says whether it finished or was interrupted. */
export function supervised(job: (meter: Meter) => void): boolean {
  if (active) {
    job(active);
    return true;
  }
  const meter = new Meter();
  try {
    const finished = host.interruptible(() => job((active = meter)));
    if (!finished) dismissThreads();
    return finished;
  } finally {
    active = undefined;
    meter.close();
  }
}

/** One of several runs that share a progress bar. */
export interface Stage<T> {
  /** Its cost, in any unit that the stages share. */
  readonly weight: number;
  readonly run: () => T;
}

/** Runs the stages in turn under one progress bar. An interrupt ends them all. */
export function inStages<T>(stages: readonly Stage<T>[]): T[] {
  const total = stages.reduce((sum, { weight }) => sum + weight, 0);
  const results: T[] = [];
  const finished = supervised((meter) => {
    const whole = meter.part;
    const position = (done: number): number => whole.from + ((whole.to - whole.from) * done) / total;
    let done = 0;
    for (const { weight, run } of stages) {
      const label = `${whole.label}run ${results.length + 1} of ${stages.length}, `;
      meter.part = { from: position(done), to: position((done += weight)), label };
      results.push(run());
    }
    meter.part = whole;
  });
  if (finished) return results;
  throw new PhasefieldError('interrupted', `Interrupted in run ${results.length + 1} of ${stages.length}.`);
}
