/** The files that the benchmarks read. They are made on first use, under the ignored `.cache/`. */

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Xoshiro256Plus } from "@bitloom/bitloom";
import { sampleCrawl, samplePages } from "../tools/start/sample_crawl.ts";

/** Benchmarks run from the project's root, also when they are bundled. */
const root = (): URL => pathToFileURL(`${process.cwd()}/`);

function cached(name: string, make: () => string | Uint8Array, copies: number = 1): string {
  const path = `.cache/bench/${name}`;
  if (existsSync(path)) return path;
  mkdirSync(".cache/bench", { recursive: true });
  const content = make();
  for (let i = 0; i < copies; i++) {
    writeFileSync(`${path}.draft`, content, { flag: i === 0 ? "w" : "a" });
  }
  renameSync(`${path}.draft`, path);
  return path;
}

/** The last release's `html/` and `io/`, as one module. The process that starts the benchmark makes it. */
export const RELEASE_BUNDLE = ".cache/bench/release.mjs";

export const pages = (): string[] => samplePages(root()).map((page) => page.html);

export const crawl = (copies: number = 1): string =>
  cached(`crawl-${copies}.jsonl.gz`, () => readFileSync(sampleCrawl(root())), copies);

/** The pages as Common Crawl stores them: a request, a response and a metadata record, each a gzip member. */
function makeArchive(): Uint8Array {
  const record = (type: string, url: string, contentType: string, block: string): Uint8Array =>
    gzipSync(
      [
        "WARC/1.0",
        `WARC-Type: ${type}`,
        "WARC-Date: 2026-01-01T00:00:00Z",
        `WARC-Record-ID: <urn:sha1:${createHash("sha1").update(type + url).digest("hex")}>`,
        `Content-Length: ${Buffer.byteLength(block)}`,
        `Content-Type: ${contentType}`,
        "WARC-IP-Address: 192.0.2.1",
        `WARC-Target-URI: ${url}`,
        `WARC-Block-Digest: sha1:${createHash("sha1").update(block).digest("hex")}`,
        "",
        `${block}\r\n\r\n`,
      ].join("\r\n"),
    );
  return Buffer.concat(
    pages().flatMap((html, index) => {
      const url = `https://example.com/${index}`;
      const request = `GET /${index} HTTP/1.1\r\nUser-Agent: bench\r\nAccept: text/html\r\n` +
        "Accept-Encoding: br,gzip\r\nHost: example.com\r\nConnection: Keep-Alive\r\n\r\n";
      const response =
        "HTTP/1.1 200 OK\r\nDate: Thu, 01 Jan 2026 00:00:00 GMT\r\nServer: bench\r\n" +
        "Content-Type: text/html; charset=UTF-8\r\nX-Crawler-Content-Encoding: gzip\r\n" +
        `Cache-Control: max-age=600\r\nContent-Length: ${Buffer.byteLength(html)}\r\n\r\n${html}`;
      return [
        record("request", url, "application/http; msgtype=request", request),
        record("response", url, "application/http; msgtype=response", response),
        record("metadata", url, "application/warc-fields", `fetchTimeMs: ${index}\r\n\r\n`),
      ];
    }),
  );
}

export const archive = (copies: number = 1): string =>
  cached(`archive-${copies}.warc.gz`, makeArchive, copies);

/** Lines of words, 30 to 90 bytes long and 60 on average. */
function makeLines(count: number): string {
  const random = new Xoshiro256Plus(1);
  const letter = (): string => String.fromCharCode(97 + random.nextInt(26));
  const words = Array.from(
    { length: 5000 },
    () => Array.from({ length: 2 + random.nextInt(8) }, letter).join(""),
  );
  return Array.from({ length: count }, () => {
    const length = 29 + random.nextInt(61);
    let line = "";
    while (line.length < length) {
      line += `${words[Math.floor(words.length * random.nextDouble() ** 3)]} `;
    }
    return `${line.slice(0, length)}\n`;
  }).join("");
}

export const tenLines = (): string => cached("ten-lines.txt", () => makeLines(10));

/** 100 MB, or that many `copies` of it. */
export function manyLines(copies: number = 1): string {
  if (copies === 1) return cached("lines-1.txt", () => makeLines(1_666_667));
  return cached(`lines-${copies}.txt`, () => readFileSync(manyLines()), copies);
}

export function gzipLines(copies: number = 1): string {
  return cached(
    `lines-${copies}.txt.gz`,
    () => copies === 1 ? gzipSync(readFileSync(manyLines())) : readFileSync(gzipLines()),
    copies,
  );
}

/** 40 MB of JSON Lines, in records of about 200 bytes. */
export function jsonLines(): string {
  return cached("records.jsonl", () =>
    makeLines(200_000).trimEnd().split("\n").map((title, id) => {
      const tags = title.split(" ", 3);
      const url = `https://example.com/${tags[0]}/${id}`;
      return `${
        JSON.stringify({
          id,
          url,
          title,
          tags,
          status: 200,
          score: id % 997 / 1000,
          seen: id % 2 === 0,
        })
      }\n`;
    }).join(""));
}

/** Rows of 100 words. They differ in all words, or in their last `ownWords`. */
export function rows(count: number, ownWords: number = 100): string {
  return cached(`rows-${count}-${ownWords}.jsonl`, () => {
    const random = new Xoshiro256Plus(1);
    const words = (length: number): string =>
      Array.from({ length }, () => random.nextInt(36 ** 3).toString(36)).join(" ");
    const shared = words(100 - ownWords);
    return Buffer.concat(Array.from({ length: count }, (_, i) => {
      const url = `https://example.com/articles/2026/a-headline-of-the-usual-length-${i}`;
      return Buffer.from(`${JSON.stringify({ url, content: `${shared} ${words(ownWords)}` })}\n`);
    }));
  });
}
