import { decodeUtf8 } from "../../html/engine/_strings.ts";
import { createJsonKernel, type JsonKernel } from "./_kernel.ts";
import { At, INPUT_SIZE } from "./abi/_memory_map.ts";

/** Takes a piece of output. Bytes are reused after the call. */
export type Write = (piece: string | Uint8Array) => void;

let kernel: JsonKernel | undefined;

/** A field that goes from the page to the output as UTF-8, without the cost of a string. */
export class Utf8Value {
  readonly #bytes: Uint8Array;
  /** A list has a line feed after each of its strings. */
  readonly #isList: boolean;

  constructor(bytes: Uint8Array, kind: "string" | "list") {
    this.#bytes = bytes;
    this.#isList = kind === "list";
  }

  decode(): string | string[] {
    const text = decodeUtf8(this.#bytes, true);
    return this.#isList ? text.split("\n").slice(0, -1) : text;
  }

  /** Writes what `toJson` gives for the value. */
  writeJson(write: Write): void {
    const isList = this.#isList;
    const bytes = this.#bytes;
    const size = bytes.length - Number(isList);
    if (size < 0) return write("[]");
    const json = kernel ??= createJsonKernel();
    write(isList ? '["' : '"');
    for (let at = 0, end; at < size; at = end) {
      end = Math.min(size, at + INPUT_SIZE);
      while (bytes[end] >> 6 === 2) end--;
      json.bytes.set(bytes.subarray(at, end), At.INPUT);
      write(json.bytes.subarray(At.OUTPUT, json.run.escapeInput(At.INPUT + end - at, isList)));
    }
    write(isList ? '"]' : '"');
  }
}
