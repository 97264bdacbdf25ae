import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { createGunzip } from "node:zlib";
import {
  compose,
  HtmlParser,
  LinkExtractor,
  QueryMatcher,
  readPages,
  TextExtractor,
} from "@bitloom/bitloom";
import { crawl } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { readPage } from "./html_peers.ts";

const WORDS = ["world", "news"];

/** What `bitloom digest` counts. Both sides fill one. */
class Counts {
  pages = 0;
  bytes = 0;
  links = 0;
  matches = 0;
  readonly linksByHost = new Map<string, number>();

  addLink(url: string): void {
    const host = /^[^:]+:\/\/([^/?#]+)/.exec(url)?.[1];
    if (host !== undefined) this.linksByHost.set(host, (this.linksByHost.get(host) ?? 0) + 1);
  }
}

export async function* digestJobs(): AsyncGenerator<Job> {
  const path = crawl();
  const ours = await ourDigest(path);
  const theirs = await theirDigest(path);
  yield {
    name: "digest",
    amount: ours.bytes / 1e6,
    unit: "MB",
    ours: () => ourDigest(path),
    peers: { "readline, zlib, htmlparser2": () => theirDigest(path) },
    agrees: (a, b) =>
      (["pages", "links", "matches"] as const).every((key) =>
        within(0.001)((a as Counts)[key], (b as Counts)[key])
      ),
    note:
      `${ours.links} links and ${ours.matches} matches; the peer has ${theirs.links} and ${theirs.matches}`,
  };
}

/** The job of `bitloom digest`, with the calls of the library that the command makes. */
export async function ourDigest(path: string): Promise<Counts> {
  const counts = new Counts();
  const found = new LinkExtractor();
  const shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown));
  const matcher = new QueryMatcher(WORDS.join(" "));
  for await (const { url, html, contentType, size } of readPages(path, { reuseMemory: true })) {
    parser.parse(html!, { contentType });
    counts.pages++;
    counts.bytes += size;
    counts.links += found.urls.size;
    if (matcher.matches({ title: shown.title, text: shown.text })) counts.matches++;
    for (const link of found.resolve(url)) counts.addLink(link);
  }
  return counts;
}

/** The same job on the usual libraries. */
async function theirDigest(path: string): Promise<Counts> {
  const counts = new Counts();
  const patterns = WORDS.map((word) =>
    new RegExp(`${word}(?<![\\p{L}\\p{N}]${word})(?![\\p{L}\\p{N}])`, "iu")
  );
  const input = createReadStream(path).pipe(createGunzip({ chunkSize: 2 ** 18 }));
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    const { url, html } = JSON.parse(line);
    const { urls, base, title, text } = readPage(html);
    counts.pages++;
    counts.links += urls.size;
    if (patterns.every((pattern) => pattern.test(title) || pattern.test(text))) counts.matches++;
    const baseUrl = new URL(base ?? "", url).href;
    for (const link of urls) counts.addLink(URL.parse(link, baseUrl)?.href ?? "");
  }
  return counts;
}
