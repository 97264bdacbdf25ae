/** The pages of crawls, HTML files and folders. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { FileLines } from "@bitloom/bitloom";
import { readRecord } from "./json_record.ts";

const HTML_FILE = /\.(x?html|htm)$/i;
const CRAWL_FILE = /\.(jsonl|ndjson)(\.gz)?$/i;

export interface Page {
  url: string | URL;
  /** Bytes may be reused for the next page. */
  html: string | Uint8Array;
  encoding?: string;
}

/** Hears how the reading goes. */
export interface Observer {
  onPage(bytes: number): void;
  onBadRecord(path: string, line: number, cause: string): void;
}

export async function* readPages(paths: string[], observer: Observer): AsyncGenerator<Page> {
  // All paths are listed first, so that a wrong one is reported before the long work.
  for (const path of paths.flatMap(listFiles)) {
    if (!HTML_FILE.test(path)) {
      yield* readCrawl(path, observer);
      continue;
    }
    const html = readFileSync(path);
    observer.onPage(html.length);
    yield { url: pathToFileURL(path), html };
  }
}

function listFiles(path: string): string[] {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new Error(`Cannot read "${path}": no such file or folder`);
  if (!status.isDirectory()) return [path];
  const files = readdirSync(path, { recursive: true, encoding: "utf8" }).sort().map((name) =>
    join(path, name)
  )
    .filter((file) => (HTML_FILE.test(file) || CRAWL_FILE.test(file)) && statSync(file).isFile());
  if (files.length === 0) {
    throw new Error(`Cannot read "${path}": the folder has no .html or .jsonl files`);
  }
  return files;
}

async function* readCrawl(path: string, observer: Observer): AsyncGenerator<Page> {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let lineNumber = 0;
  /** The first two lines that are not blank, until they have been checked. */
  let firstLines: string[] | null = [];
  for await (const line of bytesOrText(new FileLines(path))) {
    lineNumber++;
    if (firstLines !== null) {
      const text = typeof line === "string" ? line : new TextDecoder().decode(line);
      if (text.trim() !== "" && firstLines.push(text) === 2) {
        await refuseJsonDocument(path, firstLines);
        firstLines = null;
      }
    }
    let page: Page;
    try {
      let record = typeof line === "string" ? null : readRecord(line);
      if (record === null) {
        const json = typeof line === "string" ? line : utf8.decode(line);
        if (json.trim() === "") continue;
        record = JSON.parse(json);
      }
      page = toPage(record);
    } catch (error) {
      const cause = error instanceof TypeError
        ? "not UTF-8"
        : error instanceof SyntaxError
        ? "not JSON"
        : (error as Error).message;
      observer.onBadRecord(path, lineNumber, cause);
      continue;
    }
    observer.onPage(line.length);
    yield page;
  }
}

/** One JSON document would give a warning for each of its lines. `json()` knows it by its first two. */
async function refuseJsonDocument(path: string, firstLines: string[]): Promise<void> {
  try {
    for await (const _ of new FileLines(new File([firstLines.join("\n")], path)).json()) break;
  } catch (error) {
    if ((error as Error).message.includes("one JSON document")) throw error;
  }
}

/** Bytes, so that a record that is not UTF-8 spoils only itself; but UTF-16 can be read only as text. */
async function* bytesOrText(lines: FileLines): AsyncGenerator<Uint8Array | string> {
  try {
    yield* lines;
  } catch (error) {
    if (!(error as Error).message.includes("it is UTF-16 text")) throw error;
    yield* lines.text();
  }
}

function toPage(record: { url?: unknown; html?: unknown } | null): Page {
  const { url, html } = record ?? {};
  if (typeof url !== "string" || !(typeof html === "string" || html instanceof Uint8Array)) {
    throw new Error('no "url" and "html" strings');
  }
  // A page with no real address still has its absolute links.
  return { url: URL.parse(url) ?? "file:///", html, encoding: "utf-8" };
}
