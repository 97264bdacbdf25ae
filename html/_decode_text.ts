/** From the source of a token to its text: newlines, NUL and character references. */

import type { TextMode } from "./_element.ts";
import { decodeReferences } from "./_references.ts";

const SPECIAL = /[&\r\0]/;

export function hasReferences(mode: TextMode): boolean {
  return mode === "data" || mode === "rcdata";
}

export function decodeText(text: string, mode: TextMode): string {
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  // These two states leave NUL to the tree builder.
  if (mode !== "data" && mode !== "cdata section" && text.includes("\0")) {
    text = text.replaceAll("\0", "\ufffd");
  }
  return hasReferences(mode) ? decodeReferences(text, false) : text;
}

export function decodeAttribute(value: string): string {
  return SPECIAL.test(value) ? decodeReferences(decodeText(value, "rawtext"), true) : value;
}

/**
 * Tells which ranges of one source need decoding. It remembers where the next special character of
 * each kind is, so ranges must come in order, and most of them cost a comparison or two.
 */
export class SpecialCharacters {
  readonly #source: string;
  #ampersand = -1;
  #carriageReturn = -1;
  #nul = -1;

  constructor(source: string) {
    this.#source = source;
  }

  within(start: number, end: number, mode: TextMode): boolean {
    if (this.#carriageReturn < start) this.#carriageReturn = this.#find("\r", start);
    if (this.#carriageReturn < end) return true;
    if (mode !== "data") {
      if (this.#nul < start) this.#nul = this.#find("\0", start);
      if (this.#nul < end) return true;
      if (mode !== "rcdata") return false;
    }
    if (this.#ampersand < start) this.#ampersand = this.#find("&", start);
    return this.#ampersand < end;
  }

  #find(character: string, start: number): number {
    const index = this.#source.indexOf(character, start);
    return index < 0 ? this.#source.length : index;
  }
}
