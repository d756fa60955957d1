/** Work that is cut into pieces. The cuts do not depend on the number of threads, and so neither does the result. */
import type { WasmModule } from './runtime';

/** A function in WebAssembly, called as `(start, end, ...args, lane)`. It may leave out `lane`, the thread's number. */
export type Kernel = (...args: number[]) => number[] | number | undefined;

/** Where any thread finds a kernel: an export of a compiled loop, or else of the native library. */
export interface Source {
  readonly name: string;
  readonly module?: WasmModule;
}

export interface Task extends Source {
  readonly kernel: Kernel;
  /** How many numbers it returns. */
  readonly outputs: number;
}

export interface Job {
  readonly task: Task;
  /** The range from 0 to `length` is cut at the multiples of `piece`. */
  readonly length: number;
  readonly piece: number;
  /** Two free places for `start` and `end`, the arguments, and a free place for `lane`. */
  readonly args: number[];
}

export const piecesOf = ({ length, piece }: Job): number => Math.ceil(length / piece);

/** Does the pieces from `first` up to `end`, and stores what each returns in its own place in `results`. */
export function runPieces(job: Job, first: number, end: number, lane: number, results: Float64Array): void {
  const { length, piece, args } = job;
  const { kernel, outputs } = job.task;
  args[args.length - 1] = lane;
  for (let index = first; index < end; index++) {
    args[0] = index * piece;
    args[1] = Math.min(length, (index + 1) * piece);
    const returned = kernel(...args);
    if (typeof returned === 'number') results[index] = returned;
    else if (returned) for (let i = 0; i < outputs; i++) results[index * outputs + i] = returned[i];
  }
}
