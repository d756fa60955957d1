/** The part of the WebAssembly interface that we use. TypeScript declares it only together with the DOM. */

export type WasmModule = { readonly [Symbol.toStringTag]: 'WebAssembly.Module' };

export interface WasmMemory {
  readonly buffer: ArrayBufferLike;
}

/** The unit in which a memory grows, in bytes, and the most that 32-bit WebAssembly can address. */
export const PAGE = 2 ** 16;
export const MOST_PAGES = 2 ** 16;

interface Runtime {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => WasmMemory;
  Module: new (bytes: Uint8Array) => WasmModule;
  Instance: new (module: WasmModule, imports: Record<string, object>) => { readonly exports: object };
}

const { Memory, Module, Instance } = (globalThis as unknown as { WebAssembly: Runtime }).WebAssembly;

export function compileModule(bytes: Uint8Array): WasmModule {
  return new Module(bytes);
}

export function sharedMemory(pages: number): WasmMemory {
  return new Memory({ initial: pages, maximum: MOST_PAGES, shared: true });
}

/** The exports of a new instance. */
export function instantiate<Exports>(module: WasmModule, imports: Record<string, object>): Exports {
  return new Instance(module, imports).exports as Exports;
}
