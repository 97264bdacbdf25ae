import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { At } from "./abi/_memory_map.ts";
import { createPlainKernel } from "./generated/_plain.ts";
import { WASM } from "./generated/_wasm.ts";
import type * as Entry from "./kernel/_entry.ts";

export const LF = 0x0a;
export const CR = 0x0d;

export const BREAKS_CODE = /* @__PURE__ */ new KernelCode<typeof Entry>(WASM, createPlainKernel);

let kernel: KernelInstance<typeof Entry> | undefined;

/**
 * Gives the offsets of the bytes that equal `first` or `second`, each from 1 to CR. It takes at most
 * `WINDOW_SIZE` bytes. The next search reuses the result.
 */
export function findBreaks(bytes: Uint8Array, first: number, second: number): Int32Array {
  kernel ??= new KernelInstance(BREAKS_CODE, At.SIZE);
  kernel.bytes.set(bytes, At.INPUT);
  const count = kernel.run.findBreaks(bytes.length, first, second);
  const start = At.OFFSETS >> 2;
  return kernel.words.subarray(start, start + count);
}
