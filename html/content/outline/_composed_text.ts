/** A page must give the same content, whether its accents are composed (NFC) or not. */

import type { FlatDocument } from "../../engine/_flat_document.ts";

export interface Utf8Range {
  bytes: Uint8Array;
  start: number;
  end: number;
}

/** How the usual combining marks, the vowels of Hangul and the voicing marks of kana start in UTF-8. */
const SIGNS = [[0xcc], [0xcd], [0xe1, 0x85], [0xe3, 0x82, 0x99], [0xe3, 0x82, 0x9a]];

export class ComposedText {
  readonly #page: FlatDocument;
  readonly #mayBeDecomposed: boolean;
  readonly #range: Utf8Range;

  constructor(page: FlatDocument) {
    this.#page = page;
    this.#mayBeDecomposed = SIGNS.some((sign) => hasSign(page, sign));
    this.#range = { bytes: page.bytes, start: 0, end: 0 };
  }

  /** A range of the visible text, in NFC. The next call may reuse the result. */
  select(start: number, end: number): Utf8Range {
    if (this.#mayBeDecomposed) {
      const bytes = new TextEncoder().encode(this.#page.text(start, end).normalize());
      return { bytes, start: 0, end: bytes.length };
    }
    this.#range.start = start;
    this.#range.end = end;
    return this.#range;
  }
}

/** It looks for the last byte, which is the rarest. */
function hasSign({ bytes, shownStart }: FlatDocument, sign: number[]): boolean {
  const last = sign.length - 1;
  for (let at = shownStart; (at = bytes.indexOf(sign[last], at) + 1) > 0;) {
    if (sign.every((byte, i) => bytes[at - 1 - last + i] === byte)) return true;
  }
  return false;
}
