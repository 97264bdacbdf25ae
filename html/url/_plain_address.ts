/**
 * Resolves the addresses that are already as the URL standard would write them. That is nine in ten, and it
 * takes a tenth of the time of the parser. The patterns are stricter than the standard.
 */

/** Past this length, a pattern could overflow the engine's stack. */
export const LONGEST_PLAIN = 2048;

const PATTERNS = /* @__PURE__ */ (() => {
  // A counted repeat, such as {2,}, is slower.
  const host = String.raw`(?:[a-z\d-]+\.)+[a-z][a-z]+`;
  const safe = String.raw`\w!$%&()*+,\-.;=@~`;
  const segment = String.raw`(?!\.|%2[eE])[${safe}:']*`;
  const suffix = String.raw`(?:\?[${safe}:/?[\]|]*)?(?:#[${safe}:/?'#]*)?$`;
  const path = `(?:/${segment})`;
  return {
    withPath: new RegExp(`^(?:https?:)?//${host}${path}+${suffix}`),
    onlyHost: new RegExp(`^(?:https?:)?//${host}$`),
    fromRoot: new RegExp(`^${path}+${suffix}`),
    relative: new RegExp(`^(?!/|[^/?#]*:)${segment}${path}*${suffix}`),
    opaque: new RegExp(`^(?:javascript|mailto|tel):[${safe}:']*${suffix}`),
  };
})();

/** The leading parts of a normalized `http` or `https` URL. */
export type BaseParts = Record<"scheme" | "origin" | "folder" | "toPath" | "toQuery", string>;

const BASE = /^((((https?:)\/\/[^/]+)(?:\/[^?#]*)?)[^#]*)/;

/** Whether an `http` or `https` URL is as the standard would write it. `false` may also mean that it is unusual. */
export function isPlainUrl(url: string): boolean {
  return url[0] === "h" && url.length <= LONGEST_PLAIN && PATTERNS.withPath.test(url);
}

export function partsOfBase(base: string): BaseParts | undefined {
  const [, toQuery, toPath, origin, scheme] = BASE.exec(base) ?? [];
  if (scheme === undefined) return undefined;
  return { scheme, origin, folder: toPath.slice(0, toPath.lastIndexOf("/") + 1), toPath, toQuery };
}

/** Gives a function that makes a plain address absolute, and gives `null` for any other. */
export function plainResolver(base: string): (address: string) => string | null {
  const { scheme, origin, folder, toPath, toQuery } = partsOfBase(base) ?? {};
  const { withPath, onlyHost, fromRoot, relative, opaque } = PATTERNS;
  return (address) => {
    const first = address[0];
    if (address.length > LONGEST_PLAIN || (scheme === undefined && first !== "h")) return null;
    if (first === "/" && address[1] !== "/") {
      return fromRoot.test(address) ? origin + address : null;
    }
    if (withPath.test(address)) return first === "/" ? scheme + address : address;
    if (onlyHost.test(address)) return `${first === "/" ? scheme : ""}${address}/`;
    if (opaque.test(address)) return address;
    if (scheme === undefined || first === undefined || !relative.test(address)) return null;
    if (first === "#") return toQuery + address;
    if (first === "?") return toPath + address;
    return folder + address;
  };
}
