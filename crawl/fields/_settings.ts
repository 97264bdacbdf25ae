import { checkMarkdownOptions } from "../../html/markdown/_options.ts";
import { parseHtml } from "../../html/parse_html.ts";
import {
  checkFlag,
  checkInteger,
  checkOptions,
  wrongType,
  wrongValue,
} from "../../internal/checks.ts";
import { CHUNK_LENGTH } from "../../internal/chunk_length.ts";
import { type Selection, toSelection } from "../../internal/selection.ts";
import { type Report, toReport } from "../pages/_problems.ts";
import type { RowOptions } from "../row.ts";
import { isObject } from "./_entry.ts";
import type { PartSettings } from "./_page_parts.ts";
import { type Field, isField, TABLE } from "./_table.ts";

const DEFAULT_FIELDS = ["url", "title", "text", "links"];

export type Column = Field | Selection;

/** `RowOptions`, checked, with the defaults filled in. */
export interface RowSettings {
  readonly columns: Column[];
  readonly parts: PartSettings;
  readonly obeysRobots: boolean;
  readonly report: Report;
}

export function toRowSettings(options: RowOptions<string, string>): RowSettings {
  checkOptions(options);
  const { fields = DEFAULT_FIELDS, select = {}, include, exclude, links, images } = options;
  const { maxLength = CHUNK_LENGTH.USUAL, obeyRobots = false } = options;
  checkFlag(obeyRobots, "obeyRobots");
  checkMarkdownOptions({ links, images });
  if (maxLength !== Infinity) {
    checkInteger(maxLength, "maxLength", CHUNK_LENGTH.LEAST, Number.MAX_SAFE_INTEGER);
  }
  for (const selector of [include, exclude]) if (selector !== undefined) checkSelector(selector);
  return {
    columns: toColumns(fields, toSelections(select)),
    parts: { include, exclude, links, images, maxLength },
    obeysRobots: obeyRobots,
    report: toReport(options),
  };
}

function toSelections(select: unknown): Map<string, Selection> {
  if (!isObject(select) || Symbol.iterator in select) {
    throw wrongType(select, "select", "an object of selectors, by name");
  }
  return new Map(
    Object.entries(select).map(([name, text]) => {
      if (typeof text !== "string") throw wrongType(text, "a selector", "a string");
      const selection = toSelection(name, text);
      checkSelector(selection.selector);
      return [name, selection];
    }),
  );
}

/** A selection wins over a field of its name. One that `fields` does not name comes last. */
function toColumns(fields: readonly string[], selections: Map<string, Selection>): Column[] {
  if (!Array.isArray(fields)) throw wrongType(fields, "fields", "an array");
  const names = [...new Set([...fields, ...selections.keys()])];
  if (names.length === 0) throw new RangeError("Cannot make rows without a field");
  return names.map((name) => {
    if (typeof name !== "string") throw wrongType(name, "a field", "a string");
    if (selections.has(name)) return selections.get(name)!;
    if (isField(name)) return name;
    throw wrongValue(name, "a field", `one of ${Object.keys(TABLE).join(", ")}`);
  });
}

/** A bad selector is refused before any page is read in vain. */
function checkSelector(selector: string): void {
  parseHtml("").querySelector(selector);
}
