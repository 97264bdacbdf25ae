import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { WORD } from "../../internal/layout.ts";
import { escape, IN_PATH, IN_SPECIAL_QUERY } from "./_escape.ts";
import { LONGEST_PLAIN, partsOfBase } from "./_plain_address.ts";
import { At, SLACK, UNUSUAL } from "./utf8/abi/_memory_map.ts";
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
  #start = 0;

  constructor() {
    this.#defineSet(At.IN_SCHEME, (it) => /[a-z\d+.-]/i.test(it));
    this.#defineSet(At.IN_LABEL, (it) => /[a-z\d-]/.test(it));
    this.#defineSet(At.IN_SEGMENT, (it) => escape(it, IN_PATH) === it && !/[/\\]/.test(it));
    this.#defineSet(At.IN_QUERY, (it) => escape(it, IN_SPECIAL_QUERY) === it);
    // A page cannot choose URLs whose hashes collide if it does not know the seed.
    this.#kernel.set(At.SEED, Math.random() * 2 ** 31);
  }

  /** Each URL has a line feed after it. The next page overwrites them. */
  get lines(): Uint8Array {
    return this.#kernel.bytes.subarray(this.#start, this.#kernel.get(At.END));
  }

  /** `texts` holds the addresses of at most `count` links. `base` is a normalized URL. */
  startPage(texts: Uint8Array, count: number, base: string): void {
    const kernel = this.#kernel;
    const parts = partsOfBase(base);
    const shift = Math.clz32(2 * count + 1);
    const baseAt = At.TEXTS + texts.length;
    const slots = (baseAt + base.length + WORD) & -WORD;
    this.#start = slots + WORD * 2 ** (32 - shift);
    if (this.#start + SLACK > kernel.bytes.length) kernel.grow(this.#start + SLACK);
    kernel.bytes.fill(0, slots, this.#start).set(texts, At.TEXTS);
    this.#putAscii(baseAt, base);
    kernel.set(At.BASE, baseAt);
    kernel.set(At.SCHEME_LENGTH, parts?.scheme.length ?? 0);
    kernel.set(At.ORIGIN_LENGTH, parts?.origin.length ?? 0);
    kernel.set(At.FOLDER_LENGTH, parts?.folder.length ?? 0);
    kernel.set(At.LENGTH_TO_PATH, parts?.toPath.length ?? 0);
    kernel.set(At.LENGTH_TO_QUERY, parts?.toQuery.length ?? 0);
    kernel.set(At.SLOTS, slots);
    kernel.set(At.SLOT_SHIFT, shift);
    kernel.set(At.END, this.#start);
  }

  /** Takes a range of `texts`. Gives the length of its URL, 0 for another scheme, or -1 if it needs the parser. */
  addAddress(start: number, end: number): number {
    if (end - start > LONGEST_PLAIN) return UNUSUAL;
    return this.#kernel.run.addLink(At.TEXTS + start, At.TEXTS + end);
  }

  /** Takes a normalized URL, and gives its length. */
  addUrl(url: string): number {
    const start = this.#kernel.run.makeRoom(url.length);
    this.#putAscii(start, url);
    this.#kernel.run.endLine(start + url.length);
    return url.length;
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
