/** The option `--select NAME=SELECTOR`, which may end with `@ATTRIBUTE`. */

import { quote } from "../../internal/printable.ts";
import { toSelection } from "../../internal/selection.ts";
import { UsageError } from "../run/_command.ts";

const NAME_AND_SELECTOR = /^([^=[\]]+)=(.*)$/s;

/** Gives the selectors by name. It refuses a bad one, so that no input is read in vain. */
export async function parseSelections(texts: string[]): Promise<Map<string, string>> {
  const selections = new Map<string, string>();
  for (const text of texts) {
    const [, written = "", selector] = NAME_AND_SELECTOR.exec(text) ?? [];
    const name = written.trim();
    if (name === "") {
      throw new UsageError(`Cannot use ${quote(text)} as --select: it must be NAME=SELECTOR`);
    }
    if (selections.has(name)) {
      throw new UsageError(
        `Cannot print two fields named ${quote(name)}: give --select another name`,
      );
    }
    await checkSelector(toSelection(name, selector).selector);
    selections.set(name, selector);
  }
  return selections;
}

export async function checkSelector(selector: string): Promise<void> {
  const { parseHtml } = await import("../../html/parse_html.ts");
  try {
    parseHtml("").querySelector(selector);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
