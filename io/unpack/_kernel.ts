import type * as Entry from "./kernel/_entry.ts";
import { createPlainKernel } from "./generated/_plain.ts";
import { WASM } from "./generated/_wasm.ts";
import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { At } from "./abi/_memory_map.ts";

export type InflateKernel = KernelInstance<typeof Entry>;

export const INFLATE_CODE = /* @__PURE__ */ new KernelCode<typeof Entry>(WASM, createPlainKernel);

/** The order in which a block header gives the lengths of the code for code lengths. */
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

export function createInflateKernel(): InflateKernel {
  const kernel = new KernelInstance(INFLATE_CODE, At.SIZE);
  kernel.bytes.set(LENGTH_ORDER, At.LENGTH_ORDER);
  kernel.run.setUp();
  return kernel;
}
