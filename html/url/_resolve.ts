import { wrongType } from "../../internal/checks.ts";
import { plainResolver } from "./_plain_address.ts";
import { encodeQuery } from "./_query.ts";

const FROM_ROOT = /^(?:https?:\/)?\//;
/** Only these schemes have their query in the page's encoding. */
const HAS_LEGACY_QUERY = /^(?:https?|ftp|file):[^?#]*\?/;

/** Makes an address absolute, or gives `null` if it is not a valid URL. */
export type Resolve = (address: string) => string | null;

/** Resolves as a browser does, through a page's `<base>` if it has one. */
export function createResolver(
  pageUrl: string | URL,
  baseHref: string | null,
  encoding: string | null,
): Resolve {
  const page = parseUrl(pageUrl);
  if (page === null) throw wrongType(pageUrl, "the page's URL", "an absolute URL");
  const parse = (address: string, base: string): string | null => {
    const url = parseUrl(address, base);
    if (url === null || encoding === null || encoding.startsWith("utf-")) return url;
    const encoded = HAS_LEGACY_QUERY.test(url) ? encodeQuery(address, encoding) : address;
    return encoded === address ? url : parseUrl(encoded, base);
  };
  const declared = baseHref === null ? null : parse(baseHref, page);
  // Browsers ignore these two kinds of base.
  const base = declared === null || /^(?:data|javascript):/.test(declared) ? page : declared;
  const resolvePlain = plainResolver(base);
  // `URL` parses its base anew for each address, and most addresses need none of the path.
  const root = parseUrl("/", base) ?? base;
  return (address) =>
    resolvePlain(address) ?? parse(address, FROM_ROOT.test(address) ? root : base);
}

function parseUrl(url: string | URL, base?: string): string | null {
  try {
    return new URL(url, base).href;
  } catch {
    return null;
  }
}
