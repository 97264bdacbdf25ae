import { baseOf } from "../../html/document/_base.ts";
import type { ShownText } from "../../html/document/_shown_text.ts";
import { nameIndexes } from "../../html/engine/_flat_document.ts";

/** `base` is the address that `href` counts from. `href` has no query and no fragment. */
export interface Link {
  readonly base: string;
  readonly href: string;
  readonly text: string;
}

const Name = /* @__PURE__ */ nameIndexes({ A: "a", HREF: "href" });
/** In bytes. A longer link is a teaser, and no name of its target. */
const LONGEST_TEXT = 300;

/** Each pair of an address and a text comes once. The links within `ignored` do not count. */
export function findLinks(shown: ShownText, url: string, ignored?: Uint8Array): Link[] {
  const { page } = shown;
  const end = page.elementCount;
  const declared = baseOf(page) ?? "";
  const base = declared !== "" && URL.canParse(declared, url) ? new URL(declared, url).href : url;
  const links = new Map<string, Link>();
  for (let link = 0; (link = page.findElement(link, end, Name.A)) < end; link++) {
    const size = shown.sizeOf(link);
    if (size === 0 || size > LONGEST_TEXT || ignored?.[link]) continue;
    const href = page.value(link, Name.HREF)?.replace(/[?#].*/s, "");
    const text = href ? shown.textOf(link) : "";
    if (href && text) links.set(`${href} ${text}`, { base, href, text });
  }
  return [...links.values()];
}
