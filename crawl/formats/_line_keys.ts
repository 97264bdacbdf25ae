/** Finds the page among the keys of a line of JSON. */

import { isBytes } from "../../internal/bytes.ts";
import { quote } from "../../internal/printable.ts";
import { isObject, isString } from "../fields/_entry.ts";
import { type Field, isField, TABLE } from "../fields/_table.ts";
import { fromHeaders, type PageFacts } from "../pages/_to_page.ts";
import { skipProlog, startsAsDocument, startsWithTag } from "./_markup.ts";

/** A line without HTML, sorted by what its keys mean. */
interface Sorted {
  readonly fields: Partial<Record<Field, unknown>>;
  readonly others: [key: string, value: unknown][];
}

const IN_UTF8 = "text/html; charset=utf-8";
const TEXTS = ["text", "content", "markdown"] as const;
/** A line with HTML keeps these as fields. The rest is made from the HTML. */
const KEPT_BESIDE_HTML: Field[] = ["url", "id", "date", "headers", "extra"];
const NO_PAGE = 'no "url" and "html" strings';
const MOST_KEYS_SHOWN = 12;
const LONGEST_KEY_SHOWN = 40;

/** Gives the page, or the reason why the line has none. `selected` are the names of an earlier `select`. */
export function findPage(line: unknown, selected: readonly string[]): PageFacts | string {
  if (!isObject(line)) return NO_PAGE;
  const htmlKey = findHtmlKey(line);
  const entries = Object.entries(line).filter(([key]) => key !== htmlKey);
  if (htmlKey === undefined) {
    const sorted = sort(line, entries, () => true);
    if (!isRow(sorted, selected)) return explain(line);
    return { ...factsOf(sorted), html: null, known: knownOf(sorted) };
  }
  const sorted = sort(line, entries, (field) => KEPT_BESIDE_HTML.includes(field));
  if (!isString(sorted.fields.url)) return explain(line);
  return { ...factsOf(sorted), html: line[htmlKey] as string, contentType: IN_UTF8 };
}

function findHtmlKey(line: Record<string, unknown>): string | undefined {
  const find = (name: string, holdsHtml: (value: string) => boolean): string | undefined =>
    [name, ...Object.keys(line)].find((key) => {
      const value = line[key];
      return key.toLowerCase() === name &&
        (isBytes(value) || (isString(value) && holdsHtml(value)));
    });
  // Our own rows have `links` beside a `text`, which may quote a whole document.
  return find("html", () => true) ??
    find(
      "body",
      (value) => startsAsDocument(value.trimStart()) || startsWithTag(value.trimStart()),
    ) ??
    find("content", isMarkup) ??
    (Array.isArray(line.links) ? undefined : find("text", isMarkup));
}

/** A text can start with a tag too, as in "<html>: the root element". */
function isMarkup(value: string): boolean {
  const text = skipProlog(value.trim());
  if (startsAsDocument(text)) {
    return /^<[^<>]*>\s*</.test(text) || /^<title\b/i.test(text) || text.endsWith(">");
  }
  return startsWithTag(text) && /<\/[a-z][a-z\d]*>$/i.test(text.slice(-20));
}

/** A key in lower case wins over the same key in another case. */
function sort(
  line: object,
  entries: [string, unknown][],
  isWanted: (field: Field) => boolean,
): Sorted {
  const sorted: Sorted = { fields: {}, others: [] };
  for (const [key, value] of entries) {
    const name = key.toLowerCase();
    const isFree = key === name ||
      !(Object.hasOwn(line, name) || Object.hasOwn(sorted.fields, name));
    if (
      isFree && isField(name) && isWanted(name) && (value === null || TABLE[name].accepts(value))
    ) {
      sorted.fields[name] = value;
    } else sorted.others.push([key, value]);
  }
  return sorted;
}

/** A line with a text may have any other keys, as in a dataset. Any other must be one that `extract` prints. */
function isRow({ fields, others }: Sorted, selected: readonly string[]): boolean {
  if (TEXTS.some((name) => isString(fields[name]))) return true;
  if (!others.every(([, value]) => Array.isArray(value)) || fields.url === null) return false;
  const names = Object.keys(fields) as Field[];
  if (names.some((name) => "fromHtml" in TABLE[name])) return true;
  // A URL alone, or beside unknown keys, is more likely a record that has lost its page.
  if (others.length > 0) return others.every(([key]) => selected.includes(key));
  return names.includes("url") && names.length > 1;
}

function factsOf({ fields, others }: Sorted): Omit<PageFacts, "html"> {
  const { url, id, date, offset, truncated, headers, extra } = fields as Partial<PageFacts>;
  return {
    url: url ?? "",
    id,
    date,
    offset,
    truncated,
    ...headers && { headers: fromHeaders(Object.entries(headers)).headers },
    extra: others.length === 0 ? extra : { ...extra, ...Object.fromEntries(others) },
  };
}

/** The row's own `file` is not that of the page, which names the input that is being read. */
function knownOf({ fields }: Sorted): Record<string, unknown> {
  const isKnown = (name: Field): boolean => name === "file" || "fromHtml" in TABLE[name];
  return Object.fromEntries(Object.entries(fields).filter(([name]) => isKnown(name as Field)));
}

function explain(line: object): string {
  const keys = Object.keys(line);
  if (keys.length === 0) return `${NO_PAGE}; it has no keys`;
  const shown = keys.slice(0, MOST_KEYS_SHOWN).map((key) => quote(key.slice(0, LONGEST_KEY_SHOWN)));
  return `${NO_PAGE}; it has the keys ${shown.join(", ")}${
    keys.length > shown.length ? ", …" : ""
  }`;
}
