import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** The real pages of the npm package `htmlparser-benchmark`, a development dependency. */
export function samplePages(root: URL): { url: string; html: string }[] {
  const folder = new URL("node_modules/htmlparser-benchmark/files/", root);
  return readdirSync(folder).sort().map((name) => ({
    url: `file:///${name}`,
    html: readFileSync(new URL(name, folder), "utf8"),
  }));
}

/** The path of a crawl of those pages, with one gzip member a page. It is packed on first use. */
export function sampleCrawl(root: URL): string {
  const path = fileURLToPath(new URL(".cache/pages.jsonl.gz", root));
  if (existsSync(path)) return path;
  mkdirSync(new URL(".cache", root), { recursive: true });
  // Under another name first, so that an interrupted run leaves no half of a crawl.
  const draft = `${path}.${process.pid}`;
  for (const page of samplePages(root)) {
    writeFileSync(draft, gzipSync(`${JSON.stringify(page)}\n`), { flag: "a" });
  }
  renameSync(draft, path);
  return path;
}
