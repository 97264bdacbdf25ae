import process from "node:process";
import { printable, quote, toJson } from "../../internal/printable.ts";
import type { Hit } from "../../search/mod.ts";
import { print, toWarning, warn } from "../output/_print.ts";
import { type Command, countOf, UsageError } from "../run/_command.ts";
import { toPathOrUrl } from "../run/_read_list.ts";

const BOLD = 1;
const FAINT = 2;
const MARKED = "1;33";

export const search: Command = {
  name: "search",
  help: `Usage: bitloom search QUERY FILE... [--limit N] [--exact] [--json]

Prints the best hits in the files that "bitloom index" has made. A FILE may be a
URL. There are "a phrase", -word, a OR b and prefix*. A word also finds its other
forms, and a typo is corrected. Pages with only some of the words come last.
Put -- before a query that starts with a minus sign.

  --limit N      the most hits. Default: 10
  --exact        finds only pages with all words, each as it is typed
  --json         prints a line of JSON for each hit`,
  options: { limit: { type: "string" }, exact: { type: "boolean" }, json: { type: "boolean" } },
  async run({ values, paths: [query, ...files] }) {
    const limit = countOf(values, "limit", 10, 0, 1e9);
    if (files.length === 0) throw new UsageError("search needs a query, and then an index file");
    const { SearchIndex } = await import("../../search/mod.ts");
    const index = await SearchIndex.open(...files.map(toPathOrUrl));
    const exact = values.exact === true;
    const hits = await index.search(query, { limit, exact });
    const corrected = exact ? null : await index.suggest(query);
    if (corrected !== null) {
      await warn(toWarning(`searched for ${quote(corrected)}. --exact corrects nothing`));
    }
    for (const [i, hit] of hits.entries()) {
      await print(values.json ? `${toJson(hit)}\n` : (i > 0 ? "\n" : "") + toText(hit));
    }
    if (hits.length === 0 && process.stderr.isTTY) await warn(toWarning("no page matches"));
  },
};

function toText({ title, url, snippet, highlights, section, missing }: Hit): string {
  const hasColours = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const show = (text: string, style?: number | string): string => {
    const line = printable(text.replace(/\s+/g, " "));
    return hasColours && style !== undefined ? `\x1b[${style}m${line}\x1b[0m` : line;
  };
  const cuts = [0, ...highlights.flat()];
  const pieces = cuts.map((from, i) =>
    show(snippet?.slice(from, cuts[i + 1]) ?? "", i % 2 === 1 ? MARKED : undefined)
  );
  const lines = [
    show(title || "(no title)", BOLD),
    show(section?.anchor ? `${url.replace(/#.*/s, "")}#${section.anchor}` : url, FAINT),
  ];
  if (snippet) lines.push(pieces.join(""));
  if (missing.length > 0) lines.push(show(`Missing: ${missing.join(" ")}`, FAINT));
  return `${lines.join("\n")}\n`;
}
