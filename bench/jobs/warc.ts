import { execFileSync } from "node:child_process";
import { createReadStream, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { WARCParser } from "warcio";
import { compose, HtmlParser, LinkExtractor, TextExtractor, WarcFile } from "@bitloom/bitloom";
import { RELEASE } from "../../tools/sources/release.ts";
import { findProgram } from "../../tools/testing/runtimes.ts";
import { archive, RELEASE_BUNDLE } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { sizeOfResults } from "./html.ts";
import { readPage } from "./html_peers.ts";
import { bareInflate } from "./io.ts";

/** libdeflate is a process of its own, and a larger file makes its start count for less. */
const COPIES = 4;

/** Gives a number that depends on all of a page. */
type Visit = (html: Uint8Array, contentType: string | null) => number;

export async function* warcJobs(): AsyncGenerator<Job> {
  const path = archive(COPIES);
  const released = await import(pathToFileURL(RELEASE_BUNDLE).href);
  const libdeflate = findProgram("libdeflate-gzip");
  const megabytes = {
    amount: gunzipSync(readFileSync(path)).length / 1e6,
    unit: "MB",
    floor: {
      "bare inflate": () => bareInflate(path),
      ...libdeflate && { libdeflate: () => execFileSync(libdeflate, ["-t", path]) },
    },
  } as const;
  yield {
    ...megabytes,
    name: "the HTML of every page",
    ours: () => ourPages(path),
    peers: {
      "warcio.js": () => theirPages(path, sizeOf),
      [`bitloom ${RELEASE}`]: () => ourPages(path, sizeOf, new released.WarcFile(path)),
    },
  };
  yield {
    ...megabytes,
    name: "the HTML of every page, with onDamage",
    ours: () => ourPages(path, sizeOf, new WarcFile(path, { onDamage() {} })),
    peers: { "warcio.js": () => theirPages(path, sizeOf) },
  };

  const found = new LinkExtractor();
  const shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown));
  const decoder = new TextDecoder();
  const ours: Visit = (html, contentType) => {
    parser.parse(html, { contentType });
    return sizeOfResults(found.urls, shown.title, shown.text);
  };
  const theirs: Visit = (html) => {
    const { urls, title, text } = readPage(decoder.decode(html));
    return sizeOfResults(urls, title, text);
  };
  yield {
    ...megabytes,
    name: "links and text of every page",
    ours: () => ourPages(path, ours),
    peers: { "warcio.js, htmlparser2": () => theirPages(path, theirs) },
    agrees: within(0.02),
  };
}

const sizeOf: Visit = (html) => html.length + html[html.length - 1];

export async function ourPages(
  path: string,
  visit: Visit = sizeOf,
  file: WarcFile = new WarcFile(path),
): Promise<number> {
  let total = 0;
  for await (const { html, contentType } of file.pages()) {
    total += visit(html, contentType);
  }
  return total;
}

async function theirPages(path: string, visit: Visit): Promise<number> {
  let total = 0;
  for await (const record of new WARCParser(createReadStream(path))) {
    if (record.warcType !== "response" || record.httpHeaders?.statusCode !== 200) continue;
    const contentType = record.httpHeaders.headers.get("content-type");
    if (contentType?.startsWith("text/html")) {
      total += visit(await record.readFully(true), contentType);
    }
  }
  return total;
}
