/** Gets a sweep's tasks done: on a pool of workers, or as a job array. */
import { join, namesIn } from '../../support/folders';
import { writeAtomically } from '../../support/node';
import { JobArray } from '../../support/slurm';
import { usableCores, workerPool } from '../../support/threads';
import type { SlurmOptions } from './options';
import { fileNames, type Task } from './task';

/** The file of `runTask`, as Node can load it. */
const taskFile = (): string => require.resolve('#sweep-task');

export async function onWorkers(tasks: readonly Task[], limit: number, signal?: AbortSignal): Promise<void> {
  const cores = usableCores();
  const workers = Math.min(limit, cores, tasks.length);
  if (workers === 0) return;
  // A sweep of fewer runs than cores gives the others to each run's threads.
  const pool = workerPool(taskFile(), 'runTask', workers, Math.floor(Math.min(limit, cores) / workers));
  const stop = (): void => void pool.destroy();
  signal?.addEventListener('abort', stop);
  try {
    await Promise.all(
      tasks.map(async (task) => {
        try {
          await pool.run(task);
        } catch (error) {
          if (signal?.aborted) return;
          writeAtomically(join(task.folder, fileNames(task.name).error), `Its worker ended: ${error}`);
        }
      }),
    );
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.destroy();
  }
}

/** Submits the tasks, unless the folder's job is still at work. Returns the job's number while it is. */
export async function onSlurm(
  folder: string,
  tasks: readonly Task[],
  { args = [], wait = true }: SlurmOptions,
  signal?: AbortSignal,
): Promise<string | undefined> {
  if (tasks.length === 0) return undefined;
  const job = new JobArray(folder);
  const commands = tasks.map(({ name, seconds, steady }) => [
    taskFile(),
    JSON.stringify({ folder: '.', name, seconds, steady } satisfies Task),
  ]);
  const number = (await job.active()) ?? (await job.submit(commands, args));
  if (!wait) return number;
  await job.finished(signal);
  return undefined;
}

/** The share of each task that is done. */
export function sharesDone(folder: string, tasks: readonly Task[]): number[] {
  const names = namesIn(folder);
  return tasks.map(({ name, done }) =>
    names.has(fileNames(name).ended) ? 1 : Math.min(0.999, done?.[0] ?? 0),
  );
}
