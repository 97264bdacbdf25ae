import type { Page, Row } from "../../crawl/mod.ts";
import { counted, printable, quote, toJson } from "../../internal/printable.ts";
import { QueryMatcher } from "../../search/query_matcher.ts";
import type { Output } from "../output/_output.ts";
import { print } from "../output/_print.ts";
import type { Totals } from "../output/_report.ts";
import type { Sink } from "../output/_sink.ts";
import { type Call, type Command, type Converter, UsageError } from "../run/_command.ts";
import { INPUT_HELP, INPUT_OPTIONS, runJob } from "../run/_run_job.ts";

/** What the digest needs of a page. */
interface Read {
  title: string;
  text: string;
  /** The number of its distinct links, as written. */
  links: number;
  urls: string[];
}

/** What some pages add to the digest. */
interface Tally {
  pages: number;
  links: number;
  linksByHost: Map<string, number>;
  /** Of the pages that match the query. */
  titles: string[];
}

interface Digest {
  pages: number;
  /** The distinct links of each page, added up. */
  links: number;
  topHosts: { host: string; links: number }[];
  matches: number;
  sample: string[];
}

const LISTED = 5;
const PAGES_IN_A_TALLY = 1000;

export const digest: Command<string> = {
  name: "digest",
  help: `Usage: bitloom digest INPUT... [--query WORDS] [--seed N] [--json]

Counts the pages and links of a crawl, finds the most linked hosts, and samples
the titles of the pages that match a query.

  --query WORDS  words that must all match, as in an exact search. There are
                 "a phrase", -word, a OR b and prefix*. Default: "world news"
  --seed N       a 64-bit integer. The same seed gives the same sample. Default: 0
  --json         prints the result as JSON
${INPUT_HELP}`,
  options: {
    query: { type: "string" },
    seed: { type: "string" },
    json: { type: "boolean" },
    ...INPUT_OPTIONS,
  },
  run,
  createConverter,
};

async function run(call: Call): Promise<void> {
  const { values, totals } = call;
  const start = performance.now();
  const text = values.query as string ?? "world news";
  const seed = parseSeed(values.seed as string ?? "0");
  try {
    new QueryMatcher(text);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  await runJob(call, { settings: text }, () =>
    addUp(BigInt(seed), async (result) => {
      // A report of no pages would look like a result.
      if (result.pages === 0 && totals.failures > 0) return;
      const megabytes = totals.pageBytes / 1e6;
      const report = {
        ...result,
        query: text.match(/\S+/g) ?? [],
        seed,
        badRecords: totals.count("bad record", "overlong line", "damaged page", "unreadable page"),
        megabytes,
        megabytesPerSecond: megabytes / (performance.now() - start) * 1000,
      };
      await print(`${values.json ? toJson(report, 2) : toText(report, totals)}\n`);
    }));
}

function parseSeed(text: string): string {
  if (/^-?\d+$/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n) {
    return String(BigInt(text));
  }
  throw new UsageError(
    `Cannot use ${quote(text)} as --seed: it must be an integer of at most 64 bits`,
  );
}

async function createConverter(query: string, sink: Sink): Promise<Converter> {
  const { compose, HtmlParser, LinkExtractor, TextExtractor } = await import("../../html/mod.ts");
  const found = new LinkExtractor();
  const shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown));
  const matcher = new QueryMatcher(query);
  let tally = newTally();

  function read({ url, html, contentType, known }: Page): Read {
    if (html === null) return readRow(known);
    parser.parse(html, { contentType });
    // A page without a real address still has its absolute links.
    const urls = found.resolve(URL.canParse(url) ? url : "file:///");
    return { title: shown.title, text: shown.text, links: found.urls.size, urls };
  }
  function add({ title, text, links, urls }: Read): void {
    for (const host of urls.map(hostOf)) if (host !== undefined) addLinks(tally, host, 1);
    if (matcher.matches({ title, text })) tally.titles.push(title);
    tally.links += links;
    if (++tally.pages === PAGES_IN_A_TALLY) flush();
  }
  function flush(): void {
    sink.report.values.push(tally);
    tally = newTally();
  }
  return {
    async convert(input): Promise<void> {
      for await (const page of input.pages()) {
        try {
          add(read(page));
        } catch (error) {
          input.leaveOut((error as Error).message);
        }
      }
    },
    flush,
  };
}

/** An earlier row counts with the fields that it has. */
function readRow(known: Page["known"]): Read {
  const row = known as Partial<Row<"title" | "text" | "content" | "markdown" | "links">>;
  const urls = [...new Set(row.links)];
  const text = row.text ?? row.content ?? row.markdown ?? "";
  return { title: row.title ?? "", text, links: urls.length, urls };
}

function newTally(): Tally {
  return { pages: 0, links: 0, linksByHost: new Map(), titles: [] };
}

function addLinks({ linksByHost }: Tally, host: string, links: number): void {
  linksByHost.set(host, (linksByHost.get(host) ?? 0) + links);
}

/** An output that adds up tallies. It holds only the titles that are in the sample so far. */
async function addUp(seed: bigint, use: (result: Digest) => unknown): Promise<Output> {
  const { Xoshiro256Plus } = await import("../../random/mod.ts");
  const { readable, writable } = new TransformStream<string[], string[]>();
  const writer = writable.getWriter();
  const sampling = new Xoshiro256Plus(seed).sampleAsync(
    (async function* (): AsyncGenerator<string> {
      for await (const titles of readable) yield* titles;
    })(),
    LISTED,
  );
  const sum = newTally();
  let matches = 0;
  return {
    async write(_input, _bytes, { values }): Promise<void> {
      for (const { pages, links, linksByHost, titles } of values as Tally[]) {
        sum.pages += pages;
        sum.links += links;
        matches += titles.length;
        for (const [host, more] of linksByHost) addLinks(sum, host, more);
        await writer.write(titles);
      }
    },
    async finish(): Promise<void> {
      await writer.close();
      const { pages, links, linksByHost } = sum;
      await use({
        pages,
        links,
        topHosts: mostLinked(linksByHost),
        matches,
        sample: await sampling,
      });
    },
  };
}

/** The host of a URL that is already normalized, without parsing it again. */
function hostOf(url: string): string | undefined {
  return /^[^:]+:\/\/(?:[^/?#@]*@)?([^/?#]+)/.exec(url)?.[1];
}

/** Hosts with equal counts stay in the order of their first links. */
function mostLinked(linksByHost: Map<string, number>): Digest["topHosts"] {
  const top = [...linksByHost].sort((a, b) => b[1] - a[1]).slice(0, LISTED);
  return top.map(([host, links]) => ({ host, links }));
}

function toText(
  report: Digest & { query: string[]; seed: string; megabytes: number; megabytesPerSecond: number },
  totals: Totals,
): string {
  const badLines = totals.count("bad record", "overlong line");
  const damagedPages = totals.count("damaged page", "unreadable page");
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
