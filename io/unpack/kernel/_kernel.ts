import { instantiateWasm, type KernelExports, lazyModule } from "../../../internal/wasm.ts";
import type * as Entry from "./_entry.ts";
import { createPlainKernel } from "./_kernel_plain.ts";
import { INFLATE_KERNEL_WASM } from "./_kernel_wasm.ts";
import * as At from "./_memory_map.ts";
import type { Memory } from "./_primitives.ts";

type Functions = typeof Entry;
export type PlainKernel = Functions & { useMemory(memory: Memory): void };

/** The order in which a block header gives the lengths of the code for code lengths. */
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

let plain: PlainKernel | undefined;

/** The kernel's Wasm module, compiled at the first call. It is `null` where Wasm is refused. */
export const inflateKernelModule: () => object | null = /* @__PURE__ */ lazyModule(
  INFLATE_KERNEL_WASM,
);

/** One instance of the kernel, with its memory. It is Wasm if it can be, and plain TypeScript if not. */
export class Kernel implements Memory {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly view: DataView;
  readonly #wasm = instantiateWasm<Functions & KernelExports>(inflateKernelModule(), {});

  constructor() {
    const buffer = this.#wasm?.memory.buffer ?? new ArrayBuffer(At.MEMORY_SIZE);
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.bytes.set(LENGTH_ORDER, At.LENGTH_ORDER);
    this.run.setUp();
  }

  /** Do not keep the result: all plain kernels share their functions. */
  get run(): Functions {
    if (this.#wasm !== null) return this.#wasm;
    (plain ??= createPlainKernel()).useMemory(this);
    return plain;
  }
}
