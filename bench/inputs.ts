/** The files that the benchmarks read. They are made on first use, under the ignored `.cache/`. */

import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Xoshiro256Plus } from "@bitloom/bitloom";
import { sampleCrawl, samplePages } from "../examples/digest/sample_crawl.ts";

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

export const pages = (): string[] => samplePages(root()).map((page) => page.html);

export const crawl = (copies: number = 1): string =>
  cached(`crawl-${copies}.jsonl.gz`, () => readFileSync(sampleCrawl(root())), copies);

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
