/** The URL standard's "basic URL parser". The runtimes' own `URL` classes differ from it, and from each other. */

import {
  escape,
  IN_FRAGMENT,
  IN_OPAQUE,
  IN_QUERY,
  IN_SPECIAL_QUERY,
  IN_USER_INFO,
} from "./_escape.ts";
import { parseHost } from "./_host.ts";
import { BasePath, DRIVE, parsePath } from "./_path.ts";

/** The parts of a URL, each as it is written out. */
export interface Url {
  scheme: string;
  /** The user, the host and the port. */
  authority: string | null;
  path: string;
  /** These two are empty, or start with their sign. */
  query: string;
  fragment: string;
  /** It is made when the URL first serves as a base. */
  basePath?: BasePath;
}

type Place = Pick<Url, "authority" | "path">;

/** The special schemes, with their default ports. */
const PORTS = /* @__PURE__ */ new Map([
  ["http", 80],
  ["https", 443],
  ["ws", 80],
  ["wss", 443],
  ["ftp", 21],
  ["file", NaN],
]);
const PARTS = /^(?:([a-z][a-z\d+.-]*):)?([^?#]*)([^#]*)([^]*)/i;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:[]*)(?::(\d*))?$/;

/** Gives `null` if the address is not valid. `encodeQuery` stands for a page's legacy encoding. */
export function parseUrl(
  address: string,
  base?: Url,
  encodeQuery?: (query: string) => string,
): Url | null {
  const [, written, rest, query, fragment] = PARTS.exec(strip(address))!;
  const scheme = written?.toLowerCase() ?? base?.scheme;
  if (scheme === undefined) return null;
  const isSpecial = PORTS.has(scheme);
  if (written !== undefined && !(isSpecial && scheme === base?.scheme)) base = undefined;
  // A base such as `mailto:a` can only get a fragment.
  const isOpaque = base?.authority === null && base.path[0] !== "/";
  if (isOpaque && (rest + query !== "" || fragment === "")) return null;

  let place: Place | null;
  if (base !== undefined && rest === "") place = base;
  else if (isSpecial) place = parseSpecialPlace(rest.replaceAll("\\", "/"), scheme, base);
  else place = parseOtherPlace(rest, base, query + fragment === "");
  if (place === null) return null;
  const isLegacy = encodeQuery !== undefined && isSpecial && !scheme.startsWith("ws");
  return {
    scheme,
    authority: place.authority,
    path: place.path,
    query: place === base && query === ""
      ? base.query
      : escape(isLegacy ? encodeQuery(query) : query, isSpecial ? IN_SPECIAL_QUERY : IN_QUERY),
    fragment: escape(fragment, IN_FRAGMENT),
  };
}

export function serializeUrl({ scheme, authority, path, query, fragment }: Url): string {
  let start = "";
  if (authority !== null) start = `//${authority}`;
  // Without the dot, such a path would read as a host.
  else if (path.startsWith("//")) start = "/.";
  return `${scheme}:${start}${path}${query}${fragment}`;
}

/** Drops the control characters and spaces at both ends, and all tabs and newlines. */
export function strip(address: string): string {
  let start = 0;
  let end = address.length;
  while (start < end && address[start] <= " ") start++;
  while (start < end && address[end - 1] <= " ") end--;
  return address.slice(start, end).replace(/[\t\n\r]/g, "");
}

function parseSpecialPlace(rest: string, scheme: string, base?: Url): Place | null {
  if (scheme === "file") return parseFilePlace(rest, base);
  if (base !== undefined && !rest.startsWith("//")) return parseRelativePlace(rest, base);
  const [written, path] = splitAtSlash(rest.replace(/^\/+/, ""));
  const authority = parseAuthority(written, PORTS.get(scheme));
  return authority === null ? null : { authority, path: parsePath(path.slice(1), false) };
}

function parseOtherPlace(rest: string, base: Url | undefined, isAtEnd: boolean): Place | null {
  if (rest.startsWith("//")) {
    const [written, path] = splitAtSlash(rest.slice(2));
    const authority = parseAuthority(written);
    return authority === null ? null : { authority, path: path && parsePath(path.slice(1), false) };
  }
  if (base !== undefined) return parseRelativePlace(rest, base);
  if (rest[0] === "/") return { authority: null, path: parsePath(rest.slice(1), false) };
  const path = escape(rest, IN_OPAQUE);
  return { authority: null, path: isAtEnd ? path : path.replace(/ $/, "%20") };
}

function parseRelativePlace(rest: string, base: Url): Place {
  const path = rest[0] === "/"
    ? parsePath(rest.slice(1), false)
    : parsePath(rest, false, pathOf(base));
  return { authority: base.authority, path };
}

function parseFilePlace(rest: string, base?: Url): Place | null {
  if (rest.startsWith("//")) {
    const [written, path] = splitAtSlash(rest.slice(2));
    if (DRIVE.test(written)) return { authority: "", path: parsePath(written + path, true) };
    const host = written && parseHost(written, true);
    if (host === null) return null;
    return { authority: host === "localhost" ? "" : host, path: parsePath(path.slice(1), true) };
  }
  const authority = base?.authority ?? "";
  const isFromRoot = rest[0] === "/";
  const written = isFromRoot ? rest.slice(1) : rest;
  const from = base === undefined || DRIVE.test(written) ? undefined : pathOf(base);
  const path = isFromRoot && from !== undefined
    ? parsePath(`${from.drive}/${written}`.slice(1), true)
    : parsePath(written, true, from);
  return { authority, path };
}

/** Only a special scheme has a `defaultPort`. */
function parseAuthority(written: string, defaultPort?: number): string | null {
  const hostAt = written.lastIndexOf("@") + 1;
  const [, name, digits] = HOST_AND_PORT.exec(written.slice(hostAt)) ?? [];
  if (name === undefined || (name === "" && written !== "")) return null;
  const host = parseHost(name, defaultPort !== undefined);
  const port = digits ? Number(digits) : undefined;
  if (host === null || port! > 0xffff) return null;
  const user = hostAt === 0 ? "" : parseUser(written.slice(0, hostAt - 1));
  return port === undefined || port === defaultPort ? user + host : `${user}${host}:${port}`;
}

function parseUser(written: string): string {
  const [, name, password] = /^([^:]*):?([^]*)/.exec(written)!;
  const user = escape(name, IN_USER_INFO) + (password && `:${escape(password, IN_USER_INFO)}`);
  return user && `${user}@`;
}

function pathOf(base: Url): BasePath {
  return base.basePath ??= new BasePath(base.path, base.scheme === "file");
}

function splitAtSlash(text: string): [before: string, from: string] {
  const slash = text.indexOf("/");
  return slash < 0 ? [text, ""] : [text.slice(0, slash), text.slice(slash)];
}
