import { inWords } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import { Attribute, EventRecord } from "../abi/_records.ts";
import { Element, elementAt } from "./_element.ts";
import { bufferEnd, bufferStart, bufferWords, type Kernel } from "./_kernel.ts";
import { readBuffer } from "./_strings.ts";

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);
/** An array of this many words is kept for the next tape. It holds that of an ordinary window. */
const SPARE_LENGTH = 32768;
const NAMES = /* @__PURE__ */ KNOWN_NAMES.map(({ name }) => name);

const EVENT = /* @__PURE__ */ inWords(EventRecord);
const ATTRIBUTE = /* @__PURE__ */ inWords(Attribute);

let spare: Int32Array | undefined;

/**
 * Reads the events of one scan, one after another. It has a copy of them, because a callback may start
 * another parse in the same kernel.
 */
export class EventTape {
  /** The kind and the flags of the current event. */
  flags = 0;
  /** The number of attributes of the current event. */
  attributeCount = 0;
  #words: Int32Array = NO_WORDS;
  #size = 0;
  #at = 0;
  #next = 0;

  #source = "";
  #copied = "";

  /** `source` is the string that the window was filled from. Gives `false` if there are no events. */
  load(kernel: Kernel, source: string): boolean {
    if (bufferStart(kernel, At.EVENTS) === bufferEnd(kernel, At.EVENTS)) return false;
    const events = bufferWords(kernel, At.EVENTS);
    if (events.length > SPARE_LENGTH) this.#words = new Int32Array(events.length);
    else {
      this.#words = spare ?? new Int32Array(SPARE_LENGTH);
      spare = undefined;
    }
    this.#words.set(events);
    this.#size = events.length;
    this.#next = 0;
    this.#source = source;
    this.#copied = readBuffer(kernel, At.EVENT_TEXT);
    return true;
  }

  release(): void {
    if (this.#words.length === SPARE_LENGTH) spare = this.#words;
    this.#words = NO_WORDS;
    this.#source = this.#copied = "";
    this.attributeCount = 0;
  }

  /** Moves to the next event. Gives `false` if there is none. */
  next(): boolean {
    const words = this.#words;
    const at = this.#at = this.#next;
    if (at >= this.#size) return false;
    const size = words[at + EVENT.ATTRIBUTES_SIZE] >> 2;
    const next = at + EVENT.SIZE;
    this.flags = words[at + EVENT.FLAGS];
    this.#next = next + size;
    this.attributeCount = size / ATTRIBUTE.SIZE | 0;
    return true;
  }

  /** The text of an event that is no tag is `[start, end)` of `text`. */
  span(): { text: string; start: number; end: number } {
    const start = this.#words[this.#at + EVENT.START];
    const end = this.#words[this.#at + EVENT.END];
    return { text: start < 0 ? this.#copied : this.#source, start: start ^ start >> 31, end };
  }

  /** Where the progress of the rules at this event stands, for `RuleOutput.seek`. */
  progress(): number {
    return this.#words[this.#at + EVENT.PROGRESS];
  }

  /** The element of a tag, or the one that holds raw text. */
  element(): Element {
    const index = this.#words[this.#at + EVENT.ELEMENT];
    return index < NAMES.length
      ? elementAt(index)
      : new Element(this.#textAt(this.#at + EVENT.START));
  }

  attributeName(position: number): string {
    const at = this.#attributeAt(position) + ATTRIBUTE.NAME_START;
    return this.#words[at + 1] < 0 ? NAMES[this.#words[at]] : this.#textAt(at);
  }

  attributeValue(position: number): string {
    return this.#textAt(this.#attributeAt(position) + ATTRIBUTE.START);
  }

  /** The value of the first attribute that has this name. */
  findValue(name: string): string | undefined {
    for (let position = 0; position < this.attributeCount; position++) {
      if (this.attributeName(position) === name) return this.attributeValue(position);
    }
    return undefined;
  }

  moveAttribute(from: number, to: number): void {
    this.#words.copyWithin(
      this.#attributeAt(to),
      this.#attributeAt(from),
      this.#attributeAt(from + 1),
    );
  }

  #attributeAt(position: number): number {
    return this.#at + EVENT.SIZE + position * ATTRIBUTE.SIZE;
  }

  /** `at` is the first of the two words of a span. */
  #textAt(at: number): string {
    const start = this.#words[at];
    return (start < 0 ? this.#copied : this.#source).slice(
      start ^ start >> 31,
      this.#words[at + 1],
    );
  }
}
