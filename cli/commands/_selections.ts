/** The option `--select NAME=SELECTOR`, which may end with `@ATTRIBUTE`. */

import type { HtmlDocument } from "../../html/mod.ts";
import { quote } from "../output/_text.ts";
import { UsageError } from "./_command.ts";

export interface Selection {
  name: string;
  selector: string;
  attribute?: string;
}

/** An `@` in a string, in brackets or after a backslash belongs to the selector. */
const SELECTION = /^([^=[\]]+)=(.*?)(?:(?<!\\)@([^\s"'\])@]+))?\s*$/s;

/** Refuses a bad selector, so that no input is read in vain. */
export async function parseSelections(texts: string[]): Promise<Selection[]> {
  if (texts.length === 0) return [];
  const emptyPage = (await import("../../html/mod.ts")).parseHtml("");
  return texts.map((text) => {
    const [, name = "", selector, attribute] = SELECTION.exec(text) ?? [];
    if (name.trim() === "") {
      throw new UsageError(`Cannot use ${quote(text)} as --select: it must be NAME=SELECTOR`);
    }
    try {
      emptyPage.querySelector(selector);
    } catch (error) {
      throw new UsageError((error as Error).message);
    }
    return { name: name.trim(), selector, attribute };
  });
}

export function select(page: HtmlDocument, { selector, attribute }: Selection): (string | null)[] {
  return page.querySelectorAll(selector)
    .map((match) => attribute === undefined ? match.innerText : match.getAttribute(attribute));
}
