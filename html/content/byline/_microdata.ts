/** The properties that microdata and RDFa give in the body of a page. */

import { textContentOf } from "../../document/_element_text.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import { tidy } from "../outline/_head.ts";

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
  readonly #isOthers: (element: number) => boolean;
  /** The elements by the name of their property, in lower case and without a prefix. */
  readonly #elements = new Map<string, number[]>();

  constructor(page: FlatDocument, isOthers: (element: number) => boolean) {
    this.#page = page;
    this.#isOthers = isOthers;
    for (let element = 1; element < page.elementCount; element++) {
      if (page.isTemplate(element)) element = page.end(element) - 1;
      else if (hasProperty(page, element)) this.#add(element);
    }
  }

  /** The page's own elements that have a property. */
  elements(property: string): number[] {
    return (this.#elements.get(property) ?? []).slice(0, MOST_ELEMENTS).filter((element) =>
      !this.#isOthers(element)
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

  #add(element: number): void {
    const page = this.#page;
    const names = page.shortValue(element, Key.ITEMPROP) || page.shortValue(element, Key.PROPERTY);
    for (const name of names.toLowerCase().split(" ")) {
      const property = name.replace(/^(?:schema:|dc(?:terms)?:|https?:\/\/schema\.org\/)/, "");
      const same = this.#elements.get(property);
      if (same === undefined) this.#elements.set(property, [element]);
      else same.push(element);
    }
  }
}

/** `Head` has read the properties of the `meta` elements in the head. */
function hasProperty(page: FlatDocument, element: number): boolean {
  for (let it = page.firstAttribute(element), end = page.attributesEnd(element); it < end; it++) {
    const name = page.attributeName(it);
    if (name === Key.ITEMPROP || name === Key.PROPERTY) {
      return page.name(page.parent(element)) !== Key.HEAD;
    }
  }
  return false;
}
