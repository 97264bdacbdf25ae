import { wrongType } from "../../internal/checks.ts";
import { plainResolver } from "./_plain_address.ts";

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
  const resolvePlain = plainResolver(base);
  // `URL` parses its base anew for each address, and most addresses need none of the path.
  const root = parseUrl("/", base) ?? base;
  const resolved: string[] = [];
  for (const address of addresses) {
    const absolute = resolvePlain(address) ??
      parseUrl(address, FROM_ROOT.test(address) ? root : base);
    if (absolute !== null) resolved.push(absolute);
  }
  return resolved;
}

function parseUrl(url: string | URL, base?: string): string | null {
  try {
    return new URL(url, base).href;
  } catch {
    return null;
  }
}
