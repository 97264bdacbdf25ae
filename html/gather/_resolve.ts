import { wrongType } from "../../internal/checks.ts";

/**
 * Most links are already as the URL standard would write them, and these patterns spare more than
 * half of a crawl's time in `URL`. They are stricter than need be: what they do not match takes the long way.
 */
const NORMAL_ORIGIN = /^https?:\/\/(?:[a-z\d-]{1,63}\.){1,9}[a-z]{2,63}(?=\/)/;
const NORMAL_PATH = /\/[\w!$%&()*+,\-./:;=?@~]*(?:#[\w!$%&()*+,\-./:;=?@~]*)?$/y;
const DOT_SEGMENT_OR_PUNYCODE = /\/\.|\/%2e|xn--/i;

const FROM_ROOT = /^(?:https?:\/)?\//;

/** Makes `addresses` absolute, through a page's `<base>` if it has one. Invalid ones are left out. */
export function resolveAll(
  addresses: Iterable<string>,
  pageUrl: string | URL,
  baseHref: string | null,
): string[] {
  const page = parseUrl(pageUrl);
  if (page === null) throw wrongType(pageUrl, "the page's URL", "an absolute URL");
  const declared = baseHref === null ? null : parseUrl(baseHref, page);
  // Browsers ignore these two kinds of base.
  const base = declared === null || /^(?:data|javascript):/.test(declared) ? page : declared;
  const origin = NORMAL_ORIGIN.exec(base)?.[0];
  // `URL` parses its base anew for each address, and most addresses need none of the path.
  const root = parseUrl("/", base) ?? base;
  const resolved: string[] = [];
  for (const address of addresses) {
    const absolute = resolveNormal(address, origin) ??
      parseUrl(address, FROM_ROOT.test(address) ? root : base);
    if (absolute !== null) resolved.push(absolute);
  }
  return resolved;
}

function resolveNormal(address: string, origin: string | undefined): string | null {
  const fromRoot = origin !== undefined && address[0] === "/" && address[1] !== "/";
  const pathStart = fromRoot ? 0 : NORMAL_ORIGIN.exec(address)?.[0].length;
  if (pathStart === undefined) return null;
  NORMAL_PATH.lastIndex = pathStart;
  if (!NORMAL_PATH.test(address) || DOT_SEGMENT_OR_PUNYCODE.test(address)) return null;
  return fromRoot ? origin + address : address;
}

function parseUrl(url: string | URL, base?: string): string | null {
  try {
    return new URL(url, base).href;
  } catch {
    return null;
  }
}
