/** The one loader of Wasm. Where Wasm is missing or refused, it gives `null`, and callers run TypeScript. */

import { fromBase64 } from "./bytes.ts";

/** The part of the WebAssembly API in use, typed here because not every `lib` declares it. */
interface WasmApi {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports?: object) => { exports: unknown };
}

export const WASM_PAGE_SIZE = 65536;

/** What every kernel exports beside its functions. Views of the memory stay valid until it grows. */
export interface KernelExports {
  memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
}

/**
 * Returns a getter that starts a kernel at its first call. Edge workers and a strict Content Security
 * Policy refuse Wasm.
 *
 * The kernel's memory is shared by all its callers. Each must copy its results out before it runs
 * any code of the user's.
 */
export function lazyKernel<Exports extends KernelExports, Kernel>(
  wasmText: string,
  connect: (exports: Exports) => Kernel,
): () => Kernel | null {
  let kernel: Kernel | null | undefined;
  return () => {
    if (kernel === undefined) {
      const exports = instantiateWasm<Exports>(compileWasm(wasmText), {});
      kernel = exports === null ? null : connect(exports);
    }
    return kernel;
  };
}

export function compileWasm(wasmText: string): object | null {
  try {
    const binary = fromBase64(wasmText);
    return new (globalThis as unknown as { WebAssembly: WasmApi }).WebAssembly.Module(binary);
  } catch {
    return null;
  }
}

/** Gives the exports of a new instance, or `null` if there is no module or no room for its memory. */
export function instantiateWasm<Exports>(module: object | null, imports: object): Exports | null {
  if (module === null) return null;
  try {
    const { Instance } = (globalThis as unknown as { WebAssembly: WasmApi }).WebAssembly;
    return new Instance(module, imports).exports as Exports;
  } catch {
    return null;
  }
}
