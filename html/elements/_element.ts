import type { ElementType } from "../elements.ts";
import { ELEMENT_NAMES, type ElementName, idOfName, traitsOfName } from "./_element_names.ts";
import * as Trait from "./_traits.ts";

/** The `ElementType` that the parser gives. */
export class Element implements ElementType {
  readonly name: string;
  readonly isVoid: boolean;
  readonly breaksFlow: boolean;
  readonly #traits: number;
  readonly #id: number;

  constructor(name: string) {
    this.#traits = traitsOfName(name);
    this.#id = idOfName(name) ?? 0;
    this.name = name;
    this.isVoid = (this.#traits & Trait.VOID) !== 0;
    this.breaksFlow = (this.#traits & Trait.BREAKS_FLOW) !== 0;
    Object.freeze(this);
  }

  /** The traits of any `ElementType`, also of one that a user has made. */
  static traitsOf(element: ElementType): number {
    return #traits in element ? element.#traits : traitsOfName(element.name);
  }

  /** The kernel's id of its name, or 0 if the kernel must look it up. */
  static idOf(element: ElementType): number {
    return #id in element ? element.#id : 0;
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }
}

/** The elements of HTML, in the order of `KNOWN_NAMES`. */
export const ELEMENT_LIST: readonly Element[] = /* @__PURE__ */ ELEMENT_NAMES.map((name) =>
  new Element(name)
);

export const KNOWN_ELEMENTS: Readonly<Record<ElementName, Element>> = /* @__PURE__ */ (() => {
  const entries = ELEMENT_LIST.map((element) => [element.name, element]);
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), null));
})();

/** A tag or attribute name as the tokenizer gives it: ASCII in lower case, and NUL replaced. */
export function normalizeName(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll("\0", "\ufffd");
}
