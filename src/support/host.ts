/** What the program that embeds the library (the Jupyter kernel, or plain Node) does while a run is under way. */
import { terminalBar } from './terminal';

/** Where a run has got to. */
export interface Progress {
  /** Share of the work done, from 0 to 1. */
  readonly fraction: number;
  /** What has been reached and how fast, such as `t = 12.5 of 100, 830 steps/s`. */
  readonly detail: string;
  /** Draws the present state as a MIME bundle. Present only if the user asked for a live picture; costly. */
  readonly picture?: () => Record<string, unknown>;
}

/** One progress display. It is updated about five times a second, starting one second into the work. */
export interface ProgressBar {
  update(progress: Progress, secondsLeft: number): void;
  /** Removes the display without a trace. */
  close(): void;
}

export interface Host {
  /**
   * Runs `job`, which is a whole time loop, and says whether it finished. An interrupt ends the job at an
   * arbitrary point, without running its `finally` blocks, and the result is then false.
   */
  interruptible(job: () => void): boolean;
  /** A new progress display, or nothing where progress is not shown. */
  progressBar(): ProgressBar | undefined;
  /** What tells work that awaits, and so cannot be ended from outside, that it is interrupted. */
  stopSignal(): AbortSignal | undefined;
  /** Where long runs keep checkpoints, and the seconds between two. See simulation/journal.ts. */
  journal?: { readonly folder: string; readonly seconds: number };
}

/** The present host: plain Node, where Ctrl-C ends the process, until the kernel replaces its methods. */
export const host: Host = {
  interruptible(job) {
    job();
    return true;
  },
  progressBar: terminalBar,
  stopSignal: () => undefined,
};
