/**
 * Lets a program that was killed catch up when it is started again. Each long run keeps a checkpoint under a name
 * that stands for all it depends on, so the same run, met again, goes on from there.
 */
import { digest, join, namesIn } from '../support/folders';
import { host } from '../support/host';
import { resume, type Ended } from './launch';
import { loadOutcome } from './read';
import type { Outcome } from './outcome';
import type { LoopOptions, RunOptions } from './run-options';

/** A name for what becomes of `start` under the `options` that its settings do not hold. */
export function fingerprint({ settings, steps, snapshots, checkpoint }: Outcome, options: object): string {
  const described = JSON.stringify([settings, steps, snapshots.length, checkpoint.data, options]);
  return digest([described, ...Object.values(checkpoint.arrays)]);
}

/** Calls `go`, unless the host's journal has the run that leads on from `start`, or a part of it. */
export function journaled(
  start: () => Outcome,
  options: RunOptions,
  go: (options: LoopOptions) => Ended,
): Ended {
  const { journal } = host;
  // What the user's functions have seen and done is in no file.
  if (!journal || options.onStep || options.stopWhen || options.checkpoint) return go(options);
  const before = start();
  if (before.settings.scheme.own) return go(options);

  const name = `${fingerprint(before, options)}.npz`;
  const checkpoint = { path: join(journal.folder, name), seconds: journal.seconds, onlyIfLong: true };
  const saved = namesIn(journal.folder).has(name) ? loadOutcome(checkpoint.path) : undefined;
  if (!saved || saved.ending === 'diverged') return go({ ...options, checkpoint });
  if (saved.ending === 'until' || saved.ending === 'steady') return { outcome: saved };
  return resume(saved, { steady: options.steady, progress: options.progress, checkpoint });
}
