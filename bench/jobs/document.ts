import { Buffer } from "node:buffer";
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { HtmlParser, parseHtml } from "@bitloom/bitloom";
import { load } from "cheerio";
import { load as loadSlim } from "cheerio/slim";
import { Parser } from "htmlparser2";
import { parse } from "node-html-parser";
import { pages } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { sumOver } from "./html_peers.ts";

const SELECTORS = ["h1", "a[href^='http']", "div.content p", "ul > li:first-child"];
const UTF_8 = { encoding: "utf-8" };

/** Parses a page, and gives a function from a selector to the text of each match. */
type Scraper = (page: Buffer) => (selector: string) => string[];

const SCRAPERS = {
  bitloom(page) {
    const document = parseHtml(page, UTF_8);
    return (selector) => document.querySelectorAll(selector).map((it) => it.textContent);
  },
  "node-html-parser"(page) {
    const root = parse(page.toString());
    return (selector) => root.querySelectorAll(selector).map((it) => it.textContent);
  },
  "cheerio on htmlparser2": (page) => cheerioTexts(loadSlim(page.toString())),
  cheerio: (page) => cheerioTexts(load(page.toString())),
} satisfies Record<string, Scraper>;

function cheerioTexts($: ReturnType<typeof load>): (selector: string) => string[] {
  return (selector) => $(selector).toArray().map((it) => $(it).text());
}

export function* documentJobs(): Generator<Job> {
  const files = pages().map((html) => Buffer.from(html));
  const megabytes = { amount: sumOver(files, (file) => file.length) / 1e6, unit: "MB" } as const;
  const scrape = (scraper: Scraper) => (): number =>
    files.reduce((sum, file) => sum + SELECTORS.flatMap(scraper(file)).filter(Boolean).length, 0);
  const { bitloom, ...peers } = SCRAPERS;
  yield {
    ...megabytes,
    name: "the text of four selectors, from bytes",
    ours: scrape(bitloom),
    peers: Object.fromEntries(Object.entries(peers).map(([name, it]) => [name, scrape(it)])),
    // The peers build other trees from bad markup, and some do not look into noscript.
    agrees: within(0.03),
  };

  let ends = 0;
  const parser = new HtmlParser({ endElement: () => ends++ }, { balanced: true });
  const countEnds =
    (read: (file: Buffer) => void) => (): number => (ends = 0, files.forEach(read), ends);
  yield {
    ...megabytes,
    name: "balanced end events, from bytes",
    ours: countEnds((file) => parser.parse(file, UTF_8)),
    peers: {
      htmlparser2: countEnds((file) =>
        new Parser({ onclosetag: () => ends++ }).end(file.toString())
      ),
    },
    agrees: within(0.01),
  };
}

/** The bytes that the 258 kept documents take, and those of their pages. It needs `--expose-gc`. */
export async function weighDocuments(): Promise<{ documents: number; pages: number }> {
  const files = pages().map((html) => Buffer.from(html));
  const parseAll = (): unknown[] => files.map((file) => parseHtml(file, UTF_8));
  const used = async (): Promise<number> => {
    // An engine frees array buffers a little after it has collected them.
    for (let round = 0; round < 3; round++) {
      (globalThis as unknown as { gc(): void }).gc();
      await setTimeout(20);
    }
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  parseAll();
  const before = await used();
  const kept = parseAll();
  const documents = await used() - before;
  return { documents, pages: sumOver(files.slice(0, kept.length), (file) => file.length) };
}
