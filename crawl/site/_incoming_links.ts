import type { Link } from "./_find_links.ts";

/** The site's address is unknown. With this path, a link from the host's root differs from a relative one. */
export const SITE_URL = "https://site.invalid/folder-of-the-site/";

/** A menu repeats a text on every page, and it should not outweigh the page's own words. */
const MOST_REPEATS = 3;
/** A text such as "Next" or "Read more" leads to more pages than this, and describes none of them. */
const MOST_TARGETS = 20;
const SHARE_OF_TARGETS = 0.5;
const FEWEST_TARGETS = 3;

/** The number of pages that link with each text. */
type Texts = Map<string, number>;

/** Gathers the text of the links between the pages of a site. */
export class IncomingLinks {
  /** By the address of the target. */
  readonly #texts = new Map<string, Texts>();
  /** The target of each `href` in the latest folder. A menu has the same links on every page. */
  #resolved = { folder: "", targets: new Map<string, string>() };

  /** `url` is that of the page that has the links. */
  add(url: string, links: Link[]): void {
    for (const link of links) {
      const target = this.#resolve(link);
      if (target === "" || target === url) continue;
      const texts: Texts = this.#texts.get(target) ?? new Map();
      this.#texts.set(target, texts.set(link.text, (texts.get(link.text) ?? 0) + 1));
    }
  }

  /** `ways` are the paths of the pages from the site's folder. */
  textsOf(ways: string[]): Map<string, string[]> {
    const byPage = this.#textsByPage(new Set(ways));
    const targets = new Map<string, number>();
    for (const texts of byPage.values()) {
      for (const text of texts.keys()) targets.set(text, (targets.get(text) ?? 0) + 1);
    }
    const most = Math.min(MOST_TARGETS, Math.max(FEWEST_TARGETS, SHARE_OF_TARGETS * ways.length));
    const repeat = ([text, count]: [string, number]): string[] =>
      targets.get(text)! > most ? [] : Array(Math.min(count, MOST_REPEATS)).fill(text);
    return new Map(Array.from(byPage, ([way, texts]) => [way, [...texts].flatMap(repeat)]));
  }

  #resolve({ base, href }: Link): string {
    const folder = base.slice(0, base.lastIndexOf("/") + 1);
    if (folder !== this.#resolved.folder) this.#resolved = { folder, targets: new Map() };
    const { targets } = this.#resolved;
    if (!targets.has(href)) {
      targets.set(href, URL.canParse(href, folder) ? new URL(href, folder).href : "");
    }
    return targets.get(href)!;
  }

  #textsByPage(ways: Set<string>): Map<string, Texts> {
    const homes = [SITE_URL, ...this.#guessHomes(ways), new URL("/", SITE_URL).href];
    const byPage = new Map<string, Texts>();
    for (const [target, texts] of this.#texts) {
      const way = homes.filter((home) => target.startsWith(home))
        .map((home) => findPage(target.slice(home.length), ways)).find(Boolean);
      if (way === undefined) continue;
      const all: Texts = byPage.get(way) ?? new Map();
      for (const [text, count] of texts) all.set(text, (all.get(text) ?? 0) + count);
      byPage.set(way, all);
    }
    return byPage;
  }

  /** Many generators link by the site's real address. That is the start that leads to the most pages. */
  #guessHomes(ways: Set<string>): string[] {
    const votes = new Map<string, number>();
    for (const target of this.#texts.keys()) {
      if (target.startsWith(SITE_URL)) continue;
      for (const { index } of target.matchAll(/(?<![:/])\/(?=[^/])/g)) {
        const home = target.slice(0, index + 1);
        if (findPage(target.slice(home.length), ways)) votes.set(home, (votes.get(home) ?? 0) + 1);
      }
    }
    return [...votes].sort((a, b) => b[1] - a[1]).slice(0, 1).map(([home]) => home);
  }
}

/** Hosts serve `a/index.html` as `a/` and `a`, and `a.html` as `a`. */
function findPage(link: string, ways: Set<string>): string | undefined {
  let way: string;
  try {
    way = decodeURIComponent(link);
  } catch {
    return undefined;
  }
  const ends = ["", "index.html", "/index.html", ".html", "index.htm", "/index.htm"];
  return ends.map((end) => way + end).find((candidate) => ways.has(candidate));
}
