import { WORD } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import { ANY_TAG, Attribute, EventRecord, Flag } from "../abi/_records.ts";
import { Element, elementAt } from "./_element.ts";
import { bufferWords, type Kernel } from "./_kernel.ts";
import { readBuffer } from "./_strings.ts";

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);
/** An array of this many words is kept for the next tape. It holds that of an ordinary window. */
const SPARE_LENGTH = 32768;
const NAMES = /* @__PURE__ */ KNOWN_NAMES.map(({ name }) => name);

let spare: Int32Array | undefined;

/**
 * Reads the events of one scan, one after another. It has a copy of them, because a callback may start
 * another parse in the same kernel.
 */
export class EventTape {
  /** The kind and the flags of the current event. */
  flags = 0;
  /** The text of an event that is no tag is `[start, end)` of `text`. */
  text = "";
  start = 0;
  end = 0;
  /** The number of attributes of the last start tag. */
  attributeCount = 0;
  #words: Int32Array = NO_WORDS;
  #size = 0;
  #at = 0;
  #next = 0;
  #attributes = 0;
  #source = "";
  #copied = "";

  /** `source` is the string that the window was filled from. */
  load(kernel: Kernel, source: string): void {
    const events = bufferWords(kernel, At.EVENTS);
    if (events.length > SPARE_LENGTH) this.#words = new Int32Array(events.length);
    else {
      this.#words = spare ?? new Int32Array(SPARE_LENGTH);
      spare = undefined;
    }
    this.#words.set(events);
    this.#size = WORD * events.length;
    this.#next = 0;
    this.#source = source;
    this.#copied = readBuffer(kernel, At.EVENT_TEXT);
  }

  release(): void {
    if (this.#words.length === SPARE_LENGTH) spare = this.#words;
    this.#words = NO_WORDS;
    this.#source = this.#copied = this.text = "";
    this.attributeCount = 0;
  }

  /** Moves to the next event. Gives `false` if there is none. */
  next(): boolean {
    const words = this.#words, at = this.#at = this.#next;
    if (at >= this.#size) return false;
    const flags = this.flags = words[at + EventRecord.FLAGS >> 2];
    this.#next = at + EventRecord.SIZE;
    if (flags & Flag.START_TAG) {
      const size = words[at + EventRecord.ATTRIBUTES_SIZE >> 2];
      this.attributeCount = size / Attribute.SIZE | 0;
      this.#attributes = this.#next;
      this.#next += size;
    } else if ((flags & ANY_TAG) === 0) {
      const start = words[at + EventRecord.START >> 2];
      this.text = start < 0 ? this.#copied : this.#source;
      this.start = start ^ start >> 31;
      this.end = words[at + EventRecord.END >> 2];
    }
    return true;
  }

  /** Where the progress of the rules at this event stands, for `ProgressReader.seek`. */
  progress(): number {
    return this.#words[this.#at + EventRecord.PROGRESS >> 2];
  }

  /** The element of a tag, or the one that holds raw text. */
  element(): Element {
    const index = this.#words[this.#at + EventRecord.ELEMENT >> 2];
    return index >= NAMES.length
      ? new Element(this.#spanAt(this.#at + EventRecord.START))
      : elementAt(index);
  }

  attributeName(position: number): string {
    const at = this.#attributes + position * Attribute.SIZE;
    return this.#words[at + Attribute.NAME_END >> 2] < 0
      ? NAMES[this.#words[at + Attribute.NAME_START >> 2]]
      : this.#spanAt(at + Attribute.NAME_START);
  }

  attributeValue(position: number): string {
    return this.#spanAt(this.#attributes + position * Attribute.SIZE + Attribute.START);
  }

  /** The value of the first attribute that has this name. */
  findValue(name: string): string | undefined {
    for (let position = 0; position < this.attributeCount; position++) {
      if (this.attributeName(position) === name) return this.attributeValue(position);
    }
    return undefined;
  }

  moveAttribute(from: number, to: number): void {
    const wordOf = (position: number): number => this.#attributes + position * Attribute.SIZE >> 2;
    this.#words.copyWithin(wordOf(to), wordOf(from), wordOf(from + 1));
  }

  #spanAt(at: number): string {
    const start = this.#words[at >> 2], end = this.#words[at + WORD >> 2];
    return (start < 0 ? this.#copied : this.#source).slice(start ^ start >> 31, end);
  }
}
