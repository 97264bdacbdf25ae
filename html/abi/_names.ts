/** The names that the kernel knows: of elements, of attributes and of keywords. */

import { ATTRIBUTES } from "./_attributes.ts";
import { ELEMENT_NAMES } from "./_elements.ts";
import { Category, CATEGORY_MEMBERS, Trait, TRAIT_MEMBERS } from "./_traits.ts";

/** The other names of `svg` and `math`, and the keywords, that rules mention. */
const OTHER_NAMES = "malignmark metadata mglyph mphantom " +
  "closed collapse doctype important inherit initial location refresh robots unset visible " +
  "text/html application/ld+json application/xhtml+xml";

/** No rule reads these. A known name needs no string of its own in an event. */
const COMMON_ATTRIBUTES =
  "action align alt async border charset class colspan for height id itemprop " +
  "media onclick role rowspan start datetime tabindex target value width aria-hidden aria-label";

export interface KnownName {
  readonly name: string;
  /** Its position in `KNOWN_NAMES`. */
  readonly index: number;
  traits: number;
  categories: number;
}

/** The names that kernel code may mention. The elements of HTML come first. */
export function namesInRules(): string[] {
  const lists = [TRAIT_MEMBERS, CATEGORY_MEMBERS, ATTRIBUTES].flatMap(Object.values);
  return [...ELEMENT_NAMES, ...wordsOf([...lists, OTHER_NAMES].join(" "))];
}

const BY_NAME = /* @__PURE__ */ (() => {
  const known = new Map<string, KnownName>();
  for (const name of new Set([...namesInRules(), ...wordsOf(COMMON_ATTRIBUTES)])) {
    known.set(name, { name, index: known.size, traits: Trait.ANY, categories: 0 });
  }
  for (const [trait, names] of Object.entries(TRAIT_MEMBERS)) {
    for (const name of wordsOf(names)) known.get(name)!.traits |= Trait[trait as "ANY"];
  }
  for (const [category, names] of Object.entries(CATEGORY_MEMBERS)) {
    for (const name of wordsOf(names)) {
      known.get(name)!.categories |= Category[category as "SPECIAL"];
    }
  }
  return known;
})();

export const KNOWN_NAMES: readonly KnownName[] = /* @__PURE__ */ (() => [...BY_NAME.values()])();

/** What is known about a name in lower case. */
export function knownName(name: string): KnownName | undefined {
  return BY_NAME.get(name);
}

export function wordsOf(list: string): string[] {
  return list.match(/\S+/g) ?? [];
}
