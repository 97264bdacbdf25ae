import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { At } from "../abi/_memory_map.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import { ByteBuffer } from "../abi/_records.ts";
import { createPlainKernel } from "../generated/_plain.ts";
import { REFERENCE_TABLE } from "../generated/_reference_table.ts";
import { WASM } from "../generated/_wasm.ts";
import type * as Entry from "../kernel/_entry.ts";

export type Kernel = KernelInstance<typeof Entry>;

export const HTML_CODE = /* @__PURE__ */ new KernelCode<typeof Entry>(WASM, createPlainKernel);

/** What the references `&#x80;` to `&#x9f;` stand for: their characters in windows-1252. */
const C1_REPLACEMENTS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function createKernel(): Kernel {
  const kernel = new KernelInstance(HTML_CODE, At.SIZE);
  const { bytes, run } = kernel;
  const encoder = new TextEncoder();
  run.setUp();
  encoder.encodeInto(REFERENCE_TABLE, bytes.subarray(At.REFERENCE_TEXT));
  kernel.words.set(Array.from(C1_REPLACEMENTS, (it) => it.charCodeAt(0)), At.C1_REPLACEMENTS >> 2);
  let spelling = At.NAME_SPELLINGS;
  encoder.encodeInto(KNOWN_NAMES.map(({ name }) => name).join(""), bytes.subarray(spelling));
  for (const { name, index, traits, categories } of KNOWN_NAMES) {
    run.defineName(index, spelling, spelling += name.length, traits, categories);
  }
  // A page cannot choose names whose hashes collide if it does not know the seed.
  kernel.set(At.NAME_SEED, Math.random() * 2 ** 31);
  bytes.copyWithin(At.FRESH_SESSION, 0, At.SESSION_END);
  return kernel;
}

export function bufferStart(kernel: Kernel, buffer: number): number {
  return kernel.get(buffer + ByteBuffer.START);
}

export function bufferEnd(kernel: Kernel, buffer: number): number {
  return kernel.get(buffer + ByteBuffer.END);
}

export function setBufferEnd(kernel: Kernel, buffer: number, end: number): void {
  kernel.set(buffer + ByteBuffer.END, end);
}

/** A view of a buffer of records. It is valid until the kernel runs again. */
export function bufferWords(kernel: Kernel, buffer: number): Int32Array<ArrayBuffer> {
  return kernel.words.subarray(bufferStart(kernel, buffer) >> 2, bufferEnd(kernel, buffer) >> 2);
}
