/**
 * Digests a crawl: counts its pages and links, finds the most linked hosts, and samples the titles of
 * the pages that hold every word of a query. Run it with `--help` for its arguments.
 */

import {
  BitVector,
  compose,
  HtmlParser,
  LinkExtractor,
  TextExtractor,
  Xoshiro256Plus,
} from "@bitloom/bitloom";
import { runCommand } from "./digest/command.ts";
import type { Page } from "./digest/pages.ts";

export interface Digest {
  pages: number;
  /** The distinct links of each page, added up. */
  links: number;
  topHosts: { host: string; links: number }[];
  matches: number;
  sample: string[];
}

export async function digest(
  pages: AsyncIterable<Page>,
  words: string[],
  seed: bigint,
): Promise<Digest> {
  const found = new LinkExtractor();
  const shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown));
  const index = words.map((word) => ({ pattern: wholeWord(word), pages: new BitVector() }));
  const titles: string[] = [];
  const linksByHost = new Map<string, number>();
  let links = 0;

  for await (const { url, html, encoding } of pages) {
    parser.parse(html, { encoding });
    const { text, title } = shown;
    titles.push(title);
    for (const word of index) word.pages.push(word.pattern.test(title) || word.pattern.test(text));
    links += found.urls.size;
    for (const link of found.resolve(url)) {
      const host = hostOf(link);
      if (host !== undefined) linksByHost.set(host, (linksByHost.get(host) ?? 0) + 1);
    }
  }

  const matches = new BitVector(titles.length).fill(true);
  for (const word of index) matches.and(word.pages);
  return {
    pages: titles.length,
    links,
    topHosts: mostLinked(linksByHost),
    matches: matches.count(),
    sample: new Xoshiro256Plus(seed).sample(matches.ones(), 5).map((page) => titles[page]),
  };
}

/** Finds `word` in any letter case, but not within a longer word. */
export function wholeWord(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  // Looking back after the word, and not before it, lets the engine skip to the word's letters.
  return new RegExp(`${literal}(?<![\\p{L}\\p{N}]${literal})(?![\\p{L}\\p{N}])`, "iu");
}

/** The host of a URL that is already normalized, without parsing it again. */
export function hostOf(url: string): string | undefined {
  return /^[^:]+:\/\/(?:[^/?#@]*@)?([^/?#]+)/.exec(url)?.[1];
}

export function mostLinked(linksByHost: Map<string, number>): Digest["topHosts"] {
  return [...linksByHost].sort((a, b) => b[1] - a[1]).slice(0, 5).map(([host, links]) => ({
    host,
    links,
  }));
}

if (import.meta.main) await runCommand(digest);
