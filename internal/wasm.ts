/** The part of the WebAssembly API in use, typed here because not every `lib` declares it. */
interface WasmApi {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
}

/** What every kernel exports beside its functions. Its memory never grows, so views stay valid. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer };
}

/**
 * Returns a getter that compiles a kernel at its first call. The getter gives `null` where Wasm is
 * missing or refused (edge workers, a strict Content Security Policy): callers then run their
 * TypeScript twin.
 *
 * A kernel's memory is shared by all its callers. Each must copy its results out before it runs
 * any code of the user's.
 */
export function lazyKernel<Exports extends KernelExports, Kernel>(
  base64: string,
  connect: (exports: Exports) => Kernel,
): () => Kernel | null {
  let kernel: Kernel | null | undefined;
  return () => {
    if (kernel === undefined) {
      const exports = instantiate(base64);
      kernel = exports === null ? null : connect(exports as Exports);
    }
    return kernel;
  };
}

function instantiate(base64: string): unknown {
  try {
    const { Instance, Module } = (globalThis as unknown as { WebAssembly: WasmApi }).WebAssembly;
    const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new Instance(new Module(binary)).exports;
  } catch {
    return null;
  }
}
