/** The short tables of the README and the manual. They repeat figures of the full ones. */

import { type Figure, findFigure, runtimesOf } from "./figures.ts";
import { showRatio, toMarkdown } from "./tables.ts";

/** What a reader calls the job, its name in the benchmark, and its peer if that is not the first. */
type Choice = [label: string, job: string, peer?: string];

const HEADLINES: Choice[] = [
  ["`bitloom extract`, on one core", "extract, held to one core"],
  ["main content as Markdown", "main content as Markdown, from bytes"],
  ["CSS selectors", "the text of four selectors, from bytes", "cheerio"],
  ["detecting a language", "the language of a page's main content"],
  ["links", "links, from bytes"],
  ["building an index", "building"],
  ["searching it", "the best 10 of all words"],
  ["gzip lines", "gzip lines by text()"],
  ["counting bits", "count"],
  ["random doubles in bulk", "fillDoubles"],
];

const MAIN: Choice[] = [
  ...HEADLINES.slice(0, 1),
  ["`extract` of Markdown, on one core", "extract of Markdown, held to one core"],
  ["`extract` on two cores", "extract on two cores"],
  ...HEADLINES.slice(1, 7),
  ["opening it", "opening the file, and one query"],
  ...HEADLINES.slice(7),
];

/** These peers are bitloom itself, or another job. */
const IS_NO_RIVAL = /^(the input|one |held to|a random|in four|bitloom)/;

/** The scores of quality: a label, the heading of the table's first column, and the row. */
const SCORES = [
  ["main content, F1", "score", "F1 on wcxb"],
  ["search, reciprocal rank", "queries", "two manuals, as written"],
  ["search with a typo", "queries", "two manuals, with a typo"],
  ["the right language", "right answers", "the handbook, 300 characters"],
];

/** Each job has its strongest peer. A speed is the lower one of Deno and Node 20. */
export function toHeadlineTable(figures: Figure[], tables: string[][][]): string {
  const scores = SCORES.map(([label, heading, name]) => {
    const [head, ...rows] = tables.find(([head]) => head[0] === heading)!;
    const row = rows.find(([first]) => first === name)!;
    const ours = head.indexOf("bitloom");
    const scoreAt = (column: number): number => parseFloat(row[column]);
    const [best] = [...head.keys()].slice(ours + 1).sort((a, b) => scoreAt(b) - scoreAt(a));
    return [label, head[best], `${row[ours]} against ${row[best]}`, ""];
  });
  const speeds = HEADLINES.map(([label, ...choice]) => {
    const usual = findFigure(figures, ...choice);
    const [strongest] = figures
      .filter(({ job, peer }) => job === usual.job && !IS_NO_RIVAL.test(peer))
      .sort((a, b) => speedOf(a) - speedOf(b));
    const other = usual === strongest ? "" : `${showSpeed(usual)} ${usual.peer}`;
    return [label, strongest.peer, `${showSpeed(strongest)} as fast`, other];
  });
  return toMarkdown([["job", "strongest peer", "bitloom", "a usual peer"], ...scores, ...speeds]);
}

function speedOf({ ratios }: Figure): number {
  const own = [...ratios].filter(([runtime]) => /^(?:Deno \d|Node 20)/.test(runtime));
  return Math.min(...own.map(([, ratio]) => ratio));
}

function showSpeed(figure: Figure): string {
  const speed = speedOf(figure);
  return `${speed.toFixed(speed < 10 ? 1 : 0)}×`;
}

const withWasm = (figures: Figure[]): string[] =>
  runtimesOf(figures).filter((name) => !name.includes("no Wasm"));

export function toMainTable(figures: Figure[]): string {
  const runtimes = withWasm(figures);
  const lines = MAIN.map(([label, ...choice]) => {
    const { peer, ratios } = findFigure(figures, ...choice);
    const cells = runtimes.map((name) => ratios.has(name) ? showRatio(ratios.get(name)!) : "");
    return [label, peer, ...cells];
  });
  return toMarkdown([["job", "against", ...runtimes], ...lines]);
}

/** A table of the jobs where a peer wins by over 5%, on any runtime that has Wasm. */
export function toSlowerTable(figures: Figure[]): string {
  const runtimes = withWasm(figures);
  const lines = figures.flatMap(({ job, peer, ratios }) => {
    const least = Math.min(...runtimes.map((name) => ratios.get(name) ?? Infinity));
    return least < 0.95 && !IS_NO_RIVAL.test(peer) ? [[job, peer, showRatio(least)]] : [];
  });
  return toMarkdown([["job", "against", "lowest ratio"], ...lines]);
}
