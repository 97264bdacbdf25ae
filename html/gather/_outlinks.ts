import type { Link, LinkExtractor, Outlink } from "../link_extractor.ts";
import type { Resolve } from "./_resolve.ts";
import { UrlTable } from "./_url_table.ts";

/** What a page says about its links, beside the public results. */
export interface PageNotes {
  isNofollow: boolean;
  linksBeforeRefresh: number;
  /** The links that lead nowhere, such as those within templates. */
  inert: Set<Link> | undefined;
}

const NOFOLLOW = /(?:^|[\s,])nofollow(?:[\s,]|$)/i;

export function listOutlinks(found: LinkExtractor, notes: PageNotes, resolve: Resolve): Outlink[] {
  const { links, metaRefresh } = found, outlinks = new UrlTable<Outlink>(links.length + 1);
  const add = (address: string, rel: string | null, text: string | undefined): void => {
    const absolute = resolve(address);
    if (absolute === null) return;
    const fragment = absolute.indexOf("#");
    if (!isHttp(absolute)) return;
    const url = fragment < 0 ? absolute : absolute.slice(0, fragment);
    const nofollow = notes.isNofollow || (rel !== null && NOFOLLOW.test(rel));
    const outlink = outlinks.add({ url, nofollow });
    outlink.nofollow &&= nofollow;
    // A link around an image has no text, and a later mention may.
    if (text !== undefined) outlink.text ||= text;
  };
  const addAll = (links: Link[]): void => {
    for (const link of links) {
      if (isFollowed(link.element.name) && !notes.inert?.has(link)) {
        add(link.url, link.rel, link.text);
      }
    }
  };
  addAll(links.slice(0, notes.linksBeforeRefresh));
  if (metaRefresh !== null) add(metaRefresh, null, undefined);
  addAll(links.slice(notes.linksBeforeRefresh));
  return outlinks.entries;
}

function isFollowed(name: string): boolean {
  return name === "a" || name === "area" || name === "iframe" || name === "frame";
}

function isHttp(url: string): boolean {
  return url[0] === "h" && url[1] === "t" && url[2] === "t" && url[3] === "p" &&
    (url[4] === ":" || (url[4] === "s" && url[5] === ":"));
}
