/** The threads that help with the jobs of one workspace. They start only once there has been enough work to repay it. */
import { PhasefieldError } from '../../support/errors';
import { startThread, type Thread } from '../../support/threads';
import { piecesOf, runPieces, type Job, type Task } from '../job';
import type { WasmMemory, WasmModule } from '../runtime';
import { Board, boardMemory, fitsOnBoard, type BoardMemory } from './board';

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

/** A thread takes about 30 ms to start. */
const HIRE_AFTER_MS = 10;

/**
 * On a busy machine a thread is put aside while it holds a share, and all the others wait. A leader who has
 * spent this share of a spell waiting works alone for a while.
 */
const [SPELL_MS, MOST_WAITING, ALONE_MS] = [200, 0.3, 2000];

export class Crew {
  private readonly board: Board;
  private readonly taskNumbers = new Map<Task, number>();
  private threads?: Thread[];
  private spell = { working: 0, waiting: 0 };
  private aloneUntil = 0;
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
    if (this.isAtWork || !fitsOnBoard(job)) return undefined;
    const { board, spell } = this;
    const started = performance.now();
    if (started < this.aloneUntil) return undefined;
    if (!this.threads && spell.working < HIRE_AFTER_MS) {
      runPieces(job, 0, piecesOf(job), 0, board.memory.results);
      spell.working += performance.now() - started;
      return board.memory.results;
    }

    const taskNumber = this.numberOf(job.task, (this.threads ??= this.hire()));
    this.isAtWork = true;
    board.post(job, taskNumber);
    board.work(() => job);
    const worked = performance.now();
    if (!board.finish())
      throw new PhasefieldError(
        'limit',
        'A thread of the run failed, probably for lack of memory. Try threads: 1.',
      );
    this.isAtWork = false;
    this.account(started, worked, performance.now());
    return board.memory.results;
  }

  /** Ends the threads. Says whether it is certain that none will touch the memory again. */
  dismiss(): boolean {
    this.aloneUntil = Infinity;
    this.board.dismiss();
    if (this.isAtWork) for (const thread of this.threads ?? []) thread.kill();
    return !this.isAtWork;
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

  private account(started: number, worked: number, ended: number): void {
    const { spell } = this;
    spell.working += worked - started;
    spell.waiting += ended - worked;
    if (spell.working + spell.waiting < SPELL_MS) return;
    if (spell.waiting > MOST_WAITING * (spell.working + spell.waiting)) this.aloneUntil = ended + ALONE_MS;
    this.spell = { working: 0, waiting: 0 };
  }
}
