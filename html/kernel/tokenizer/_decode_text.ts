/** From the source of a token to its text. It handles newlines, NUL and references. */

import { byteAt, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Flag } from "../../abi/_records.ts";
import { AMPERSAND, CR, LF, NUL } from "../primitives/_ascii.ts";
import { appendByte, appendBytes, appendCodePoint, clear } from "../primitives/_buffers.ts";
import { findAnyOf } from "../primitives/_searches.ts";
import { sealWindow } from "./_backlog.ts";
import { decodeReference, findOpenReference } from "./_references.ts";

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
    (flags & Flag.NORMALIZES_NEWLINES) !== 0 ? CR : NOTHING,
    (flags & Flag.REPLACES_NUL) !== 0 ? NUL : NOTHING,
    (flags & Flag.HAS_REFERENCES) !== 0 ? AMPERSAND : NOTHING,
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
    if (code === AMPERSAND) at = decodeReference(at, (flags & Flag.START_TAG) !== 0, buffer);
    else if (code === NUL) {
      if ((flags & Flag.DROPS_NUL) === 0) appendCodePoint(buffer, 0xfffd);
    } else if (at === end || byteAt(at) !== LF) appendByte(buffer, LF);
  }
}

/** Decodes the references in the whole window, into `DECODED`. */
export function decodeWindow(): void {
  const end = sealWindow();
  clear(At.DECODED);
  decodeText(get(At.UNREAD), end, Flag.HAS_REFERENCES, At.DECODED);
  set(At.UNREAD, end);
}

/** The last address up to `cut` that is not within a character, a CRLF or a reference. */
export function findSafeCut(start: i32, cut: i32, flags: i32): i32 {
  while (cut > start && byteAt(cut) >> 6 === 2) cut--;
  if (cut > start && byteAt(cut - 1) === CR) return cut - 1;
  return (flags & Flag.HAS_REFERENCES) !== 0 ? findOpenReference(start, cut) : cut;
}
