/**
 * The shared memory through which threads divide a job.
 *
 * The leader writes the job, opens its shares by marking them with a new turn number, and announces the turn. A thread
 * takes a share by swapping that mark for 0. The next job is posted only when every share is done, so whoever holds a
 * share reads a whole job, and a thread that comes late finds nothing to take. Nobody waits for a thread that is idle.
 */
import { piecesOf, runPieces, type Job, type Task } from '../job';

/** Places among the flags. Those that different threads write lie in different cache lines. */
const [TURN, SHARES, DONE, FAILED, SLEEPERS, MARKS] = [0, 1, 16, 17, 32, 48];
const DISMISSED = -1;

const SHARES_A_THREAD = 8;
const HEADER = 4;
const MOST_ARGS = 1024;
const MOST_RESULTS = 2 ** 16;

/** Waking a thread takes about 50 microseconds, so one that waits first looks this often, for a few times as long. */
const SPINS = 20_000;

export interface BoardMemory {
  readonly lanes: number;
  readonly flags: Int32Array;
  readonly job: Float64Array;
  readonly results: Float64Array;
}

export function boardMemory(lanes: number): BoardMemory {
  return {
    lanes,
    flags: new Int32Array(new SharedArrayBuffer(4 * (MARKS + SHARES_A_THREAD * lanes))),
    job: new Float64Array(new SharedArrayBuffer(8 * (HEADER + MOST_ARGS))),
    results: new Float64Array(new SharedArrayBuffer(8 * MOST_RESULTS)),
  };
}

export function fitsOnBoard(job: Job): boolean {
  return job.args.length <= MOST_ARGS && piecesOf(job) * job.task.outputs <= MOST_RESULTS;
}

/** The board as one thread uses it. Lane 0 is the leader. */
export class Board {
  private turn = 0;

  constructor(
    readonly memory: BoardMemory,
    private readonly lane: number,
  ) {}

  post(job: Job, taskNumber: number): void {
    const { flags, job: numbers, lanes } = this.memory;
    const shares = Math.min(piecesOf(job), SHARES_A_THREAD * lanes);
    numbers[0] = taskNumber;
    numbers[1] = job.length;
    numbers[2] = job.piece;
    numbers[3] = job.args.length;
    for (let i = 0; i < job.args.length; i++) numbers[HEADER + i] = job.args[i];
    this.turn = (this.turn % 2 ** 30) + 1;
    flags[SHARES] = shares;
    flags[DONE] = 0;
    flags.fill(this.turn, MARKS, MARKS + shares);
    Atomics.store(flags, TURN, this.turn);
    if (Atomics.load(flags, SLEEPERS) > 0) Atomics.notify(flags, TURN);
  }

  /** The posted job. Only for the holder of a share. */
  read(taskOf: (taskNumber: number) => Task): Job {
    const { job } = this.memory;
    const args: number[] = [];
    for (let i = 0; i < job[3]; i++) args.push(job[HEADER + i]);
    return { task: taskOf(job[0]), length: job[1], piece: job[2], args };
  }

  /**
   * Does shares until none is open. A thread starts with the same stretch in every job, which its cache then holds,
   * and goes on with the others' from their far ends.
   */
  work(jobOf: () => Job): void {
    const { flags, results, lanes } = this.memory;
    const { lane, turn } = this;
    const shares = flags[SHARES];
    const home = Math.floor((shares * lane) / lanes);
    const own = Math.floor((shares * (lane + 1)) / lanes) - home;
    let job: Job | undefined;
    let done = 0;
    try {
      for (let i = 0; i < shares; i++) {
        const share = i < own ? home + i : (home + own - 1 - i + shares) % shares;
        if (Atomics.compareExchange(flags, MARKS + share, turn, 0) !== turn) continue;
        done++;
        const pieces = piecesOf((job ??= jobOf())) / flags[SHARES];
        runPieces(job, Math.round(share * pieces), Math.round((share + 1) * pieces), lane, results);
      }
    } catch (error) {
      Atomics.store(flags, FAILED, 1);
      throw error;
    } finally {
      if (done > 0) Atomics.add(flags, DONE, done);
      if (done > 0 && lane > 0 && Atomics.load(flags, SLEEPERS) > 0) Atomics.notify(flags, DONE);
    }
  }

  /** Waits until every share is done, and says whether all went well. */
  finish(): boolean {
    const { flags } = this.memory;
    for (let done; (done = Atomics.load(flags, DONE)) < flags[SHARES];)
      this.awaitChange(DONE, done, Infinity);
    return Atomics.load(flags, FAILED) === 0;
  }

  /** Waits for a new job. False if the thread is dismissed, or none comes in that time. */
  awaitJob(milliseconds: number): boolean {
    if (!this.awaitChange(TURN, this.turn, milliseconds)) return false;
    this.turn = Atomics.load(this.memory.flags, TURN);
    return this.turn !== DISMISSED;
  }

  dismiss(): void {
    Atomics.store(this.memory.flags, TURN, DISMISSED);
    Atomics.notify(this.memory.flags, TURN);
  }

  private awaitChange(flag: number, from: number, milliseconds: number): boolean {
    const { flags } = this.memory;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(flags, flag) !== from) return true;
    Atomics.add(flags, SLEEPERS, 1);
    const woken = Atomics.wait(flags, flag, from, milliseconds) !== 'timed-out';
    Atomics.sub(flags, SLEEPERS, 1);
    return woken;
  }
}
