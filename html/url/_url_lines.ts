import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { WORD } from "../../internal/layout.ts";
import { escape, IN_PATH, IN_SPECIAL_QUERY } from "./_escape.ts";
import { LONGEST_PLAIN, partsOfBase } from "./_plain_address.ts";
import { checkAdded, MOST_ADDED } from "./_resolve.ts";
import { At, SLACK } from "./utf8/abi/_memory_map.ts";
import { createPlainKernel } from "./utf8/generated/_plain.ts";
import { WASM } from "./utf8/generated/_wasm.ts";
import type * as Entry from "./utf8/kernel/_entry.ts";

export const URL_CODE: KernelCode<typeof Entry> = /* @__PURE__ */ new KernelCode(
  WASM,
  createPlainKernel,
);

/** Resolves the links of a page as UTF-8. It keeps the distinct `http` and `https` URLs, without fragments. */
export class UrlLines {
  readonly #kernel = new KernelInstance(URL_CODE, At.SIZE);

  constructor() {
    this.#defineSet(At.IN_SCHEME, (it) => /[a-z\d+.-]/i.test(it));
    this.#defineSet(At.IN_LABEL, (it) => /[a-z\d-]/.test(it));
    this.#defineSet(At.IN_SEGMENT, (it) => escape(it, IN_PATH) === it && !/[/\\]/.test(it));
    this.#defineSet(At.IN_QUERY, (it) => escape(it, IN_SPECIAL_QUERY) === it);
    this.#kernel.set(At.LONGEST_ADDRESS, LONGEST_PLAIN);
    // A page cannot choose URLs whose hashes collide if it does not know the seed.
    this.#kernel.set(At.SEED, Math.random() * 2 ** 31);
  }

  /**
   * Each URL has a line feed after it. The next call overwrites them.
   *
   * @param ranges The start and the end in `texts` of each address.
   * @param base A normalized URL.
   * @param parse Gives the normalized URL of an unusual address, or `null`.
   */
  resolve(
    texts: Uint8Array,
    ranges: number[],
    base: string,
    parse: (start: number, end: number) => string | null,
  ): Uint8Array {
    const kernel = this.#kernel;
    const count = ranges.length / 2;
    const start = this.#startPage(texts, ranges, base);
    for (let index = 0;; index++) {
      index = kernel.run.addLinks(index, count);
      checkAdded(MOST_ADDED - kernel.get(At.GROWTH_LEFT));
      if (index === count) return kernel.bytes.subarray(start, kernel.get(At.END));
      const url = parse(ranges[2 * index], ranges[2 * index + 1]);
      if (url !== null) this.#addUrl(url, ranges[2 * index + 1] - ranges[2 * index]);
    }
  }

  /** Gives the address of the first URL. */
  #startPage(texts: Uint8Array, ranges: number[], base: string): number {
    const kernel = this.#kernel;
    const parts = partsOfBase(base);
    const shift = Math.clz32(ranges.length + 1);
    const baseAt = At.TEXTS + texts.length;
    const addresses = (baseAt + base.length + WORD) & -WORD;
    const slots = addresses + WORD * ranges.length;
    const start = slots + WORD * 2 ** (32 - shift);
    if (start + SLACK > kernel.bytes.length) kernel.grow(start + SLACK);
    kernel.bytes.fill(0, slots, start).set(texts, At.TEXTS);
    kernel.words.set(ranges, addresses / WORD);
    this.#putAscii(baseAt, base);
    kernel.set(At.ADDRESSES, addresses);
    kernel.set(At.GROWTH_LEFT, MOST_ADDED);
    kernel.set(At.BASE, baseAt);
    kernel.set(At.SCHEME_LENGTH, parts?.scheme.length ?? 0);
    kernel.set(At.ORIGIN_LENGTH, parts?.origin.length ?? 0);
    kernel.set(At.FOLDER_LENGTH, parts?.folder.length ?? 0);
    kernel.set(At.LENGTH_TO_PATH, parts?.toPath.length ?? 0);
    kernel.set(At.LENGTH_TO_QUERY, parts?.toQuery.length ?? 0);
    kernel.set(At.SLOTS, slots);
    kernel.set(At.SLOT_SHIFT, shift);
    kernel.set(At.END, start);
    return start;
  }

  #addUrl(url: string, writtenSize: number): void {
    const kernel = this.#kernel;
    const start = kernel.run.makeRoom(url.length);
    this.#putAscii(start, url);
    kernel.run.endLine(start + url.length);
    kernel.set(At.GROWTH_LEFT, kernel.get(At.GROWTH_LEFT) - (url.length - writtenSize));
  }

  #putAscii(at: number, text: string): void {
    const { bytes } = this.#kernel;
    for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  }

  #defineSet(set: number, has: (character: string) => boolean): void {
    for (let code = 0; code < 0x80; code++) {
      if (has(String.fromCharCode(code))) this.#kernel.bytes[set + code % 16] |= 1 << (code >> 4);
    }
  }
}
