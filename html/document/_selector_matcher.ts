/**
 * Turns a selector into a test for the elements of one document. A test goes from right to left, and
 * remembers each answer about an ancestor or a sibling. So a query takes time linear in the page.
 */

import type { FlatDocument } from "../engine/_flat_document.ts";
import { attributeMatcher, type Matcher } from "./_attribute_matcher.ts";
import type {
  Combinator,
  NthSelector,
  SelectorList,
  SimpleSelector,
  Step,
} from "./_selector_syntax.ts";

/** A number for each element. It is 0 or `undefined` until it is known. */
type Memo = Record<number, number>;

const NO = 1;
const YES = 2;

export class SelectorMatcher {
  readonly #page: FlatDocument;
  readonly #scope: number;

  /** `scope` is the element that `:scope` stands for. */
  constructor(page: FlatDocument, scope: number) {
    this.#page = page;
    this.#scope = scope;
  }

  list(list: SelectorList): Matcher {
    return anyOf(list.map((steps) => this.#complex(steps)));
  }

  /** A test with another scope than the root serves one query. That may touch few elements of many. */
  #memo(Type: typeof Uint8Array | typeof Int32Array = Uint8Array): Memo {
    return this.#scope > 0 ? [] : new Type(this.#page.elementCount);
  }

  #complex(steps: readonly Step[]): Matcher {
    let matcher = this.#compound(steps[0].compound);
    for (const { combinator, compound } of steps.slice(1)) {
      matcher = allOf([this.#compound(compound), this.#related(combinator, matcher)]);
    }
    return matcher;
  }

  /** Gives the parent or the previous sibling. */
  #backwards(combinator: Combinator): (element: number) => number {
    const page = this.#page;
    if (combinator === " " || combinator === ">") return (element) => page.parent(element);
    return (element) => page.previousSibling(element);
  }

  /** Whether an element that `combinator` leads back to matches `left`. */
  #related(combinator: Combinator, left: Matcher): Matcher {
    const back = this.#backwards(combinator);
    const memo = this.#memo();
    if (combinator === ">" || combinator === "+") {
      return (element) => {
        const other = back(element);
        return other >= 0 && (memo[other] ||= left(other) ? YES : NO) === YES;
      };
    }
    // `memo` tells whether an element matches, or one that it leads back to.
    return (element) => {
      const first = back(element);
      let last = first;
      while (last >= 0 && !memo[last]) {
        if (left(last)) memo[last] = YES;
        else last = back(last);
      }
      const answer = last < 0 ? NO : memo[last];
      for (let other = first; other !== last; other = back(other)) memo[other] = answer;
      return answer === YES;
    };
  }

  #compound(compound: readonly SimpleSelector[]): Matcher {
    return allOf(compound.map((simple) => this.#simple(simple)));
  }

  #simple(simple: SimpleSelector): Matcher {
    const page = this.#page;
    switch (simple.kind) {
      case "type": {
        const name = page.indexOfName(simple.name);
        return (element) => page.name(element) === name;
      }
      case "attribute":
        return attributeMatcher(page, simple);
      case "is":
        return this.list(simple.list);
      case "not": {
        const matches = this.list(simple.list);
        return (element) => !matches(element);
      }
      case "has":
        return anyOf(simple.list.map((steps) => this.#has(steps)));
      case "nth":
        return this.#nth(simple);
      case "root":
        return (element) => element === 0;
      case "scope":
        return (element) => element === this.#scope;
      case "empty":
        return (element) => isEmpty(page, element);
    }
  }

  /** One pass backwards for each step finds all the elements that have a match. */
  #has(steps: readonly Step[]): Matcher {
    const page = this.#page;
    let anchors: Uint8Array | undefined;
    const findAnchors = (
      next: Uint8Array | undefined,
      { combinator, compound }: Step,
    ): Uint8Array => {
      const found = new Uint8Array(page.elementCount);
      const matches = this.#compound(compound);
      const back = this.#backwards(combinator);
      const goesFar = combinator === " " || combinator === "~";
      for (let element = page.elementCount - 1; element > 0; element--) {
        if (page.isTemplate(page.parent(element))) continue;
        const isReached = (goesFar && found[element] === 1) ||
          (next?.[element] !== 0 && matches(element));
        const anchor = isReached ? back(element) : -1;
        if (anchor >= 0) found[anchor] = 1;
      }
      return found;
    };
    return (element) => (anchors ??= steps.reduceRight(findAnchors, undefined)!)[element] === 1;
  }

  #nth({ step, offset, isFromEnd, among }: NthSelector): Matcher {
    const page = this.#page;
    if (among === "all" && step === 0 && offset === 1) {
      if (isFromEnd) return (element) => page.nextSibling(element) < 0;
      return (element) => page.parent(element) === element - 1;
    }
    const isCounted = typeof among === "string" ? undefined : this.list(among);
    // An element that is not counted has the position -1.
    const positions = this.#memo(Int32Array);
    const number = (element: number): number => {
      const siblings = element === 0 ? [0] : page.children(page.parent(element));
      const counts = new Map<number, number>();
      for (const sibling of isFromEnd ? siblings.reverse() : siblings) {
        const group = among === "same type" ? page.name(sibling) : 0;
        if (isCounted?.(sibling) === false) positions[sibling] = -1;
        else counts.set(group, positions[sibling] = (counts.get(group) ?? 0) + 1);
      }
      return positions[element];
    };
    return (element) => {
      const position = positions[element] || number(element);
      const steps = (position - offset) / step;
      return position > 0 && (position === offset || (steps > 0 && Number.isInteger(steps)));
    };
  }
}

function isEmpty(page: FlatDocument, element: number): boolean {
  if (page.isTemplate(element)) return true;
  if (page.firstChild(element) >= 0) return false;
  for (let run = page.firstRun(element); run < page.runsEnd(element); run++) {
    if (page.runStart(run) < page.runEnd(run)) return false;
  }
  return true;
}

function allOf(matchers: Matcher[]): Matcher {
  const [first, second] = matchers;
  if (matchers.length === 1) return first;
  if (matchers.length === 2) return (element) => first(element) && second(element);
  return (element) => matchers.every((matches) => matches(element));
}

function anyOf(matchers: Matcher[]): Matcher {
  return matchers.length === 1
    ? matchers[0]
    : (element) => matchers.some((matches) => matches(element));
}
