/** WebAssembly memory and the arrays in it. Each run has a workspace of its own, so nothing is freed or leaks. */
import { PhasefieldError } from '../support/errors';
import { readFftwBinary } from '../support/node';
import { piecesOf, runPieces, type Job } from './job';
import { instantiateNative, type Native } from './native';
import { compileModule, MOST_PAGES, PAGE, type WasmModule } from './runtime';
import { Crew } from './threads/crew';
import { returnMemory, takeMemory } from './threads/memory-pool';

/** In bytes. */
export const WORKSPACE_LIMIT = MOST_PAGES * PAGE;

const CACHE_LINE = 64;
const THREAD_STACK = 2 ** 20;

const libraries: { own?: WasmModule; shared?: WasmModule } = {};

/** An array of doubles in a workspace. It holds an address, because views die whenever the memory grows. */
export class Doubles {
  /** Counts writes, so that what was derived from the content can tell when it is stale. */
  version = 0;

  constructor(
    readonly workspace: Workspace,
    readonly address: number,
    readonly length: number,
    private readonly whole?: Doubles,
  ) {}

  /** Part `index` of `count` equal parts, sharing the memory. */
  part(index: number, count: number): Doubles {
    const length = this.length / count;
    return count === 1 ? this : new Doubles(this.workspace, this.address + 8 * index * length, length, this);
  }

  /** Records a write. */
  touch(): void {
    this.version++;
    this.whole?.touch();
  }

  /** The content itself, valid only until the next allocation or transform. Call `touch` after writing to it. */
  view(): Float64Array {
    return new Float64Array(this.workspace.native.memory.buffer, this.address, this.length);
  }

  /** A copy of the content. */
  read(): Float64Array {
    return this.view().slice();
  }

  write(values: ArrayLike<number>): this {
    this.view().set(values);
    this.touch();
    return this;
  }
}

export class Workspace {
  /** The number of threads that may work in it at once. Its memory is shared if that is above 1. */
  readonly lanes: number;
  private exports?: Native;
  private readonly crew?: Crew;
  private readonly spare = new Map<number, Doubles[]>();
  private results = new Float64Array(16);

  /** For a workspace that is to have threads where they pay, see threads/team.ts. */
  constructor(lanes = 1) {
    const kind = lanes > 1 ? 'shared' : 'own';
    const library = (libraries[kind] ??= compileModule(readFftwBinary(kind)));
    this.exports = instantiateNative(library, lanes > 1 ? takeMemory() : undefined);
    this.exports._initialize();
    this.lanes = lanes;
    if (lanes === 1) return;
    this.crew = new Crew(this.lanes, () => ({
      library,
      memory: this.native.memory,
      stack: this.allocate(THREAD_STACK / 8).address + THREAD_STACK,
    }));
  }

  get native(): Native {
    if (this.exports) return this.exports;
    throw new Error('A workspace is used after the end of its run.');
  }

  /** Does a job. Returns what its pieces return, one after the other, valid until the next job. */
  execute(job: Job): Float64Array {
    const pieces = piecesOf(job);
    const shared = this.native && pieces > 1 && this.crew?.run(job);
    if (shared) return shared;
    if (this.results.length < pieces * job.task.outputs)
      this.results = new Float64Array(pieces * job.task.outputs);
    runPieces(job, 0, pieces, 0, this.results);
    return this.results;
  }

  /** From now on the calling thread works alone. */
  dismissThreads(): void {
    this.crew?.dismiss();
  }

  /** Ends a shared workspace and passes its memory on. */
  close(): void {
    if (this.crew?.dismiss()) returnMemory(this.native.memory);
    this.exports = undefined;
  }

  /** An array with arbitrary content. */
  allocate(length: number): Doubles {
    const reused = this.spare.get(length)?.pop();
    if (reused) return reused;
    const bytes = CACHE_LINE * Math.ceil((8 * length) / CACHE_LINE);
    const address = bytes < WORKSPACE_LIMIT ? this.native.aligned_alloc(CACHE_LINE, bytes) >>> 0 : 0;
    if (address === 0) {
      throw new PhasefieldError('limit', 'The 4 GiB of WebAssembly memory are used up. Use a coarser grid.');
    }
    return new Doubles(this, address, length);
  }

  /** An array that holds a copy of `values`. */
  upload(values: ArrayLike<number>): Doubles {
    return this.allocate(values.length).write(values);
  }

  /** Hands an array back, for `allocate` to give out again. */
  release(array: Doubles): void {
    const spare = this.spare.get(array.length);
    if (spare) spare.push(array);
    else this.spare.set(array.length, [array]);
  }
}
