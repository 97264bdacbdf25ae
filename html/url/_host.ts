/** The URL standard's "host parser". Each function gives the host as it is written out, or `null`. */

import { escape, IN_OPAQUE } from "./_escape.ts";

const FORBIDDEN_IN_HOST = /[\0 #/:<>?@[\\\]^|]/;
const FORBIDDEN_IN_DOMAIN = /[\0- #%/:<>?@[\\\]^|\x7f]/;
const ENDS_IN_NUMBER = /(?:^|\.)(?:\d+|0x[\da-f]*)\.?$/;
const IPV4_PART = /^(?:0x([\da-f]*)|0([0-7]*)|[1-9]\d*)$/;
const IPV4_IN_IPV6 = /:((?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2}))$/;
/** Punycode takes quadratic time. A name in the DNS has at most 253 characters. */
const LONGEST_HOST = 4096;

export function parseHost(host: string, isSpecial: boolean): string | null {
  if (host.length > LONGEST_HOST) return null;
  if (host[0] === "[") return host.endsWith("]") ? parseIpv6(host.slice(1, -1)) : null;
  if (!isSpecial) return FORBIDDEN_IN_HOST.test(host) ? null : escape(host, IN_OPAQUE);
  const decoded = host.replace(
    /%([0-7][\da-f])/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  if (/[^\0-\x7f]|%[89a-f]/i.test(decoded)) return parseUnicodeHost(host);
  const domain = decoded.toLowerCase();
  if (domain === "" || FORBIDDEN_IN_DOMAIN.test(domain)) return null;
  return ENDS_IN_NUMBER.test(domain) ? parseIpv4(domain) : domain;
}

/** The runtime has the tables of IDNA, which are too large to ship. */
function parseUnicodeHost(host: string): string | null {
  if (FORBIDDEN_IN_HOST.test(host)) return null;
  try {
    return new URL(`http://${host}/`).hostname;
  } catch {
    return null;
  }
}

/** It is `NaN` if the part is no number. */
function parseIpv4Part(part: string): number {
  const [decimal, hex, octal] = IPV4_PART.exec(part) ?? [];
  if (hex !== undefined) return parseInt(`0${hex}`, 16);
  if (octal !== undefined) return parseInt(`0${octal}`, 8);
  return Number(decimal);
}

function parseIpv4(domain: string): string | null {
  const parts = domain.replace(/\.$/, "").split(".", 5);
  let address = 0;
  for (const [i, part] of parts.entries()) {
    const value = parseIpv4Part(part);
    // The last part fills all bytes that are left.
    const range = i === parts.length - 1 ? 256 ** (4 - i) : 256;
    if (i > 3 || !(value < range)) return null;
    address = address * range + value;
  }
  return [24, 16, 8, 0].map((shift) => address >>> shift & 0xff).join(".");
}

function parseIpv6(text: string): string | null {
  const bytes = IPV4_IN_IPV6.exec(text)?.[1].split(".").map(Number);
  if (bytes?.some((byte) => byte > 255)) return null;
  if (bytes !== undefined) {
    const pieces = [0, 2].map((i) => (bytes[i] << 8 | bytes[i + 1]).toString(16));
    text = text.slice(0, text.lastIndexOf(":") + 1) + pieces.join(":");
  }
  const halves = text.split("::", 3).map((half) => half === "" ? [] : half.split(":", 9));
  const written = halves.flat();
  const missing = 8 - written.length;
  if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return null;
  if (!written.every((piece) => /^[\da-f]{1,4}$/i.test(piece))) return null;
  const full = [...halves[0], ...Array<string>(missing).fill("0"), ...halves[1] ?? []]
    .map((piece) => parseInt(piece, 16).toString(16)).join(":");
  // The first of the longest runs of zeros is left out.
  for (let zeros = 8; zeros > 1; zeros--) {
    const short = full.replace(new RegExp(`(?:^|:)0(?::0){${zeros - 1}}(?::|$)`), "::");
    if (short !== full) return `[${short}]`;
  }
  return `[${full}]`;
}
