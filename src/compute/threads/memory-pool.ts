/**
 * Shared memories are handed from run to run, because the garbage collector does not count them and would let
 * hundreds pile up. The pool holds them weakly, so an idle program does get the space back.
 */
import { PAGE, sharedMemory, type WasmMemory } from '../runtime';

/** The stack, the library's variables and the first of the heap: what scripts/build-fftw.js links it to start with. */
const INITIAL_PAGES = 18;

const pool: WeakRef<WasmMemory>[] = [];

/** A memory in which the library can start afresh. */
export function takeMemory(): WasmMemory {
  while (pool.length > 0) {
    const memory = pool.pop()?.deref();
    if (!memory) continue;
    new Uint8Array(memory.buffer, 0, INITIAL_PAGES * PAGE).fill(0);
    return memory;
  }
  return sharedMemory(INITIAL_PAGES);
}

export function returnMemory(memory: WasmMemory): void {
  pool.push(new WeakRef(memory));
}
