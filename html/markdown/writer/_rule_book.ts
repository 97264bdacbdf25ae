import { KNOWN_NAMES, knownName, wordsOf } from "../../abi/_names.ts";
import type { Classifier } from "../../document/_kinds.ts";
import { classClassifier } from "../../document/_labels.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Rule } from "./_rule.ts";

/** Finds the rules that an element may be for. A set of rules is a bit for each, so there are at most 31. */
export class RuleBook {
  readonly rules: readonly Rule[];
  readonly #byClass: Classifier;
  readonly #tags: RulesByName;
  readonly #attributes: RulesByName;

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
    this.#tags = new RulesByName(rules.map(({ tags = "" }) => tags));
    this.#attributes = new RulesByName(rules.map(({ attributes = "" }) => attributes));
    this.#byClass = classClassifier(
      Object.fromEntries(rules.map(({ classes = "" }, index) => [index, classes])),
      Object.fromEntries(rules.map((_, index) => [index, 1 << index])),
    );
  }

  rulesOf(page: FlatDocument, element: number): number {
    let rules = this.#tags.get(page, page.name(element));
    const end = page.attributesEnd(element);
    const first = page.firstAttribute(element);
    if (first === end) return rules;
    for (let it = first; it < end; it++) {
      rules |= this.#attributes.get(page, page.attributeName(it));
    }
    return rules | this.#byClass(page, element);
  }
}

class RulesByName {
  readonly #ofKnown = new Int32Array(KNOWN_NAMES.length);
  /** The index of a name that the kernel does not know differs from page to page. */
  readonly #ofOthers = new Map<string, number>();

  /** `lists` has the names of each rule. */
  constructor(lists: string[]) {
    lists.forEach((list, index) => {
      for (const name of wordsOf(list)) {
        const known = knownName(name);
        if (known !== undefined) this.#ofKnown[known.index] |= 1 << index;
        else this.#ofOthers.set(name, (this.#ofOthers.get(name) ?? 0) | 1 << index);
      }
    });
  }

  get(page: FlatDocument, name: number): number {
    if (name < KNOWN_NAMES.length) return this.#ofKnown[name];
    return this.#ofOthers.get(page.spelling(name)) ?? 0;
  }
}
