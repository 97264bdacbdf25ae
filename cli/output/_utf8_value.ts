import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { toJson } from "./_text.ts";
import { At, INPUT_SIZE } from "./json/abi/_memory_map.ts";
import { createPlainKernel } from "./json/generated/_plain.ts";
import { WASM } from "./json/generated/_wasm.ts";
import type * as Entry from "./json/kernel/_entry.ts";

/** Takes a piece of output. Bytes are reused after the call. */
export type Write = (piece: string | Uint8Array) => void;

let kernel: KernelInstance<typeof Entry> | undefined;

/** A field that goes from the page to the output as UTF-8, without the cost of a string. */
export class Utf8Value {
  readonly bytes: Uint8Array;
  /** A list has a line feed after each of its strings. */
  readonly #isList: boolean;

  constructor(bytes: Uint8Array, kind: "string" | "list") {
    this.bytes = bytes;
    this.#isList = kind === "list";
  }

  /** Writes what `toJson` gives for the value. */
  writeJson(write: Write): void {
    const isList = this.#isList;
    const { bytes } = this;
    const size = bytes.length - Number(isList);
    if (size < 0) return write("[]");
    const { bytes: memory, run } = kernel ??= createKernel();
    write(isList ? '["' : '"');
    for (let at = 0, end; at < size; at = end) {
      for (end = Math.min(size, at + INPUT_SIZE); bytes[end] >> 6 === 2;) end--;
      memory.set(bytes.subarray(at, end), At.INPUT);
      write(memory.subarray(At.OUTPUT, run.escapeInput(At.INPUT + end - at, isList)));
    }
    write(isList ? '"]' : '"');
  }
}

function createKernel(): KernelInstance<typeof Entry> {
  const made = new KernelInstance(new KernelCode<typeof Entry>(WASM, createPlainKernel), At.SIZE);
  for (let code = 0; code < 0x80; code++) {
    made.bytes[At.ESCAPE_LETTERS + code] = toJson(String.fromCharCode(code)).charCodeAt(2);
  }
  return made;
}
