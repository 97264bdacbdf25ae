/** The option `--select NAME=SELECTOR`, which may end with `@ATTRIBUTE`. */

import { PageNode } from "../../html/document/_node.ts";
import type { HtmlDocument, HtmlElement } from "../../html/mod.ts";
import { tooLarge } from "../../internal/errors.ts";
import { quote } from "../output/_text.ts";
import { UsageError } from "./_command.ts";

export interface Selection {
  name: string;
  selector: string;
  attribute?: string;
}

const MOST_CHARACTERS = 32_000_000;

/** An `@` in a string, in brackets or after a backslash belongs to the selector. */
const SELECTION = /^([^=[\]]+)=(.*?)(?:(?<!\\)@([^\s"'\])@]+))?\s*$/s;

/** Refuses a bad selector, so that no input is read in vain. */
export async function parseSelections(texts: string[]): Promise<Selection[]> {
  const selections = texts.map((text) => {
    const [, name = "", selector, attribute] = SELECTION.exec(text) ?? [];
    if (name.trim() === "") {
      throw new UsageError(`Cannot use ${quote(text)} as --select: it must be NAME=SELECTOR`);
    }
    return { name: name.trim(), selector, attribute };
  });
  for (const { selector } of selections) await checkSelector(selector);
  return selections;
}

export async function checkSelector(selector: string): Promise<void> {
  const { parseHtml } = await import("../../html/mod.ts");
  try {
    parseHtml("").querySelector(selector);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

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
      throw tooLarge(`the matches of --select have over ${MOST_CHARACTERS} characters in all`);
    });
  }
}

/** Each counts as a character, since it takes time also if it shows none. */
function countNodes(match: HtmlElement): number {
  const { page: { flat }, element } = PageNode.locate(match)!;
  return flat.end(element) - element + flat.runsEnd(element) - flat.firstRun(element);
}
