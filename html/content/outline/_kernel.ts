import { KernelCode, KernelInstance } from "../../../internal/kernel_instance.ts";
import { WORD } from "../../../internal/layout.ts";
import { KNOWN_NAMES } from "../../abi/_names.ts";
import { Trait } from "../../abi/_traits.ts";
import { nameIndex } from "../../engine/_flat_document.ts";
import { KINDS_SIZE, writeKinds } from "../abi/_characters.ts";
import { LONGEST_VALUE, Seed } from "../abi/_clues.ts";
import { At, List, NameRecord } from "../abi/_memory_map.ts";
import { ROLES_OF_NAMES } from "../abi/_roles.ts";
import { createPlainKernel } from "../generated/_plain.ts";
import { WASM } from "../generated/_wasm.ts";
import type * as Entry from "../kernel/_entry.ts";

export type ContentKernel = KernelInstance<typeof Entry>;

export const CONTENT_CODE: KernelCode<typeof Entry> = /* @__PURE__ */ new KernelCode(
  WASM,
  createPlainKernel,
);

const WORDY_NAMES = ["class", "id", "role", "itemprop"];

/** The model must not depend on the order of the known names, so it sees their hashes. */
export function hashName(kernel: ContentKernel, name: string): number {
  let hash = Seed.NAME;
  for (let i = 0; i < Math.min(name.length, LONGEST_VALUE); i++) {
    hash = kernel.run.mixHash(hash, name.charCodeAt(i));
  }
  return hash;
}

export function createKernel(): ContentKernel {
  const kernel = new KernelInstance(CONTENT_CODE, At.SIZE);
  writeKinds(kernel.bytes.subarray(At.KINDS, At.KINDS + KINDS_SIZE));
  for (const { name, index, traits } of KNOWN_NAMES) {
    const record = At.NAMES + index * NameRecord.SIZE;
    kernel.set(record + NameRecord.ROLES, ROLES_OF_NAMES[index]);
    kernel.set(record + NameRecord.BREAKS_LINE, traits & Trait.BREAKS_FLOW);
    kernel.set(record + NameRecord.HASH, hashName(kernel, name));
    kernel.set(record + NameRecord.IS_WORDY, WORDY_NAMES.includes(name));
  }
  kernel.set(At.KNOWN_NAMES, KNOWN_NAMES.length);
  WORDY_NAMES.forEach((name, i) => kernel.set(At.WORDY_NAMES + i * WORD, nameIndex(name)));
  kernel.set(At.HREF_NAME, nameIndex("href"));
  kernel.set(At.SLOT_SEED, Math.random() * 2 ** 32 | 1);
  kernel.run.setUp();
  return kernel;
}

/** A view of a list in the heap. */
export function listOf(kernel: ContentKernel, list: number): Int32Array {
  return kernel.words.subarray(
    kernel.get(list + List.START) / WORD,
    kernel.get(list + List.END) / WORD,
  );
}
