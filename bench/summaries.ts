/** The short tables of the README and the manual. They repeat figures of the full ones. */

import { type Figure, findFigure, runtimesOf } from "./figures.ts";
import { showRatio, toMarkdown } from "./tables.ts";

/** What a reader calls the job, its name in the benchmark, and its peer if that is not the first. */
type Choice = [label: string, job: string, peer?: string];

const HEADLINES: Choice[] = [
  ["`bitloom extract`, on one core", "extract, held to one core"],
  ["main content as Markdown", "main content as Markdown, from bytes"],
  ["CSS selectors", "the text of four selectors, from bytes", "cheerio"],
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
  ...HEADLINES.slice(1, 6),
  ["opening it", "opening the file, and one query"],
  ...HEADLINES.slice(6),
];

/** These peers are bitloom itself, or another job. */
const IS_NO_RIVAL = /^(the input|one |held to|a random|in four|bitloom)/;

/** A speed is the lower one of Deno and Node 20. `scores` is the table of quality. */
export function toHeadlineTable(figures: Figure[], [head, ...scores]: string[][]): string {
  const speeds = HEADLINES.map(([label, ...choice]) => {
    const { peer, ratios } = findFigure(figures, ...choice);
    const least = Math.min(...[...ratios.values()].slice(0, 2));
    return [label, peer, `${least.toFixed(least < 10 ? 1 : 0)}× as fast`];
  });
  const [name, , ours, theirs] = scores[0];
  const quality = [`main content, ${name}`, head[3], `${ours} against ${theirs}`];
  return toMarkdown([["job", "against", "bitloom"], quality, ...speeds]);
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
