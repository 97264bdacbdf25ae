import { wrongType } from "../../internal/checks.ts";
import { tooLarge } from "../../internal/errors.ts";
import { parseUrl, serializeUrl, type Url } from "./_parse_url.ts";
import { isPlainUrl, plainResolver } from "./_plain_address.ts";
import { encodeQuery } from "./_query.ts";

/** Each relative link repeats its base. So a small page could ask for gigabytes. */
export const MOST_ADDED = 40_000_000;
/** The escapes of a longer address are counted before they are made. */
const LONG_ADDRESS = 0x10000;
/** A UTF-16 unit can become three escaped bytes. */
const ADDED_BY_ESCAPES = 8;

/** Makes an address absolute, or gives `null` if it is not a valid URL. */
export type Resolve = (address: string) => string | null;

export function requirePageUrl(pageUrl: string | URL): Url {
  const page = parseUrl(`${pageUrl}`);
  if (page === null) throw wrongType(pageUrl, "the page's URL", "an absolute URL");
  return page;
}

/** Resolves as a browser does, through a page's `<base>` if it has one. */
export function createResolver(
  pageUrl: string | URL,
  baseHref: string | null,
  encoding: string | null,
): Resolve {
  const isLegacy = encoding !== null && !encoding.startsWith("utf-");
  const encode = isLegacy ? (query: string): string => encodeQuery(query, encoding) : undefined;
  let added = 0;
  function parse(address: string, base: Url): Url | null {
    if (address.length > LONG_ADDRESS) checkAdded(added + ADDED_BY_ESCAPES * countUnusual(address));
    return parseUrl(address, base, encode);
  }
  function findBase(): Url {
    const page = requirePageUrl(pageUrl);
    const declared = baseHref === null ? null : parse(baseHref, page);
    // Browsers ignore these two kinds of base.
    return declared === null || /^(?:data|javascript)$/.test(declared.scheme) ? page : declared;
  }
  // Most pages need no URL parser.
  let base = baseHref === null && isPlainUrl(`${pageUrl}`) ? undefined : findBase();
  const resolvePlain = plainResolver(base === undefined ? `${pageUrl}` : serializeUrl(base));
  return (address) => {
    let url = resolvePlain(address);
    if (url === null) {
      const parts = parse(address, base ??= findBase());
      if (parts === null) return null;
      url = serializeUrl(parts);
    }
    checkAdded(added += url.length - address.length);
    return url;
  };
}

export function checkAdded(characters: number): void {
  if (characters <= MOST_ADDED) return;
  throw tooLarge(`Cannot resolve links that would grow by over ${MOST_ADDED} characters in all`);
}

/** The number of units that may need an escape. */
function countUnusual(address: string): number {
  let count = 0;
  for (const unusual = /[^!$-&(-;=?-\]_a-z|~]/g; unusual.test(address);) count++;
  return count;
}
