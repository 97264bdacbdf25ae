/** How well each search ranks the labelled queries of `../shared/search`. */

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { gunzipSync } from "node:zlib";
import MiniSearch from "minisearch";
import { type PageToIndex, SearchIndex, siteToIndex, writeIndex } from "@bitloom/bitloom";
import { launchChromium, serveFolder } from "../tools/testing/browser.ts";
import { outputOf } from "../tools/testing/runtimes.ts";
import { copyManual, pagefindCommand } from "./manuals.ts";
import { toMarkdown } from "./tables.ts";

const SHARED = "../shared/search";
/** The ranking was tuned on the later ones. */
const REPORTED_ENTRIES = 400;
const KINDS = {
  query: "as written",
  typo: "with a typo",
  inflected: "in another form",
  cut: "unfinished",
};

type Entry = Partial<Record<keyof typeof KINDS, string>> & { relevant: string[] };

interface Corpus {
  readonly pages: PageToIndex[];
  /** The same pages as HTML files. */
  readonly site: string;
}

/** Gives the URLs of the best 10 hits of each query. A query that ends in `*` is unfinished. */
type Engine = (corpus: Corpus, queries: string[]) => Promise<string[][]> | string[][];

const ENGINES: Record<string, Engine> = {
  bitloom: inBitloom,
  Pagefind: inPagefind,
  MiniSearch: inMiniSearch,
  FTS5: inFts5,
};

const mean = (values: number[]): number => values.reduce((sum, it) => sum + it, 0) / values.length;

/** It is `null` if the queries are missing. */
export async function measureRelevance(): Promise<string | null> {
  if (!existsSync(SHARED)) return null;
  const manuals = [await scoreManual("postgresql"), await scoreManual("python")];
  const lines = Object.values(KINDS).map((label, kind) => [
    `two manuals, ${label}`,
    ...manuals[0].map((_, engine) => mean(manuals.map((it) => it[engine][kind])).toFixed(3)),
  ]);
  const cranfield = (await scoreCranfield()).map((score) => score.toFixed(3));
  return toMarkdown([["queries", ...Object.keys(ENGINES)], ...lines, ["Cranfield", ...cranfield]]);
}

/** The mean reciprocal rank, for each engine and each kind of query. */
async function scoreManual(name: "postgresql" | "python"): Promise<number[][]> {
  const site = copyManual(name);
  const corpus = { site, pages: await Array.fromAsync(siteToIndex(site)) };
  const entries: Entry[] = JSON.parse(readFileSync(`${SHARED}/${name}.json`, "utf8"));
  const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];
  const cases = kinds.flatMap((kind) =>
    entries.slice(0, REPORTED_ENTRIES).filter((entry) => entry[kind]).map((entry) => (
      { kind, query: entry[kind] + (kind === "cut" ? "*" : ""), relevant: entry.relevant }
    ))
  );
  const scores: number[][] = [];
  for (const engine of Object.values(ENGINES)) {
    const hits = await engine(corpus, cases.map(({ query }) => query));
    const ranks = cases.map(({ relevant }, i) =>
      1 + hits[i].findIndex((it) => relevant.includes(it))
    );
    scores.push(
      kinds.map((kind) =>
        mean(ranks.filter((_, i) => cases[i].kind === kind).map((rank) => rank && 1 / rank))
      ),
    );
  }
  return scores;
}

/** The nDCG@10 of each engine. */
async function scoreCranfield(): Promise<number[]> {
  const { pages, queries }: {
    pages: PageToIndex[];
    queries: { query: string; gains: Record<string, number> }[];
  } = JSON.parse(gunzipSync(readFileSync(`${SHARED}/cranfield.json.gz`)).toString());
  const site = resolve(".cache/bench/sites/cranfield");
  const escape = (text: string = ""): string =>
    text.replace(/[<&]/g, (it) => `&#${it.charCodeAt(0)};`);
  const files = pages.map((page, i) => ({ ...page, url: `${i}.html` }));
  mkdirSync(site, { recursive: true });
  for (const { url, title, text } of files) {
    writeFileSync(
      `${site}/${url}`,
      `<html lang=en><body><h1>${escape(title)}</h1><p>${escape(text)}</body></html>`,
    );
  }
  const gainOf = (gains: number[]): number =>
    gains.slice(0, 10).reduce((sum, gain, i) => sum + gain / Math.log2(i + 2), 0);
  const scores: number[] = [];
  for (const engine of Object.values(ENGINES)) {
    const hits = await engine({ site, pages: files }, queries.map(({ query }) => query));
    scores.push(
      mean(
        queries.map(({ gains }, i) =>
          gainOf(hits[i].map((url) => gains[pages[parseInt(url)].url] ?? 0)) /
          gainOf(Object.values(gains).sort((a, b) => b - a))
        ),
      ),
    );
  }
  return scores;
}

async function inBitloom({ pages }: Corpus, queries: string[]): Promise<string[][]> {
  const bytes = writeIndex(pages, { snippets: false });
  await using index = await SearchIndex.open(await new Response(bytes).blob());
  return await Promise.all(
    queries.map(async (it) => (await index.search(it)).map(({ url }) => url)),
  );
}

/** It takes every word for unfinished. */
async function inPagefind({ site }: Corpus, queries: string[]): Promise<string[][]> {
  outputOf(pagefindCommand(site));
  writeFileSync(`${site}/pagefind/index.html`, "<html lang=en>");
  await using host = await serveFolder(site);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`${host.url}pagefind/`);
    return await page.evaluate(`import("./pagefind.js").then(async ({ search }) => {
      const urls = new Map();
      const hits = [];
      for (const query of ${JSON.stringify(queries.map((query) => query.replace(/\*$/, "")))}) {
        const results = (await search(query)).results.slice(0, 10);
        for (const { id, data } of results) {
          if (!urls.has(id)) urls.set(id, (await data()).raw_url.replace(/\\/$/, "/index.html").slice(1));
        }
        hits.push(results.map(({ id }) => urls.get(id)));
      }
      return hits;
    })`);
  } finally {
    await browser.close();
  }
}

function inMiniSearch({ pages }: Corpus, queries: string[]): string[][] {
  const index = new MiniSearch({ fields: ["title", "keywords", "text"], idField: "url" });
  index.addAll(pages);
  return queries.map((query) =>
    index.search(query.replace(/\*$/, ""), {
      boost: { title: 3, keywords: 2 },
      fuzzy: 0.2,
      prefix: (_, i, terms) => query.endsWith("*") && i === terms.length - 1,
    }).slice(0, 10).map(({ id }) => id)
  );
}

function inFts5({ pages }: Corpus, queries: string[]): string[][] {
  using database = new DatabaseSync(":memory:");
  database.exec("CREATE VIRTUAL TABLE pages USING fts5(title, keywords, text, tokenize=porter)");
  const insert = database.prepare("INSERT INTO pages VALUES (?, ?, ?)");
  for (const { title = "", keywords = "", text } of pages) insert.run(title, keywords, text);
  const select = database.prepare(
    "SELECT rowid FROM pages WHERE pages MATCH ? ORDER BY bm25(pages, 3, 2, 1) LIMIT 10",
  );
  return queries.map((query) => {
    const words = query.match(/[\p{L}\p{N}]+/gu)?.map((word) => `"${word}"`) ?? ['""'];
    const rows = select.all(words.join(" OR ") + (query.endsWith("*") ? "*" : ""));
    return rows.map(({ rowid }) => pages[Number(rowid) - 1].url);
  });
}
