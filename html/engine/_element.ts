import { ELEMENT_NAMES, type ElementName } from "../abi/_elements.ts";
import { KNOWN_NAMES, type KnownName, knownName } from "../abi/_names.ts";
import { Trait } from "../abi/_traits.ts";
import type { ElementType } from "../elements.ts";

/** The `ElementType` that the parser gives. */
export class Element implements ElementType {
  readonly name: string;
  readonly isVoid: boolean;
  readonly breaksFlow: boolean;
  readonly #known: KnownName | undefined;

  constructor(name: string) {
    const traits = (this.#known = knownName(name))?.traits ?? 0;
    this.name = name;
    this.isVoid = (traits & Trait.VOID) !== 0;
    this.breaksFlow = (traits & Trait.BREAKS_FLOW) !== 0;
    Object.freeze(this);
  }

  /** What the kernel knows about any `ElementType`, also about one that a user has made. */
  static knownOf(element: ElementType): KnownName | undefined {
    return #known in element ? element.#known : knownName(element.name);
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }
}

/** The elements of HTML, in the order of `KNOWN_NAMES`. */
const ELEMENT_LIST: readonly Element[] = /* @__PURE__ */ ELEMENT_NAMES.map((name) =>
  new Element(name)
);

export const KNOWN_ELEMENTS: Readonly<Record<ElementName, Element>> = /* @__PURE__ */ (() => {
  const entries = ELEMENT_LIST.map((element) => [element.name, element]);
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), null));
})();

/** The element of the name at `index` of `KNOWN_NAMES`. Only those of HTML are shared. */
export function elementAt(index: number): Element {
  return index < ELEMENT_LIST.length ? ELEMENT_LIST[index] : new Element(KNOWN_NAMES[index].name);
}

/** A tag or attribute name as the tokenizer gives it: ASCII in lower case, and NUL replaced. */
export function normalizeName(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll("\0", "\ufffd");
}
