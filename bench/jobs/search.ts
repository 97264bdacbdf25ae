import { Buffer } from "node:buffer";
import { createWriteStream, readFileSync, statSync, writeFileSync } from "node:fs";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { Index as FlexIndex } from "flexsearch";
import MiniSearch from "minisearch";
import { FileLines, SearchIndex, writeIndex, Xoshiro256Plus } from "@bitloom/bitloom";
import { RELEASE } from "../../tools/sources/release.ts";
import { type DebianPage as Page, debianPages, debianPagesFile } from "../debian_pages.ts";
import { RELEASE_BUNDLE } from "../inputs.ts";
import { type Contender, type Job, type Row, within } from "../job.ts";

type Database = import("node:sqlite").DatabaseSync;

const QUERIES = 200;
const MINI_OPTIONS = { fields: ["title", "text"], storeFields: ["url", "title"] };
const MINI_PATH = ".cache/bench/minisearch.json";
const SMALL_PATH = ".cache/bench/postgresql.index";
const RELEASED_PATH = ".cache/bench/released.index";
/** Node 20 has none. */
const sqlite = process.getBuiltinModule("node:sqlite");

export const indexPath = (copies: number): string => `.cache/bench/debian-${copies}.index`;

export async function* searchJobs(): AsyncGenerator<Job | Row> {
  const pages = debianPages();
  yield* smallSiteJobs(pages.filter(({ url }) => url.includes("postgresql")));
  const size = pages.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
  // No index is kept between rounds, or each garbage collection of the others would have to mark it.
  yield {
    name: "building",
    amount: size / 1e6,
    unit: "MB",
    rounds: 3,
    ours: () => save(pages, indexPath(1)),
    peers: {
      MiniSearch: () => void toMiniSearch(pages),
      ...sqlite && { FTS5: () => toDatabase(pages).close() },
      FlexSearch: () => void toFlexSearch(pages),
    },
  };
  yield {
    name: "size with positions",
    unit: "peak",
    ours: statSync(indexPath(1)).size / 1024,
    peers: { "the input": size / 1024 },
    floor: {},
  };

  const index = await SearchIndex.open(indexPath(1));
  const queries = pickQueries(pages);
  const mini = toMiniSearch(pages);
  const flex = toFlexSearch(pages);
  const database = sqlite && toDatabase(pages);
  const statement = database?.prepare(
    "SELECT rowid FROM pages WHERE pages MATCH ? ORDER BY bm25(pages, 3, 1) LIMIT 10",
  );
  const counting =
    (search: (words: string[]) => unknown[] | Promise<unknown[]>): Contender => async () => {
      let hits = 0;
      for (const words of queries) hits += (await search(words)).length;
      return hits;
    };
  const job = (name: string, write: (words: string[]) => string, peers: Job["peers"]): Job => ({
    name: `the best 10 of ${name}`,
    amount: QUERIES,
    unit: "call",
    rounds: 7,
    ours: counting((words) => index.search(write(words), { exact: true })),
    peers: { ...peers, ...statement && { FTS5: counting((words) => statement.all(write(words))) } },
    // Each library has its own rule for words.
    agrees: within(0.15),
  });
  const inMini = (combineWith: "AND" | "OR"): Contender =>
    counting((words) =>
      mini.search(words.join(" "), { combineWith, boost: { title: 3 } }).slice(0, 10)
    );
  yield job("all words", (words) => words.join(" "), {
    MiniSearch: inMini("AND"),
    FlexSearch: counting((words) => flex.search(words.join(" "), { limit: 10 })),
  });
  yield job("any word", (words) => words.join(" OR "), { MiniSearch: inMini("OR") });
  if (statement) yield job("a phrase", (words) => `"${words.join(" ")}"`, {});

  yield* forgivingJobs(index, pages, queries);

  writeFileSync(MINI_PATH, JSON.stringify(mini));
  yield {
    name: "opening the file, and one query",
    amount: 1,
    unit: "call",
    rounds: 3,
    ours: async () => (await (await SearchIndex.open(indexPath(1))).search("page cache")).length,
    peers: {
      MiniSearch: () =>
        MiniSearch.loadJSON(readFileSync(MINI_PATH, "utf8"), MINI_OPTIONS).search("page cache")
          .slice(0, 10).length,
    },
  };
}

async function* smallSiteJobs(pages: Page[]): AsyncGenerator<Job> {
  yield {
    name: "building for PostgreSQL's manual alone",
    amount: pages.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0) / 1e6,
    unit: "MB",
    rounds: 7,
    ours: () => save(pages, SMALL_PATH),
    peers: { MiniSearch: () => void toMiniSearch(pages) },
  };
  const index = await SearchIndex.open(SMALL_PATH);
  const mini = toMiniSearch(pages);
  const queries = pickQueries(pages).map((words) => words.join(" "));
  yield {
    name: "the best 10 of all words in that manual",
    amount: QUERIES,
    unit: "call",
    rounds: 41,
    async ours() {
      let hits = 0;
      for (const query of queries) hits += (await index.search(query, { exact: true })).length;
      return hits;
    },
    peers: {
      MiniSearch: () =>
        queries.flatMap((query) =>
          mini.search(query, { combineWith: "AND", boost: { title: 3 } }).slice(0, 10)
        ).length,
    },
    agrees: within(0.15),
  };
}

/** The default search, beside the release on the same pages. */
async function* forgivingJobs(
  index: SearchIndex,
  pages: Page[],
  queries: string[][],
): AsyncGenerator<Job> {
  const released = await import(pathToFileURL(RELEASE_BUNDLE).href);
  await pipeline(released.writeIndex(pages, { snippets: false }), createWriteStream(RELEASED_PATH));
  const old = await released.SearchIndex.open(RELEASED_PATH);
  const asking = (asked: SearchIndex, texts: string[]): Contender => async () => {
    for (const text of texts) await asked.search(text);
  };
  const known = queries.map((words) => words.join(" "));
  yield {
    name: "a forgiving query of known words",
    amount: QUERIES,
    unit: "call",
    rounds: 15,
    ours: asking(index, known),
    peers: { [`bitloom ${RELEASE}`]: asking(old, known) },
  };
  // An index remembers its corrections, so each round has other typos.
  const random = new Xoshiro256Plus(2);
  const misspell = (text: string): string =>
    text.replace(/(?<=^[a-z]{2})|$/, () => String.fromCharCode(0x61 + random.nextInt(26)));
  yield {
    name: "a query with a new typo",
    amount: QUERIES,
    unit: "call",
    rounds: 3,
    ours: () => asking(index, known.map(misspell))(),
    peers: { "bitloom without the typo": asking(index, known) },
  };
}

/** Indexes some copies of the pages, which it reads as a stream. It gives the milliseconds. */
export async function indexCopies(copies: number): Promise<number> {
  async function* pages(): AsyncGenerator<Page> {
    for (let i = 0; i < copies; i++) yield* new FileLines(debianPagesFile()).json<Page>();
  }
  const start = performance.now();
  await save(pages(), indexPath(copies));
  return performance.now() - start;
}

function save(pages: Iterable<Page> | AsyncIterable<Page>, path: string): Promise<void> {
  return pipeline(writeIndex(pages, { snippets: false }), createWriteStream(path));
}

function toMiniSearch(pages: Page[]): MiniSearch {
  const index = new MiniSearch(MINI_OPTIONS);
  index.addAll(pages.map((page, id) => ({ id, ...page })));
  return index;
}

function toFlexSearch(pages: Page[]): FlexIndex {
  const index = new FlexIndex();
  pages.forEach(({ title, text }, id) => index.add(id, `${title}\n${text}`));
  return index;
}

function toDatabase(pages: Page[]): Database {
  const database = new sqlite.DatabaseSync(":memory:");
  database.exec("CREATE VIRTUAL TABLE pages USING fts5(title, text, content=''); BEGIN");
  const insert = database.prepare("INSERT INTO pages (title, text) VALUES (?, ?)");
  for (const { title, text } of pages) insert.run(title, text);
  database.exec("COMMIT");
  return database;
}

/** Each is two or three neighbouring words of a page. */
function pickQueries(pages: Page[]): string[][] {
  const random = new Xoshiro256Plus(1);
  const queries: string[][] = [];
  while (queries.length < QUERIES) {
    const words = pages[random.nextInt(pages.length)].text.toLowerCase().split(/\s+/);
    const start = random.nextInt(words.length);
    const query = words.slice(start, start + 2 + random.nextInt(2));
    if (query.length > 1 && query.every((word) => /^[a-z]+$/.test(word))) queries.push(query);
  }
  return queries;
}
