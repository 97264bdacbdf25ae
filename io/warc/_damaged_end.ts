/** Where a damaged record ends. A record that starts before that place is only quoted. */

import { latin1 } from "../../internal/bytes.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { findHeaderEnd } from "./_fields.ts";
import {
  ENDING_SIZE,
  findLaterVersionLine,
  isBoundary,
  isEnding,
  isVersionLine,
  LONGEST_HEADER,
  measureRecord,
  parseHeader,
} from "./_framing.ts";

/** How far an ending is looked for, unless the length points to it. */
const LONGEST_LOOK = 0x28000; // 160 KiB
/** A length that misses an ending by this much still points to it. */
const SLACK = 16;
const WARC_FIELD = /\nWARC-[\w-]+:/i;

const SIGNATURES = { gzip: [0x1f, 0x8b, 8], zstd: [0x28, 0xb5, 0x2f, 0xfd] };
/** The sizes of a trailer, with the empty blocks that a compressor may put before it. */
const TRAILER_SIZES = { gzip: [8, 10, 13, 15], zstd: [4, 7], uncheckedZstd: [0, 3] };
/** Enough for an ending, a trailer and the next signature. */
const ROOM_FOR_TRAILER = 32;
const ZSTD_HAS_CHECKSUM = 4;

/**
 * The size of the damaged plain record at the cursor. It is 0 for junk, and for a record that is cut off.
 *
 * Each record has one ending. So the first ending that belongs to no later record closes the damaged one,
 * unless its length points to another.
 */
export async function measureDamagedRecord(cursor: Cursor): Promise<number> {
  await cursor.peek(LONGEST_LOOK + 1);
  const header = headerIn(cursor.bytes.subarray(0, LONGEST_HEADER));
  if (!WARC_FIELD.test(latin1(header))) return 0;
  const length = findHeaderEnd(header) < 0 ? NaN : parseHeader(header).length;
  const stated = header.length + length + ENDING_SIZE;
  let look = LONGEST_LOOK;
  if (stated <= LONGEST_DETOUR) {
    await cursor.peek((look = Math.max(look, stated + LONGEST_HEADER)) + 1);
    if (isEnding(cursor.bytes, stated - ENDING_SIZE) && await isBoundary(cursor, stated)) {
      return stated;
    }
    const restOfMember = cursor.isPacked ? cursor.bytes.length : NaN;
    if (Math.abs(restOfMember - stated) <= SLACK) return restOfMember;
  }

  const bytes = cursor.bytes.subarray(0, look);
  const body = skipHttpHead(bytes, header.length);
  let first = 0;
  let startsWithRecord = false;
  for (const [from, to] of gapsIn(bytes, body)) {
    const gap = bytes.subarray(from, to);
    startsWithRecord ||= to === body;
    if (gap.length < ENDING_SIZE || to === look) continue;
    // Another damaged record has an ending of its own.
    if (from > body && WARC_FIELD.test(latin1(gap.subarray(0, LONGEST_HEADER)))) break;
    if (!isEnding(gap, gap.length - ENDING_SIZE)) continue;
    if (Math.abs(to - stated) <= SLACK) return to;
    // Blank lines between records are common. They close only a record that holds nothing but an archive.
    const isBlank = gap.every((byte) => byte === CR || byte === LF);
    if (to <= LONGEST_LOOK && (from === body || startsWithRecord || !isBlank)) first ||= to;
    if (first > 0 && !(to < stated)) break;
  }
  return first;
}

/** The bytes up to the first blank line, or up to the next record. */
function headerIn(bytes: Uint8Array): Uint8Array {
  const own = bytes.subarray(0, findLaterVersionLine(bytes));
  const end = findHeaderEnd(own);
  return end < 0 ? own : own.subarray(0, end);
}

/** The blank line after an HTTP head is no ending. */
function skipHttpHead(bytes: Uint8Array, at: number): number {
  const rest = bytes.subarray(at, at + LONGEST_HEADER);
  return latin1(rest.subarray(0, 5)) === "HTTP/" ? at + headerIn(rest).length : at;
}

/** The ranges between whole records, from `from` on. The start of a broken record ends them. */
function* gapsIn(bytes: Uint8Array, from: number): Generator<[number, number]> {
  for (let at = from;;) {
    if (!isVersionLine(bytes, at)) at += findLaterVersionLine(bytes.subarray(at));
    const size = measureRecord(bytes, at);
    if (size === 0 && at < bytes.length && !isEnding(bytes, at - ENDING_SIZE)) {
      at++;
      continue;
    }
    yield [from, at];
    if (size === 0) return;
    at += size;
    if (isEnding(bytes, at)) at += ENDING_SIZE;
    else if (bytes[at] === LF && bytes[at + 1] === LF) at += 2;
    else return;
    from = at;
  }
}

/** Whether damage that starts with `head` is a member. Junk holds no records. */
export function mayBeMember(format: "gzip" | "zstd", head: Uint8Array): boolean {
  return countWrong(format, head, 0) <= 1;
}

/** The number of bytes at `at` that differ from the signature. */
function countWrong(format: "gzip" | "zstd", bytes: Uint8Array, at: number): number {
  return SIGNATURES[format].filter((byte, i) => bytes[at + i] !== byte).length;
}

/**
 * Whether the damaged member that starts with `head` ends `distance` bytes ahead of the cursor. In a block
 * that is not packed, the ending of its record shows before its trailer.
 */
export async function isMemberEnd(
  cursor: Cursor,
  distance: number,
  format: "gzip" | "zstd",
  head: Uint8Array,
): Promise<boolean> {
  await cursor.peek(distance + ROOM_FOR_TRAILER);
  const { bytes } = cursor;
  const trailer = distance + ENDING_SIZE;
  const isUnchecked = format === "zstd" && !(head[SIGNATURES.zstd.length] & ZSTD_HAS_CHECKSUM);
  return isEnding(bytes, distance) &&
    TRAILER_SIZES[isUnchecked ? "uncheckedZstd" : format].some((size) =>
      trailer + size === bytes.length || countWrong(format, bytes, trailer + size) === 0
    );
}
