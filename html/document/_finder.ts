import { wrongType } from "../../internal/checks.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import type { Matcher } from "./_attribute_matcher.ts";
import { SelectorMatcher } from "./_selector_matcher.ts";
import { parseSelector, type Selector } from "./_selector_parser.ts";
import type { SelectorList } from "./_selector_syntax.ts";

/** The caches start again when they are full. */
const MOST_SELECTORS = 512;
const MOST_MATCHERS = 32;

const SELECTORS = /* @__PURE__ */ new Map<string, Selector>();

function compile(text: string): Selector {
  let selector = SELECTORS.get(text);
  if (selector !== undefined) return selector;
  if (typeof text !== "string") throw wrongType(text, "a selector", "a string");
  if (SELECTORS.size === MOST_SELECTORS) SELECTORS.clear();
  SELECTORS.set(text, selector = parseSelector(text));
  return selector;
}

/** Runs selectors on one document. The document never changes, so a matcher's answers serve later queries. */
export class Finder {
  readonly #page: FlatDocument;
  #matchers: Map<string, Matcher> | undefined;

  constructor(page: FlatDocument) {
    this.#page = page;
  }

  matcher(text: string, scope: number): Matcher {
    const matchers = this.#matchers ??= new Map();
    const known = matchers.get(text);
    if (known !== undefined) return known;
    const { list, usesScope } = compile(text);
    const matcher = new SelectorMatcher(this.#page, usesScope ? scope : 0).list(list);
    if (matchers.size === MOST_MATCHERS) matchers.clear();
    if (!usesScope) matchers.set(text, matcher);
    return matcher;
  }

  /** The first `limit` matches below `scope`, or in the whole document if that is -1. */
  find(text: string, scope: number, limit: number): number[] {
    const page = this.#page;
    const matches = this.matcher(text, Math.max(scope, 0));
    const name = this.#requiredName(compile(text).list);
    const found: number[] = [];
    if (scope >= 0 && page.isTemplate(scope)) return found;
    const end = scope < 0 ? page.elementCount : page.end(scope);
    for (let element = scope; (element = page.findElement(element + 1, end, name)) < end;) {
      if (matches(element) && found.push(element) === limit) break;
      if (page.isTemplate(element)) element = page.end(element) - 1;
    }
    return found;
  }

  /** Most selectors end with a type. Testing that first saves a call for each element. */
  #requiredName(list: SelectorList): number | undefined {
    const [first] = list[0].at(-1)!.compound;
    return list.length === 1 && first?.kind === "type"
      ? this.#page.indexOfName(first.name)
      : undefined;
  }
}
