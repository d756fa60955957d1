/** The native library: FFTW, the files in ./native and the C library's mathematics, as built by scripts/build-fftw.js. */
import type { Kernel } from './job';
import { instantiate, type WasmMemory, type WasmModule } from './runtime';

export interface Native {
  readonly memory: WasmMemory;
  /** Exported only by the build for shared memory. */
  readonly __stack_pointer: { value: number };
  _initialize(): void;
  aligned_alloc(alignment: number, bytes: number): number;
  axis_create(n: number, folded: number, block: number, lanes: number): number;
  readonly axis_analyse: Kernel;
  readonly axis_synthesise: Kernel;
}

/** The build for shared memory is given its memory; the other makes its own. */
export function instantiateNative(library: WasmModule, memory?: WasmMemory): Native {
  // FFTW reads the clock only to limit its planning, which is not timed here.
  return instantiate<Native>(library, {
    env: { memory },
    wasi_snapshot_preview1: { clock_time_get: () => 0 },
  });
}
