import { UsageError } from "../_errors.ts";
import { baseOf } from "../inputs/_page.ts";
import { print } from "../output/_print.ts";
import { counted, printable, quote, toJson } from "../output/_text.ts";
import type { Counts } from "../pool/_counts.ts";
import type { Command, Converter } from "./_command.ts";

interface Settings {
  query: string[];
  seed: string;
  json: boolean;
}

/** What one page adds to the digest. It has a title only if the page holds every word. */
interface Tally {
  links: number;
  hosts: [host: string, links: number][];
  title: string | null;
}

export interface Digest {
  pages: number;
  /** The distinct links of each page, added up. */
  links: number;
  topHosts: { host: string; links: number }[];
  matches: number;
  sample: string[];
}

const LISTED = 5;

export const digest: Command<Settings> = {
  help: `Usage: bitloom digest INPUT... [--query WORDS] [--seed N] [--json]

Counts the pages and links of a crawl, finds the most linked hosts, and samples
the titles of the pages that hold every word of a query.

  --query WORDS  whole words, in any letter case. Default: "world news"
  --seed N       a 64-bit integer. The same seed gives the same sample. Default: 0
  --json         prints the result as JSON`,
  options: { query: { type: "string" }, seed: { type: "string" }, json: { type: "boolean" } },
  configure: ({ query = "world news", seed = "0", json }) => ({
    query: (query as string).match(/\S+/g) ?? [],
    seed: parseSeed(seed as string),
    json: json === true,
  }),
  createConverter,

  async print(chunks, { query, seed, json }, totals) {
    const start = performance.now();
    const result = await addUp(chunks, BigInt(seed));
    // A report of no pages would look like a result.
    if (result.pages === 0 && totals.failures > 0) return;
    const megabytes = totals.pageBytes / 1e6;
    const report = {
      ...result,
      query,
      seed,
      badRecords: totals.badLines + totals.damagedPages,
      megabytes,
      megabytesPerSecond: megabytes / (performance.now() - start) * 1000,
    };
    await print(`${json ? toJson(report, 2) : toText(report, totals)}\n`);
  },
};

function parseSeed(text: string): string {
  if (/^-?\d+$/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n) {
    return String(BigInt(text));
  }
  throw new UsageError(
    `Cannot use ${quote(text)} as --seed: it must be an integer of at most 64 bits`,
  );
}

async function createConverter({ query }: Settings): Promise<Converter> {
  const { compose, HtmlParser, LinkExtractor, TextExtractor } = await import("../../html/mod.ts");
  const found = new LinkExtractor(), shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown));
  const patterns = query.map(wholeWord);
  return (input) =>
    input.mapPages((page): Tally => {
      parser.parse(page.html, page.parseOptions);
      const { title, text } = shown, linksByHost = new Map<string, number>();
      for (const link of found.resolve(baseOf(page))) {
        const host = hostOf(link);
        if (host !== undefined) linksByHost.set(host, (linksByHost.get(host) ?? 0) + 1);
      }
      const isMatch = patterns.every((pattern) => pattern.test(title) || pattern.test(text));
      return { links: found.urls.size, hosts: [...linksByHost], title: isMatch ? title : null };
    });
}

/** Adds up the tallies of all pages. It holds only the titles that are in the sample so far. */
export async function addUp(chunks: AsyncIterable<Uint8Array>, seed: bigint): Promise<Digest> {
  const { Xoshiro256Plus } = await import("../../random/mod.ts");
  const decoder = new TextDecoder(), linksByHost = new Map<string, number>();
  let pages = 0, links = 0, matches = 0;
  async function* matchingTitles(): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      for (const line of decoder.decode(chunk).split("\n").slice(0, -1)) {
        const tally: Tally = JSON.parse(line);
        pages++;
        links += tally.links;
        for (const [host, more] of tally.hosts) {
          linksByHost.set(host, (linksByHost.get(host) ?? 0) + more);
        }
        if (tally.title === null) continue;
        matches++;
        yield tally.title;
      }
    }
  }
  const sample = await new Xoshiro256Plus(seed).sampleAsync(matchingTitles(), LISTED);
  return { pages, links, topHosts: mostLinked(linksByHost), matches, sample };
}

/** Finds `word` in any letter case, but not within a longer word. */
export function wholeWord(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  // Looking back after the word, and not before it, lets the engine skip to the word's letters.
  return new RegExp(`${literal}(?<![\\p{L}\\p{N}]${literal})(?![\\p{L}\\p{N}])`, "iu");
}

/** The host of a URL that is already normalized, without parsing it again. */
export function hostOf(url: string): string | undefined {
  return /^[^:]+:\/\/(?:[^/?#@]*@)?([^/?#]+)/.exec(url)?.[1];
}

/** Hosts with equal counts stay in the order of their first links. */
export function mostLinked(linksByHost: Map<string, number>): Digest["topHosts"] {
  const top = [...linksByHost].sort((a, b) => b[1] - a[1]).slice(0, LISTED);
  return top.map(([host, links]) => ({ host, links }));
}

function toText(
  report: Digest & Omit<Settings, "json"> & { megabytes: number; megabytesPerSecond: number },
  { badLines, damagedPages }: Counts,
): string {
  const { pages, links, topHosts, megabytes, megabytesPerSecond, matches, query, seed } = report;
  const size = `${megabytes.toFixed(1)} MB at ${megabytesPerSecond.toFixed(0)} MB/s`;
  const shorten = (title: string): string => title.replace(/^(.{99}).{2,}$/su, "$1…");
  return [
    `${counted(pages, "page")}, ${counted(links, "link")}, ${size}` +
    (badLines > 0 ? `; bad records skipped: ${badLines}` : "") +
    (damagedPages > 0 ? `; damaged pages: ${damagedPages}` : ""),
    "",
    `Most linked hosts:${topHosts.length > 0 ? "" : " none"}`,
    ...topHosts.map(({ host, links }) => `${String(links).padStart(8)}  ${host}`),
    "",
    `Pages that hold every word of "${query.join(" ")}": ${matches}`,
    ...matches > 0 ? [`A sample of their titles, by seed ${seed}:`] : [],
    ...report.sample.map((title) => `  ${shorten(title) || "(no title)"}`),
  ].map(printable).join("\n");
}
