/** The short tables of the README and the manual. They repeat figures of the full ones. */

import type { Row } from "./job.ts";
import { type AreaResults, ratio, showRatio, toMarkdown } from "./tables.ts";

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

/** The peer's name, and the ratio on each runtime that has the job. */
function ratiosOf(areas: AreaResults[], [, job, chosen]: Choice): [string, Map<string, number>] {
  const rows = areas.flatMap(Object.entries).flatMap(([runtime, rows]) =>
    (rows as Row[]).filter(({ name }) => name === job).map((row) => ({ runtime, row }))
  );
  const peer = chosen ?? Object.keys(rows[0].row.peers)[0];
  return [peer, new Map(rows.map(({ runtime, row }) => [runtime, ratio(row, peer)]))];
}

/** A speed is the lower one of Deno and Node 20. `scores` is the table of quality. */
export function toHeadlineTable(areas: AreaResults[], [head, ...scores]: string[][]): string {
  const speeds = HEADLINES.map((choice) => {
    const [peer, ratios] = ratiosOf(areas, choice);
    const least = Math.min(...[...ratios.values()].slice(0, 2));
    return [choice[0], peer, `${least.toFixed(least < 10 ? 1 : 0)}× as fast`];
  });
  const [name, , ours, theirs] = scores[0];
  const quality = [`main content, ${name}`, head[3], `${ours} against ${theirs}`];
  return toMarkdown([["job", "against", "bitloom"], quality, ...speeds]);
}

export function toMainTable(areas: AreaResults[]): string {
  const runtimes = [...new Set(areas.flatMap(Object.keys))].filter((name) => !/Wasm/.test(name));
  const lines = MAIN.map((choice) => {
    const [peer, ratios] = ratiosOf(areas, choice);
    const cells = runtimes.map((name) => ratios.has(name) ? showRatio(ratios.get(name)!) : "");
    return [choice[0], peer, ...cells];
  });
  return toMarkdown([["job", "against", ...runtimes], ...lines]);
}

/** A table of the jobs where a peer wins by over 5%, on any runtime that has Wasm. */
export function toSlowerTable(areas: AreaResults[]): string {
  const least = new Map<string, number>();
  const rows = areas.flatMap(Object.entries).filter(([runtime]) => !runtime.includes("no Wasm"))
    .flatMap(([, rows]): Row[] => rows);
  for (const row of rows) {
    for (const peer of Object.keys(row.peers).filter((peer) => !IS_NO_RIVAL.test(peer))) {
      const name = `${row.name} | ${peer}`;
      least.set(name, Math.min(least.get(name) ?? Infinity, ratio(row, peer)));
    }
  }
  const lines = [...least].filter(([, times]) => times < 0.95)
    .map(([name, times]) => [name, showRatio(times)]);
  return toMarkdown([["job", "against", "lowest ratio"], ...lines]);
}
