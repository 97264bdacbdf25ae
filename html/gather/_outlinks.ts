import type { Link, LinkExtractor, Outlink } from "../link_extractor.ts";
import type { Resolve } from "./_resolve.ts";
import { UrlTable } from "./_url_table.ts";

/** What a page says about its links, beside the public results. */
export interface PageNotes {
  isNofollow: boolean;
  linksBeforeRefresh: number;
  /** The links that a crawler does not follow, such as those within templates. */
  inert: Set<Link> | undefined;
}

const NOFOLLOW = /(?:^|[\s,])nofollow(?:[\s,]|$)/i;

export function listOutlinks(found: LinkExtractor, notes: PageNotes, resolve: Resolve): Outlink[] {
  const { links, metaRefresh } = found, outlinks = new UrlTable<Outlink>(links.length + 1);
  let lastAddress: string | undefined, outlink: Outlink | undefined;
  const add = (address: string, rel: string | null, text: string | undefined): void => {
    const nofollow = notes.isNofollow || (rel !== null && NOFOLLOW.test(rel));
    // One link in ten repeats the one before it, as a headline does after its picture.
    if (address !== lastAddress) {
      const url = toFollow(resolve(lastAddress = address));
      outlink = url === null ? undefined : outlinks.add({ url, nofollow });
    }
    if (outlink === undefined) return;
    outlink.nofollow &&= nofollow;
    // A link around an image has no text, but a later link to the same address may have some.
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

/** An `http` or `https` address without its fragment, or else `null`. */
function toFollow(url: string | null): string | null {
  if (url === null || !/^https?:/.test(url)) return null;
  const fragment = url.indexOf("#");
  return fragment < 0 ? url : url.slice(0, fragment);
}
