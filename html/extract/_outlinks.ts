import type { Resolve } from "../url/_resolve.ts";
import { UrlTable } from "../url/_url_table.ts";
import type { FoundLinks, Link, PageNotes } from "./_link_collector.ts";

/** An address that a crawler may follow. */
export interface Outlink {
  /** The absolute address, without its fragment. */
  url: string;
  /** Whether every link to it has `rel=nofollow`, or the page's `<meta name=robots>` says so. */
  nofollow: boolean;
  /** With `anchorText`: the text of the first link to it that has text. */
  text?: string;
}

/** An outlink with the element that it comes from. */
export interface Anchor extends Outlink {
  /** It is empty if no link to the address has text, and without `anchorText`. */
  text: string;
  /** The name of the first element that links to the address. It is `"meta"` for a refresh. */
  element: string;
}

const NOFOLLOW = /(?:^|[\s,])nofollow(?:[\s,]|$)/i;

/** `elements` gets the name of each outlink's first element. */
export function listOutlinks(
  found: FoundLinks,
  notes: PageNotes,
  resolve: Resolve,
  elements?: string[],
): Outlink[] {
  const { links, metaRefresh } = found;
  const outlinks = new UrlTable<Outlink>(links.length + 1);
  let lastAddress: string | undefined;
  let outlink: Outlink | undefined;
  const add = (element: string, address: string, rel: string | null, text?: string): void => {
    const nofollow = notes.isNofollow || (rel !== null && NOFOLLOW.test(rel));
    // One link in ten repeats the one before it, as a headline does after its picture.
    if (address !== lastAddress) {
      const url = toFollow(resolve(lastAddress = address));
      outlink = url === null ? undefined : outlinks.add({ url, nofollow });
      if (elements !== undefined && elements.length < outlinks.entries.length) {
        elements.push(element);
      }
    }
    if (outlink === undefined) return;
    outlink.nofollow &&= nofollow;
    // A link around an image has no text, but a later link to the same address may have some.
    if (text !== undefined) outlink.text ||= text;
  };
  const addAll = (links: Link[]): void => {
    for (const link of links) {
      if (isFollowed(link.element.name) && !notes.inert?.has(link)) {
        add(link.element.name, link.url, link.rel, link.text);
      }
    }
  };
  addAll(links.slice(0, notes.linksBeforeRefresh));
  if (metaRefresh !== null) add("meta", metaRefresh, null);
  addAll(links.slice(notes.linksBeforeRefresh));
  return outlinks.entries;
}

export function isFollowed(name: string): boolean {
  return name === "a" || name === "area" || name === "iframe" || name === "frame";
}

/** An `http` or `https` address without its fragment, or else `null`. */
export function toFollow(url: string | null): string | null {
  if (url === null || !/^https?:/.test(url)) return null;
  const fragment = url.indexOf("#");
  return fragment < 0 ? url : url.slice(0, fragment);
}
