import { Element, ELEMENT_LIST } from "../elements/_element.ts";
import { KNOWN_NAMES } from "../elements/_element_names.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readBuffer } from "../kernel/_strings.ts";

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);
/** An array of this many words is kept for the next tape. It holds that of an ordinary window. */
const SPARE_LENGTH = 32768;

/** Known names and elements by their id, shifted right by this many bits. */
const ID_SHIFT = 5;
const NAMES = /* @__PURE__ */ byId(KNOWN_NAMES, "");
const ELEMENTS = /* @__PURE__ */ byId<Element | undefined>(ELEMENT_LIST, undefined);

let spare: Int32Array | undefined;

/**
 * The tape of one scan, in the form that `_spans.ts` describes, with the strings that its spans point
 * into. It is a copy, because a callback may start another parse in the same kernel.
 */
export class TapeCopy {
  words: Int32Array = NO_WORDS;
  length = 0;
  source = "";
  decoded = "";

  take(kernel: Kernel, source: string): void {
    kernel.run.locateSpans();
    const start = kernel.get(At.TAPE + START) >> 2, end = kernel.get(At.TAPE + END) >> 2;
    this.length = end - start;
    if (this.length > SPARE_LENGTH) this.words = new Int32Array(this.length);
    else {
      this.words = spare ?? new Int32Array(SPARE_LENGTH);
      spare = undefined;
    }
    this.words.set(kernel.words.subarray(start, end));
    this.source = source;
    this.decoded = readBuffer(kernel, At.DECODED);
  }

  release(): void {
    if (this.words.length === SPARE_LENGTH) spare = this.words;
    this.words = NO_WORDS;
    this.source = this.decoded = "";
  }

  /** The text of the span at the word `at`. */
  textAt(at: number): string {
    const start = this.words[at], end = this.words[at + 1];
    return (start < 0 ? this.decoded : this.source).slice(start ^ start >> 31, end);
  }

  nameAt(at: number): string {
    return this.words[at + 1] < 0 ? NAMES[this.words[at] >> ID_SHIFT] : this.textAt(at);
  }

  entryAt(at: number): [name: string, value: string] {
    const entry = new Array(2) as [string, string];
    entry[0] = this.nameAt(at);
    entry[1] = this.textAt(at + 2);
    return entry;
  }

  /** The element of the tag at the word `at`, or the one that holds the raw text there. */
  elementAt(at: number): Element {
    const id = this.words[at + 1];
    if (id < 0) return new Element(this.decoded.slice(~id, this.words[at + 3]));
    return ELEMENTS[id >> ID_SHIFT] ?? new Element(NAMES[id >> ID_SHIFT]);
  }
}

function byId<Item>(items: readonly Item[], filler: Item): readonly Item[] {
  const first = At.KNOWN_NAMES >> ID_SHIFT;
  return Array.from({ length: At.SESSION_SIZE >> ID_SHIFT }, (_, i) => items[i - first] ?? filler);
}
