/**
 * One run of a sweep, on a worker or as a task of a job array. All it knows is a file: the run at time 0 or at its last
 * checkpoint, as NAME.running.npz. The run ends as NAME.npz; if it cannot go on, NAME.error.txt says why.
 */
import { loadOutcome } from '../../simulation/read';
import { resume, type Ended } from '../../simulation/launch';
import type { RunOptions } from '../../simulation/run-options';
import { PhasefieldError } from '../../support/errors';
import { join, namesIn, remove, rename } from '../../support/folders';
import { writeAtomically } from '../../support/node';

export const fileNames = (name: string): Record<'running' | 'ended' | 'error', string> => ({
  running: `${name}.running.npz`,
  ended: `${name}.npz`,
  error: `${name}.error.txt`,
});

export interface Task {
  readonly folder: string;
  readonly name: string;
  /** The time between checkpoints. */
  readonly seconds?: number;
  readonly steady?: number;
  /** A place in shared memory for the share of the run that is done. */
  readonly done?: Float64Array;
}

/** Runs `go` with the options that keep the task's files, and says whether it came to an end, diverged or not. */
export function perform(task: Task, go: (options: RunOptions) => Ended): boolean {
  const { folder, name, seconds, steady } = task;
  const [running, ended, error] = Object.values(fileNames(name)).map((file) => join(folder, file));
  remove(error);
  try {
    const { outcome, failure } = go({ steady, progress: false, checkpoint: { path: running, seconds } });
    if (outcome.ending !== 'interrupted') {
      if (failure) writeAtomically(error, failure);
      rename(running, ended);
      return true;
    }
  } catch (cause) {
    writeAtomically(error, cause instanceof Error ? cause.message : String(cause));
    return false;
  }
  throw new PhasefieldError('interrupted', 'The sweep was interrupted.');
}

export function runTask(task: Task): boolean {
  const { folder, name, done } = task;
  const { running, ended } = fileNames(name);
  if (namesIn(folder).has(ended)) return true;
  return perform(task, (options) => {
    const before = loadOutcome(join(folder, running));
    // A task that was killed between its last save and the renaming has nothing left to do.
    if (before.ending === 'steady') return { outcome: before };
    const onStep = done && (({ time }: { time: number }) => void (done[0] = time / before.settings.until));
    return resume(before, { ...options, onStep });
  });
}

if (require.main === module) process.exitCode = runTask(JSON.parse(process.argv[2]) as Task) ? 0 : 1;
