/** Node's threads. A port to the browser replaces this file. */
import { availableParallelism } from 'node:os';
import { parentPort, receiveMessageOnPort, Worker, workerData, type MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { integer } from './check';

export interface Thread {
  send(message: unknown): void;
  kill(): void;
}

/** The cores that a run may use: all, or as many as the variable `PHASEFIELD_THREADS` allows. */
export function usableCores(): number {
  const limit = process.env.PHASEFIELD_THREADS?.trim();
  if (!limit) return availableParallelism();
  return Math.min(availableParallelism(), integer(1)(Number(limit) || limit, 'PHASEFIELD_THREADS'));
}

/** Starts src/compute/threads/worker.ts, if it can. The work never waits for a thread to start, so it may do without. */
export function startThread(data: unknown): Thread | undefined {
  const warn = (error: unknown): void =>
    process.emitWarning(`A run does without one of its threads: ${error}`);
  try {
    const worker = new Worker(require.resolve('#worker'), { workerData: data, execArgv: [] });
    worker.on('error', warn).unref();
    return { send: (message) => worker.postMessage(message), kill: () => void worker.terminate() };
  } catch (error) {
    warn(error);
    return undefined;
  }
}

/** Workers that call the export `name` of `filename`, and whose runs have at most `threads` threads each. */
export function workerPool(filename: string, name: string, workers: number, threads: number): Piscina {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const library = require('piscina') as { Piscina: typeof Piscina };
  const env = { ...process.env, PHASEFIELD_THREADS: String(threads) };
  return new library.Piscina({ filename, name, minThreads: workers, maxThreads: workers, env, execArgv: [] });
}

/** In a thread: what it was started with. */
export const threadData: unknown = workerData;

/** In a thread: the oldest message not yet read. */
export function nextMessage(): unknown {
  return receiveMessageOnPort(parentPort as MessagePort)?.message;
}
