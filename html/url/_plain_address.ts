/**
 * Resolves the addresses that are already as the URL standard would write them. That is nine in ten, and it
 * takes a tenth of the time of the parser. The patterns are stricter than the standard.
 */

/** Past this length, a pattern could overflow the engine's stack. */
const LONGEST = 2048;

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
const BASE = /^((((https?:)\/\/[^/]+)(?:\/[^?#]*)?)[^#]*)/;

/** Gives a function that makes a plain address absolute, and gives `null` for any other. */
export function plainResolver(base: string): (address: string) => string | null {
  const [, toQuery, toPath, origin, scheme] = BASE.exec(base) ?? [];
  const folder = toPath?.slice(0, toPath.lastIndexOf("/") + 1);
  const { withPath, onlyHost, fromRoot, relative, opaque } = PATTERNS;
  return (address) => {
    const first = address[0];
    if (address.length > LONGEST || (scheme === undefined && first !== "h")) return null;
    if (first === "/" && address[1] !== "/") {
      return fromRoot.test(address) ? origin + address : null;
    }
    if (withPath.test(address)) return first === "/" ? scheme + address : address;
    if (onlyHost.test(address)) return `${first === "/" ? scheme : ""}${address}/`;
    if (opaque.test(address)) return address;
    if (scheme === undefined || first === undefined || !relative.test(address)) return null;
    return (first === "#" ? toQuery : first === "?" ? toPath : folder) + address;
  };
}
