import { isBytes } from "../../internal/bytes.ts";
import { wrongType } from "../../internal/checks.ts";
import type { Page, PageInput } from "../page.ts";

/** A format gives the facts that it knows. */
export type PageFacts = PageInput & Partial<Omit<Page, "html">>;

/** Archives keep the original of a rewritten header under a prefix, as in `X-Archive-Orig-Set-Cookie`. */
const COOKIE = /(?:^|-)cookie2?$/;

/** All pages get one shape, which keeps the code that reads them fast. */
export function toPage(facts: PageFacts): Page {
  const { headers = null } = facts;
  return {
    url: facts.url,
    html: facts.html as Page["html"],
    contentType: facts.contentType ?? null,
    headers,
    // Commas may have joined several values, so a crawler's name is taken for one directive only.
    robotsTags: facts.robotsTags ?? headers?.["x-robots-tag"]?.split(",") ?? [],
    id: facts.id ?? null,
    date: facts.date ?? null,
    file: facts.file ?? null,
    root: facts.root ?? null,
    isPrivate: facts.isPrivate ?? false,
    offset: facts.offset ?? null,
    line: facts.line ?? null,
    size: facts.size ?? facts.html?.length ?? 0,
    truncated: facts.truncated ?? null,
    damage: facts.damage ?? null,
    known: facts.known ?? {},
    extra: facts.extra ?? null,
  };
}

/** Takes a page that the user may have made. */
export function checkPage(page: PageInput): Page {
  if (typeof page !== "object" || page === null) throw wrongType(page, "a page", "{ url, html }");
  const { url, html, contentType = null, headers, known } = page as PageFacts;
  if (typeof url !== "string") throw wrongType(url, "the URL of a page", "a string");
  if (typeof html !== "string" && !isBytes(html) && !(html === null && known)) {
    throw wrongType(html, "the HTML of a page", "a string or a Uint8Array");
  }
  if (contentType !== null && typeof contentType !== "string") {
    throw wrongType(contentType, "the contentType of a page", "a string or null");
  }
  if (known !== undefined || !headers) return toPage(page);
  const pairs = Symbol.iterator in headers
    ? headers as Iterable<[string, string]>
    : Object.entries(headers);
  return toPage({ ...page, ...fromHeaders(pairs) });
}

export function fromHeaders(
  pairs: Iterable<[string, string]>,
): Pick<Page, "headers" | "robotsTags"> {
  const joined = new Map<string, string>();
  const robotsTags: string[] = [];
  for (const [written, value] of pairs) {
    const name = written.toLowerCase();
    if (COOKIE.test(name)) continue;
    if (name === "x-robots-tag") robotsTags.push(value);
    const earlier = joined.get(name);
    joined.set(name, earlier === undefined ? value : `${earlier}, ${value}`);
  }
  return { headers: Object.fromEntries(joined), robotsTags };
}
