/** The part of the WebAssembly interface that we use. TypeScript declares it only together with the DOM. */

export type WasmModule = { readonly [Symbol.toStringTag]: 'WebAssembly.Module' };

interface Runtime {
  Module: new (bytes: Uint8Array) => WasmModule;
  Instance: new (module: WasmModule, imports: Record<string, object>) => { readonly exports: object };
}

const { Module, Instance } = (globalThis as unknown as { WebAssembly: Runtime }).WebAssembly;

export function compileModule(bytes: Uint8Array): WasmModule {
  return new Module(bytes);
}

/** The exports of a new instance. */
export function instantiate<Exports>(module: WasmModule, imports: Record<string, object>): Exports {
  return new Instance(module, imports).exports as Exports;
}
