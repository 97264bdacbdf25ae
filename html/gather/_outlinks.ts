import type { Link, LinkExtractor, Outlink } from "../link_extractor.ts";
import type { Resolve } from "./_resolve.ts";

/** What a page says about its links, beside the public results. */
export interface PageNotes {
  isNofollow: boolean;
  linksBeforeRefresh: number;
  /** The links that lead nowhere, such as those within templates. */
  inert: Set<Link> | undefined;
}

const FOLLOWED = /^(?:a|area|i?frame)$/;
const NOFOLLOW = /(?:^|[\s,])nofollow(?:[\s,]|$)/i;

export function listOutlinks(found: LinkExtractor, notes: PageNotes, resolve: Resolve): Outlink[] {
  const outlinks = new Map<string, Outlink>();
  const add = (address: string, rel: string | null, text: string | undefined): void => {
    const absolute = resolve(address);
    if (absolute === null || !/^https?:/.test(absolute)) return;
    const fragment = absolute.indexOf("#"),
      url = fragment < 0 ? absolute : absolute.slice(0, fragment);
    const nofollow = notes.isNofollow || (rel !== null && NOFOLLOW.test(rel));
    let outlink = outlinks.get(url);
    if (outlink === undefined) outlinks.set(url, outlink = { url, nofollow });
    outlink.nofollow &&= nofollow;
    // A link around an image has no text, and a later mention may.
    if (text !== undefined) outlink.text ||= text;
  };
  const addAll = (links: Link[]): void => {
    for (const link of links) {
      if (FOLLOWED.test(link.element.name) && !notes.inert?.has(link)) {
        add(link.url, link.rel, link.text);
      }
    }
  };
  addAll(found.links.slice(0, notes.linksBeforeRefresh));
  if (found.metaRefresh !== null) add(found.metaRefresh, null, undefined);
  addAll(found.links.slice(notes.linksBeforeRefresh));
  return [...outlinks.values()];
}
