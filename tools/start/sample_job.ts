/** What `npm start` runs without arguments: the main job on 258 real pages, through the library. */

import { createWriteStream, mkdirSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { styleText } from "node:util";
import { printable } from "../../internal/printable.ts";
import {
  type Hit,
  pagesToIndex,
  readPages,
  SearchIndex,
  writeIndex,
  writeRows,
} from "../../mod.ts";
import { sampleCrawl } from "./sample_crawl.ts";

const QUERY = '"climate change" OR "global warming"';
const FIELDS = ["url", "title", "headline", "author", "published", "markdown"] as const;
const WIDTH = 76;

type Style = Parameters<typeof styleText>[0];

function styled(style: Style, text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, text) : text;
}

/** A path is short if it lies under the folder where the command was typed. */
function shown(path: string): string {
  const way = relative(".", path);
  return printable(way.startsWith("..") ? path : way);
}

function megabytes(path: string): string {
  return `${(statSync(path).size / 1e6).toFixed(1)} MB`;
}

/** Writes a file, and prints a line about it. */
async function step(name: string, bytes: ReadableStream<Uint8Array>, path: string): Promise<void> {
  const start = performance.now();
  await pipeline(bytes, createWriteStream(path));
  const seconds = `${((performance.now() - start) / 1000).toFixed(1)} s`;
  console.log(
    `  ${name.padEnd(13)}${seconds.padStart(6)}${megabytes(path).padStart(9)}  ${
      styled("cyan", shown(path))
    }`,
  );
}

function fit(text: string): string {
  const line = printable(text.replace(/\s+/g, " "));
  return line.length > WIDTH ? `${line.slice(0, WIDTH).replace(/\s+\S*$/, "")}…` : line;
}

/** The words around the first highlight, on one line. */
function excerptOf({ snippet, highlights: [[from, to] = [0, 0]] }: Hit): string {
  const text = snippet ?? "";
  const start = from < 30 ? 0 : text.indexOf(" ", from - 30) + 1;
  const match = text.slice(from, to);
  return fit(`${start > 0 ? "…" : ""}${text.slice(start)}`).replace(
    match,
    () => styled(["bold", "yellow"], match),
  );
}

const root = new URL("../..", import.meta.url);
const crawl = sampleCrawl(root);
const folder = fileURLToPath(new URL(".cache/sample", root));
const rows = join(folder, "pages.jsonl");
const indexFile = join(folder, "pages.index");
mkdirSync(folder, { recursive: true });

console.log(`${styled("bold", "bitloom")} turns ${shown(crawl)} (${megabytes(crawl)}) into:\n`);
await step("main content", writeRows(readPages(crawl), { fields: FIELDS }), rows);
await step("an index", writeIndex(pagesToIndex(readPages(crawl), { content: true })), indexFile);

const index = await SearchIndex.open(indexFile);
const count = await index.count(QUERY);
console.log(`\n${count} of its ${index.length} pages match ${styled("bold", QUERY)}. The best:\n`);
for (const hit of await index.search(QUERY, { limit: 3 })) {
  console.log(`  ${styled("bold", fit(hit.title))}\n  ${excerptOf(hit)}\n`);
}
await index.close();
console.log(`With arguments, "npm start" is the command:

  npm start -- search '"new york" -times' ${shown(indexFile)}
  npm start -- extract YOUR.warc.gz --fields url,markdown
  npm start -- --help`);
