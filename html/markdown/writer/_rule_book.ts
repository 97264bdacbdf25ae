import { wordsOf } from "../../abi/_names.ts";
import type { Classifier } from "../../document/_kinds.ts";
import { classClassifier } from "../../document/_labels.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Rule } from "./_rule.ts";

/** Finds the rules that an element may be for. A set of rules is a bit for each, so there are at most 31. */
export class RuleBook {
  readonly rules: readonly Rule[];
  readonly #byClass: Classifier;
  readonly #tags: [name: string, bit: number][];
  readonly #attributes: [name: string, bit: number][];

  constructor(rules: readonly Rule[]) {
    const namesOf = (key: "tags" | "attributes"): [string, number][] =>
      rules.flatMap((rule, index) =>
        wordsOf(rule[key] ?? "").map((name): [string, number] => [name, 1 << index])
      );
    this.rules = rules;
    this.#tags = namesOf("tags");
    this.#attributes = namesOf("attributes");
    this.#byClass = classClassifier(
      Object.fromEntries(rules.map(({ classes = "" }, index) => [index, classes])),
      Object.fromEntries(rules.map((_, index) => [index, 1 << index])),
    );
  }

  /** The index of a name that the kernel does not know differs from page to page. */
  open(page: FlatDocument): (element: number) => number {
    const byTag = indexNames(page, this.#tags);
    const byAttribute = indexNames(page, this.#attributes);
    return (element) => {
      let rules = byTag[page.name(element)] | 0;
      const end = page.attributesEnd(element);
      const first = page.firstAttribute(element);
      if (first === end) return rules;
      for (let it = first; it < end; it++) rules |= byAttribute[page.attributeName(it)];
      return rules | this.#byClass(page, element);
    };
  }
}

function indexNames(page: FlatDocument, names: [name: string, bit: number][]): Int32Array {
  const indexes = names.map(([name]) => page.indexOfName(name));
  const bits = new Int32Array(Math.max(0, ...indexes) + 1);
  indexes.forEach((index, at) => {
    if (index >= 0) bits[index] |= names[at][1];
  });
  return bits;
}
