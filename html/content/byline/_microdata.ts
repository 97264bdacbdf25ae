/** The properties that microdata and RDFa give in the body of a page. */

import { textContentOf } from "../../document/_element_text.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import { tidy } from "../outline/_head.ts";
import type { OtherVoices } from "./_other_voices.ts";

const Key = /* @__PURE__ */ nameIndexes({
  CONTENT: "content",
  DATETIME: "datetime",
  HEAD: "head",
  ITEMPROP: "itemprop",
  PROPERTY: "property",
  TITLE: "title",
  VALUE: "value",
});
/** A larger element holds more than one value. */
const MOST_DESCENDANTS = 12;
const LONGEST_TEXT = 1000;
const MOST_ELEMENTS = 50;

export class Microdata {
  readonly #page: FlatDocument;
  readonly #others: OtherVoices;
  /** The elements by the name of their property, in lower case and without a prefix. */
  readonly #elements = new Map<string, number[]>();

  constructor(page: FlatDocument, others: OtherVoices) {
    this.#page = page;
    this.#others = others;
    for (let element = 1; element < page.elementCount; element++) {
      if (page.isTemplate(element)) {
        element = page.end(element) - 1;
        continue;
      }
      if (page.firstAttribute(element) === page.attributesEnd(element)) continue;
      // `Head` has read the properties of the `meta` elements in the head.
      if (page.name(page.parent(element)) === Key.HEAD) continue;
      const names = page.shortValue(element, Key.ITEMPROP) ||
        page.shortValue(element, Key.PROPERTY);
      if (names !== "") this.#add(element, names);
    }
  }

  /** The page's own elements that have a property. */
  elements(property: string): number[] {
    return (this.#elements.get(property) ?? []).slice(0, MOST_ELEMENTS).filter((element) =>
      !this.#others.has(element)
    );
  }

  /** The element of the item that a property belongs to, or 0. */
  ownerOf(element: number): number {
    const page = this.#page;
    const itemScope = page.indexOfName("itemscope");
    let owner = page.parent(element);
    while (owner > 0 && page.findAttribute(owner, itemScope) < 0) owner = page.parent(owner);
    return owner;
  }

  /** The first element within `item` that has a property. */
  memberOf(item: number, property: string): number | undefined {
    const end = this.#page.end(item);
    return this.#elements.get(property)?.find((element) => element > item && element < end);
  }

  /** The value for programs, or else the text. It may be hidden. */
  valueOf(element: number): string {
    const page = this.#page;
    const value = page.shortValue(element, Key.CONTENT) || page.shortValue(element, Key.DATETIME) ||
      page.shortValue(element, Key.VALUE);
    if (value !== "") return tidy(value);
    if (page.end(element) - element > MOST_DESCENDANTS) return "";
    return tidy(textContentOf(page, element).slice(0, LONGEST_TEXT)) ||
      page.shortValue(element, Key.TITLE);
  }

  #add(element: number, names: string): void {
    for (const name of names.toLowerCase().split(" ")) {
      const property = name.replace(/^(?:schema:|dc(?:terms)?:|https?:\/\/schema\.org\/)/, "");
      const same = this.#elements.get(property);
      if (same === undefined) this.#elements.set(property, [element]);
      else same.push(element);
    }
  }
}
