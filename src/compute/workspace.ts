/** WebAssembly memory and the arrays in it. Each run has a workspace of its own, so nothing is freed or leaks. */
import { PhasefieldError } from '../support/errors';
import { readFftwBinary } from '../support/node';
import { compileModule, instantiate, type WasmModule } from './runtime';

/** All that 32-bit WebAssembly can address, in bytes. */
export const WORKSPACE_LIMIT = 2 ** 32;

const CACHE_LINE = 64;

type AxisPass = (
  axis: number,
  table: number,
  oddSign: number,
  from: number,
  to: number,
  lines: number,
) => void;

/** What native/lines.c and the C library export. */
interface Native {
  memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  aligned_alloc(alignment: number, bytes: number): number;
  axis_create(n: number, folded: number, block: number): number;
  axis_analyse: AxisPass;
  axis_synthesise: AxisPass;
}

let compiled: WasmModule | undefined;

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
  readonly native: Native;
  private readonly spare = new Map<number, Doubles[]>();

  constructor() {
    compiled ??= compileModule(readFftwBinary());
    // FFTW reads the clock only to limit its planning, which is not timed here.
    const imports = { wasi_snapshot_preview1: { clock_time_get: () => 0 } };
    this.native = instantiate<Native>(compiled, imports);
    this.native._initialize();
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
