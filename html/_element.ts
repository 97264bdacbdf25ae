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
  readonly #flowBit: number;
  readonly #textMode: TextMode;

  constructor(name: string, slot: number = unknownSlot(name)) {
    const known = slot < ELEMENT_NAMES.length;
    this.name = name;
    this.isVoid = known && isListed(name, VOID_NAMES);
    this.breaksFlow = known && isListed(name, FLOW_BREAKING_NAMES);
    this.#slot = slot;
    this.#flowBit = Number(this.breaksFlow);
    this.#textMode = known && TEXT_MODES[name as ElementName] || "data";
    Object.freeze(this);
  }

  /** A small integer, for tables by element. */
  get slot(): number {
    return this.#slot;
  }

  /** `breaksFlow` as 0 or 1, to be gathered without a branch that no processor could predict. */
  get flowBit(): number {
    return this.#flowBit;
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

/** For a constant of a module. The table is too large for the engine to fold a look-up in it. */
export function knownElement(name: ElementName): Element {
  return KNOWN_ELEMENTS[name];
}

function unknownSlot(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (hash * 37 + name.charCodeAt(i)) % UNKNOWN_SLOTS;
  return ELEMENT_NAMES.length + hash;
}
