import { matchesAt, normalizeName } from "./_characters.ts";
import {
  ELEMENT_NAMES,
  type ElementName,
  FLOW_BREAKING_NAMES,
  isListed,
  VOID_NAMES,
} from "./_element_names.ts";
import type { ElementType } from "./elements.ts";

/** The tokenizer states of the standard in which text is read. */
export type TextMode = "data" | "rcdata" | "rawtext" | "script" | "plaintext" | "cdata section";

const TEXT_MODES: Partial<Record<ElementName, TextMode>> = {
  title: "rcdata",
  textarea: "rcdata",
  style: "rawtext",
  xmp: "rawtext",
  iframe: "rawtext",
  noembed: "rawtext",
  noframes: "rawtext",
  script: "script",
  plaintext: "plaintext",
};

/** Unknown elements share this many slots, by the hashes of their names. */
const UNKNOWN_SLOTS = 32;
export const SLOT_COUNT: number = /* @__PURE__ */ (() => ELEMENT_NAMES.length + UNKNOWN_SLOTS)();

/** An `ElementType`, with what the parser needs to know of it. */
export class Element implements ElementType {
  readonly name: string;
  readonly isVoid: boolean;
  readonly breaksFlow: boolean;
  readonly #slot: number;
  readonly #textMode: TextMode;

  constructor(name: string, slot: number) {
    const known = slot < ELEMENT_NAMES.length;
    this.name = name;
    this.isVoid = known && isListed(name, VOID_NAMES);
    this.breaksFlow = known && isListed(name, FLOW_BREAKING_NAMES);
    this.#slot = slot;
    this.#textMode = known && TEXT_MODES[name as ElementName] || "data";
    Object.freeze(this);
  }

  /** A small integer, for tables by element. */
  get slot(): number {
    return this.#slot;
  }

  /** How the content is read, if this is an HTML element. */
  get textMode(): TextMode {
    return this.#textMode;
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }
}

export const KNOWN_ELEMENTS: Readonly<Record<ElementName, Element>> = /* @__PURE__ */ (() => {
  const entries = ELEMENT_NAMES.map((name, slot) => [name, new Element(name, slot)]);
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), null));
})();

/** Adds a character to the hash of a name. Letter case makes no difference. */
export function hashStep(hash: number, code: number): number {
  return (Math.imul(hash, 37) + (code | 0x20)) | 0;
}

const TABLE_MASK = 1023;

/** The known elements by the hashes of their names, with linear probing. */
const BY_HASH = /* @__PURE__ */ (() => {
  const table = new Array<Element | null>(TABLE_MASK + 1).fill(null);
  for (const element of Object.values(KNOWN_ELEMENTS)) {
    let index = [...element.name].reduce((hash, letter) => hashStep(hash, letter.charCodeAt(0)), 0);
    while (table[index & TABLE_MASK] !== null) index++;
    table[index & TABLE_MASK] = element;
  }
  return table;
})();

/** The element named by `source[start, end)`. A known one takes no string; no other is remembered. */
export function findElement(source: string, start: number, end: number, hash: number): Element {
  for (let index = hash & TABLE_MASK;; index = (index + 1) & TABLE_MASK) {
    const element = BY_HASH[index];
    if (element === null) break;
    if (element.name.length === end - start && matchesAt(source, start, element.name)) {
      return element;
    }
  }
  const slot = ELEMENT_NAMES.length + (hash & (UNKNOWN_SLOTS - 1));
  return new Element(normalizeName(source.slice(start, end)), slot);
}
