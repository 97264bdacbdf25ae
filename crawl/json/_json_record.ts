/**
 * Takes the `html` of a line of JSON straight from its bytes. That saves a trip to a string and back, which
 * would be half of the time of a digest.
 */

import { latin1 } from "../../internal/bytes.ts";
import { createJsonKernel, type JsonKernel } from "./_kernel.ts";
import { parseExactly } from "./_parse_exactly.ts";
import { At, SLACK } from "./abi/_memory_map.ts";

const HTML_KEY = /"(html)"[ \t]*:[ \t]*"/i;
/** The key is looked for in this many bytes. */
const HEAD_SIZE = 1024;
/** A kernel with more memory is not kept for the next input. */
const LARGEST_SPARE = 0x1000000; // 16 MiB

let spare: JsonKernel | undefined;

/** Reads the lines of one input. It has a kernel to itself, because a page stays in that memory. */
export class RecordReader {
  readonly #kernel = spare ?? createJsonKernel();
  readonly #decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  /** It stands for the page while the rest of the record is parsed. */
  readonly #standIn = String(Math.random());

  constructor() {
    spare = undefined;
  }

  /**
   * Gives the record of a line, with its HTML in UTF-8. The next call reuses those bytes. Gives `null` for any
   * line that is bad or unusual, which is then left to `JSON.parse`.
   */
  read(line: Uint8Array): Record<string, unknown> | null {
    const match = HTML_KEY.exec(latin1(line.subarray(0, HEAD_SIZE)));
    if (match === null) return null;
    const start = match.index + match[0].length;
    const page = this.#unescape(line.subarray(start));
    // As bytes, a leading U+FEFF would be taken for a byte-order mark.
    if (page === null || page.text[0] === 0xef) return null;
    const record = this.#parseAround(line.subarray(0, start), line.subarray(start + page.end));
    const key = match[1];
    if (record?.[key] !== this.#standIn) return null;
    if (Object.keys(record).some((it) => it !== key && it.toLowerCase() === "html")) return null;
    record[key] = page.text;
    return record;
  }

  /** It throws a `TypeError` for bytes that are not UTF-8. */
  decode(bytes: Uint8Array): string {
    return this.#decoder.decode(bytes);
  }

  close(): void {
    if (this.#kernel.bytes.length <= LARGEST_SPARE) spare = this.#kernel;
    else this.#kernel.release();
  }

  /** `end` is the offset of the closing quote. */
  #unescape(bytes: Uint8Array): { text: Uint8Array; end: number } | null {
    const kernel = this.#kernel;
    const output = At.INPUT;
    const input = output + SLACK;
    const size = input + bytes.length + SLACK;
    if (size > kernel.bytes.length) kernel.grow(size);
    kernel.bytes.set(bytes, input);
    kernel.bytes[input + bytes.length] = 0;
    const quote = kernel.run.unescapeString(input, output);
    if (quote === 0) return null;
    return { text: kernel.bytes.subarray(output, kernel.get(At.WRITTEN)), end: quote - input };
  }

  #parseAround(before: Uint8Array, after: Uint8Array): Record<string, unknown> | null {
    try {
      const json = this.decode(before) + this.#standIn + this.decode(after);
      return parseExactly(json) as Record<string, unknown>;
    } catch {
      return null;
    }
  }
}
