/** Stopping a cell on SIGINT, whether it is computing or waiting. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as vm from 'node:vm';
import { dismissThreads } from '../../src/compute/threads/team';

export class Interrupt extends Error {
  override readonly name = 'Interrupted';

  constructor() {
    super('The cell was interrupted.');
  }
}

/**
 * For an instant at either end of an outermost `interruptible`, Node has no handler for SIGINT, and one would
 * kill the process. So a cell that awaits in a tight loop is wrapped only this many times.
 */
const MOST_WRAPPED_PARTS = 50;

const caller = new vm.Script('job()');
const context = vm.createContext();

/** Runs `job` and says whether it finished. SIGINT ends the innermost such job, as does an `Interrupt`. */
export function interruptible(job: () => void): boolean {
  context.job = job;
  try {
    caller.runInContext(context, { breakOnSigint: true, displayErrors: false });
    return true;
  } catch (error) {
    if (error instanceof Interrupt) return false;
    if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    // A module that was cut off while loading would stay in the cache, half made.
    for (const [file, module] of Object.entries(require.cache))
      if (!module?.loaded) delete require.cache[file];
    return false;
  } finally {
    context.job = undefined;
  }
}

/** The value of `job`. Throws an `Interrupt` on SIGINT. */
export function unlessInterrupted<T>(job: () => T): T {
  let value: T | undefined;
  if (interruptible(() => (value = job()))) return value as T;
  dismissThreads();
  throw new Interrupt();
}

/** Runs a cell to its end, awaiting what it yields. Once `signal` is aborted the cell is never resumed. */
export async function drive(cell: Generator<unknown, void>, signal: AbortSignal): Promise<void> {
  let wake: (resume: () => IteratorResult<unknown>) => void = () => {};
  let resume = (): IteratorResult<unknown> => cell.next();
  signal.addEventListener('abort', () => wake(resume));
  for (let part = 0; ; part++) {
    // Two turns include a poll of the event loop, which is when a waiting SIGINT arrives.
    await nextTurn();
    await nextTurn();
    if (signal.aborted) throw new Interrupt();
    const { done, value } = part < MOST_WRAPPED_PARTS ? unlessInterrupted(resume) : resume();
    if (done) return;
    resume = await new Promise((resolve) => {
      wake = resolve;
      Promise.resolve(value).then(
        (result) => resolve(() => cell.next(result)),
        (error) => resolve(() => cell.throw(error)),
      );
    });
  }
}
