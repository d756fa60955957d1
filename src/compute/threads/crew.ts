/** The threads that help with the jobs of one workspace. They start only once there has been enough work to repay it. */
import { PhasefieldError } from '../../support/errors';
import { startThread, type Thread } from '../../support/threads';
import { piecesOf, runPieces, type Job, type Task } from '../job';
import type { WasmMemory, WasmModule } from '../runtime';
import { Board, boardMemory, fitsOnBoard, type BoardMemory } from './board';
import { Payoff } from './payoff';

/** What a thread is started with. */
export interface Contract {
  readonly library: WasmModule;
  readonly memory: WasmMemory;
  /** The top of its own stack in that memory. */
  readonly stack: number;
  readonly lane: number;
  readonly board: BoardMemory;
}

export type TaskMessage = Omit<Task, 'kernel'>;

export class Crew {
  private readonly board: Board;
  private readonly taskNumbers = new Map<Task, number>();
  private threads?: Thread[];
  private readonly payoff = new Payoff();
  private isDismissed = false;
  /** Still true after a job that was cut off by an interrupt or an error. */
  private isAtWork = false;

  constructor(
    readonly lanes: number,
    private readonly equip: () => Omit<Contract, 'lane' | 'board'>,
  ) {
    this.board = new Board(boardMemory(lanes), 0);
  }

  /** Does a job and returns the results of its pieces, or leaves it to the caller. */
  run(job: Job): Float64Array | undefined {
    if (this.isDismissed || this.isAtWork || !fitsOnBoard(job)) return undefined;
    const { results } = this.board.memory;
    const started = performance.now();
    if (this.payoff.isShared) this.share(job);
    else runPieces(job, 0, piecesOf(job), 0, results);
    this.payoff.record(job.task, performance.now() - started);
    return results;
  }

  /** Ends the threads. Says whether it is certain that none will touch the memory again. */
  dismiss(): boolean {
    this.isDismissed = true;
    this.board.dismiss();
    if (this.isAtWork) for (const thread of this.threads ?? []) thread.kill();
    return !this.isAtWork;
  }

  private share(job: Job): void {
    const { board } = this;
    const taskNumber = this.numberOf(job.task, (this.threads ??= this.hire()));
    this.isAtWork = true;
    board.post(job, taskNumber);
    board.work(() => job);
    if (!board.finish())
      throw new PhasefieldError(
        'limit',
        'A thread of the run failed, probably for lack of memory. Try threads: 1.',
      );
    this.isAtWork = false;
  }

  private hire(): Thread[] {
    const board = this.board.memory;
    const lanes = Array.from({ length: this.lanes - 1 }, (_, i) => i + 1);
    return lanes.flatMap((lane) => startThread({ ...this.equip(), lane, board } satisfies Contract) ?? []);
  }

  private numberOf(task: Task, threads: readonly Thread[]): number {
    const known = this.taskNumbers.get(task);
    if (known !== undefined) return known;
    const { name, module, outputs } = task;
    for (const thread of threads) thread.send({ name, module, outputs } satisfies TaskMessage);
    this.taskNumbers.set(task, this.taskNumbers.size);
    return this.taskNumbers.size - 1;
  }
}
