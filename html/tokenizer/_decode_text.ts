/** Kernel code: from the source of a token to its text. It handles newlines, NUL and references. */

import { AMPERSAND, CR, LF, NUL } from "../kernel/_ascii.ts";
import { appendByte, appendBytes, appendCodePoint, clear } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { byteAt, findAnyOf, get, set } from "../kernel/_primitives.ts";
import { sealWindow } from "./_backlog.ts";
import { decodeReference, findOpenReference } from "./_references.ts";
import * as Token from "./_token.ts";

/** No UTF-8 has this byte. */
const NOTHING = 0xff;

/**
 * Finds the first byte that a token with these flags must decode.
 * @inline
 */
export function findSpecial(at: i32, end: i32, flags: i32): i32 {
  return findAnyOf(
    at,
    end,
    (flags & Token.NORMALIZES_NEWLINES) !== 0 ? CR : NOTHING,
    (flags & Token.REPLACES_NUL) !== 0 ? NUL : NOTHING,
    (flags & Token.HAS_REFERENCES) !== 0 ? AMPERSAND : NOTHING,
  );
}

/** Appends the text of a range to `buffer`, decoded as the token's `flags` say. */
export function decodeText(at: i32, end: i32, flags: i32, buffer: i32): void {
  while (at < end) {
    const special = findSpecial(at, end, flags);
    appendBytes(buffer, at, special);
    if (special === end) break;
    at = special + 1;
    const code = byteAt(special);
    if (code === AMPERSAND) at = decodeReference(at, (flags & Token.START_TAG) !== 0, buffer);
    else if (code === NUL) appendCodePoint(buffer, 0xfffd);
    else if (at === end || byteAt(at) !== LF) appendByte(buffer, LF);
  }
}

/** Decodes the references in the whole window, into `DECODED`. */
export function decodeWindow(): void {
  const end = sealWindow();
  clear(At.DECODED);
  decodeText(get(At.UNREAD), end, Token.HAS_REFERENCES, At.DECODED);
  set(At.UNREAD, end);
}

/** The last address up to `cut` that is not within a character, a CRLF or a reference. */
export function findSafeCut(start: i32, cut: i32, flags: i32): i32 {
  while (cut > start && byteAt(cut) >> 6 === 2) cut--;
  if (cut > start && byteAt(cut - 1) === CR) return cut - 1;
  return (flags & Token.HAS_REFERENCES) !== 0 ? findOpenReference(start, cut) : cut;
}
