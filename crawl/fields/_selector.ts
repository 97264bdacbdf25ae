import { PageNode } from "../../html/document/_node.ts";
import type { HtmlDocument, HtmlElement } from "../../html/mod.ts";
import { tooLarge } from "../../internal/errors.ts";
import type { Selection } from "../../internal/selection.ts";

const MOST_CHARACTERS = 32_000_000;

/** Finds the values of a page's selections. Matches within each other repeat their text, so the sum has a limit. */
export class Selector {
  readonly #page: HtmlDocument;
  #characters = 0;

  constructor(page: HtmlDocument) {
    this.#page = page;
  }

  select({ selector, attribute }: Selection): (string | null)[] {
    return this.#page.querySelectorAll(selector).map((match) => {
      const value = attribute === undefined ? match.innerText : match.getAttribute(attribute);
      if (attribute === undefined) this.#characters += countNodes(match);
      this.#characters += value?.length ?? 0;
      if (this.#characters <= MOST_CHARACTERS) return value;
      throw tooLarge(`the selected matches have over ${MOST_CHARACTERS} characters in all`);
    });
  }
}

/** Each counts as a character, since it takes time also if it shows none. */
function countNodes(match: HtmlElement): number {
  const { page: { flat }, element } = PageNode.locate(match)!;
  return flat.end(element) - element + flat.runsEnd(element) - flat.firstRun(element);
}
