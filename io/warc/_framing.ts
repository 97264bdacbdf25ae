/** Where records begin and end (WARC 1.1, "File and record model"). */

import { ByteList } from "../../internal/byte_list.ts";
import { littleEndian, NO_BYTES } from "../../internal/bytes.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import { Damage } from "../unpack/_damage.ts";
import type { BlockMemory } from "./_block_memory.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { decodeHeader, FieldList, findHeaderEnd, MAX_HEADER_SIZE } from "./_fields.ts";

const MAGIC = "WARC/";
export const MAGIC_SIZE = 5;
/** The size of the two CRLFs that should follow a block. */
export const ENDING_SIZE = 4;
/** A header that spans two chunks is copied in steps of this size. */
const HEADER_STEP = 4096;
const MOST_BYTES_OF_BLANK_LINES = 64;
const TWO_CRLFS = 0x0a0d0a0d;
/** A search does not find a record whose header is longer. */
export const LONGEST_HEADER = 0x8000; // 32 KiB
/** A record has each of these once. */
const SINGLE_FIELDS = ["WARC-Type", "WARC-Date", "WARC-Target-URI"];

/** The header of a record. */
export interface Header {
  readonly version: string;
  readonly fields: FieldList;
  /** The size of the block. It is `NaN` if the fields give none. */
  readonly length: number;
}

/** Whether the bytes at `at` match the start of a record, as far as there are any. */
export function startsRecord(bytes: Uint8Array, at: number = 0): boolean {
  for (let i = 0; i < MAGIC_SIZE && at + i < bytes.length; i++) {
    if (bytes[at + i] !== MAGIC.charCodeAt(i)) return false;
  }
  return true;
}

/** Whether the first line of a record, such as `WARC/1.1`, stands at `at`. */
export function isVersionLine(bytes: Uint8Array, at: number): boolean {
  if (!startsRecord(bytes, at)) return false;
  const start = at += MAGIC_SIZE;
  while (at < start + 5 && (bytes[at] === 0x2e || bytes[at] >= 0x30 && bytes[at] <= 0x39)) at++;
  return at >= start + 3 && bytes[bytes[at] === CR ? at + 1 : at] === LF;
}

/** The index of the first version line after index 0, or the length of `bytes`. */
export function findLaterVersionLine(bytes: Uint8Array): number {
  let at = 0;
  while ((at = bytes.indexOf(0x57, at + 1)) > 0) if (isVersionLine(bytes, at)) return at;
  return bytes.length;
}

/** Skips line ends, and tells whether anything follows. Its first bytes are then buffered. */
export async function findRecord(cursor: Cursor): Promise<boolean> {
  do cursor.skipLineEnds(); while (cursor.bytes.length === 0 && await cursor.fill(1));
  // It stops at the first wrong byte, so that an error does not depend on where the chunks end.
  while (cursor.bytes.length < MAGIC_SIZE && startsRecord(cursor.bytes)) {
    if (!await cursor.fill(cursor.bytes.length + 1)) break;
  }
  return cursor.bytes.length > 0;
}

export function parseHeader(bytes: Uint8Array): Header {
  const { text, isClear } = decodeHeader(bytes);
  const fields = new FieldList(text, isClear ? undefined : new Uint8Array(bytes));
  const [length = "", ...others] = fields.getAll("Content-Length");
  const isValid = /^\d+$/.test(length) && others.every((other) => other === length);
  const version = text.slice(MAGIC_SIZE, text.indexOf("\n")).trim();
  return { version, fields, length: isValid ? Number(length) : NaN };
}

/** The size of the header at `at` and of its block, or 0 if no sound header stands there. */
export function measureRecord(bytes: Uint8Array, at: number): number {
  if (!isVersionLine(bytes, at)) return 0;
  const rest = bytes.subarray(at, at + LONGEST_HEADER);
  // Stopping at the next version line keeps a search linear.
  const size = findHeaderEnd(rest.subarray(0, findLaterVersionLine(rest)));
  if (size < 0) return 0;
  const { fields, length } = parseHeader(rest.subarray(0, size));
  return fields.get("WARC-Type") === null ? 0 : size + length || 0;
}

/** Whether the two CRLFs that should follow a block stand at `at`. */
export function isEnding(bytes: Uint8Array, at: number): boolean {
  return littleEndian(bytes, at, ENDING_SIZE) === TWO_CRLFS;
}

/** With `staysInMember`, a record must not reach into a member that starts another one. */
export async function readHeader(cursor: Cursor, staysInMember: boolean): Promise<Header> {
  if (!startsRecord(cursor.bytes)) throw new Damage("corrupt", "no record starts there");
  const end = findHeaderEnd(cursor.bytes.subarray(0, MAX_HEADER_SIZE));
  const header = parseHeader(
    end < 0 ? await collectHeader(cursor, staysInMember) : cursor.bytes.subarray(0, end),
  );
  if (end >= 0) cursor.skip(end);
  if (header.length >= 0) return header;
  throw new Damage("corrupt", "a record has no valid Content-Length");
}

async function collectHeader(cursor: Cursor, staysInMember: boolean): Promise<Uint8Array> {
  const buffer = new ByteList({ limit: MAX_HEADER_SIZE, expected: HEADER_STEP });
  while (await cursor.fill(1)) {
    const before = buffer.size;
    if (staysInMember && before > 0) refuseNextMember(cursor);
    const fits = buffer.add(cursor.bytes.subarray(0, HEADER_STEP));
    const end = findHeaderEnd(buffer.content, Math.max(0, before - 3));
    cursor.skip((end < 0 ? buffer.size : end) - before);
    if (end >= 0) return buffer.content.subarray(0, end);
    if (!fits) throw new Damage("too-large");
  }
  throw new Damage("truncated");
}

/** Passes a block of `length` bytes, and gives a copy of the first `keep` of them. */
export async function readBlock(
  cursor: Cursor,
  length: number,
  keep: number,
  staysInMember: boolean,
  blocks?: BlockMemory,
): Promise<Uint8Array<ArrayBuffer>> {
  const memory = blocks?.take(keep);
  if (length <= cursor.bytes.length && memory === undefined) {
    // When the constructor copies, the engine does not clear the memory first.
    const block = keep === 0 ? NO_BYTES : new Uint8Array(cursor.bytes.subarray(0, keep));
    cursor.skip(length);
    return block;
  }
  const buffer = new ByteList({ limit: keep, expected: keep, memory });
  while (length > 0) {
    if (cursor.position + length > cursor.size || !await cursor.fill(1)) {
      throw new Damage("truncated");
    }
    if (staysInMember) refuseNextMember(cursor);
    const piece = cursor.bytes.subarray(0, length);
    buffer.add(piece);
    cursor.skip(piece.length);
    length -= piece.length;
  }
  return buffer.content;
}

function refuseNextMember(cursor: Cursor): void {
  if (cursor.isAtMemberStart && isVersionLine(cursor.bytes, 0)) throw wrongLength();
}

/**
 * Requires that a record ends after its block. Two line ends should follow, but some writers put one or none.
 * A member must also pass its checks, or go on with another record.
 *
 * An error that does not touch the record is returned, to be thrown after it. `isMidMember` says that the
 * record started within a member.
 */
export async function readEnding(cursor: Cursor, isMidMember: boolean): Promise<Error | undefined> {
  const most = cursor.isPacked ? Infinity : 2;
  let lineFeeds = 0;
  try {
    do {
      if ((lineFeeds += cursor.skipLineEnds(most - lineFeeds)) === most) return;
    } while (cursor.bytes.length === 0 && await cursor.fill(1, "member"));
    if (cursor.bytes.length === 0) return;
    await cursor.fill(MAGIC_SIZE, "member");
  } catch (error) {
    const isCorrupt = error instanceof Damage && error.code !== "truncated";
    if (isMidMember && lineFeeds >= 2 && !isCorrupt) return error as Error;
    throw error;
  }
  if (startsRecord(cursor.bytes)) return;
  // A flipped bit shows only at the end of its member.
  if (cursor.isPacked) await cursor.fill(LONGEST_DETOUR, "member");
  if (lineFeeds >= 2 && cursor.isMemberOver) {
    return new Damage("corrupt", "other bytes follow a record");
  }
  throw wrongLength();
}

/** Whether a record or the end of the member is `distance` bytes ahead, after any line ends. */
export async function isBoundary(cursor: Cursor, distance: number): Promise<boolean> {
  for (const end = distance + MOST_BYTES_OF_BLANK_LINES; distance < end; distance++) {
    if (cursor.bytes.length < distance + MAGIC_SIZE) await cursor.peek(distance + MAGIC_SIZE);
    const byte = cursor.bytes[distance];
    if (byte !== CR && byte !== LF) break;
  }
  return distance <= cursor.bytes.length && startsRecord(cursor.bytes, distance);
}

/** Refuses a block that ends between a CR and an LF of its ending. The cursor is right after that. */
export function checkEnding(cursor: Cursor, endingSize: number): void {
  if (endingSize % 2 === 0) return;
  const blockEnd = cursor.position - endingSize;
  if (isEnding(cursor.since(blockEnd - (endingSize === 1 ? 3 : 1)), 0)) throw wrongLength();
}

/**
 * A plain file has no checksum. So this looks for other signs that bytes were cut out of the record at `start`,
 * or put into it. The cursor is right after the record's ending, which has `endingSize` bytes.
 */
export async function checkPlainRecord(
  cursor: Cursor,
  { version, fields }: Header,
  start: number,
  endingSize: number,
): Promise<void> {
  const isAmbiguous = (name: string): boolean => new Set(fields.getAll(name)).size > 1;
  const holdsStart = (): boolean =>
    findLaterVersionLine(cursor.since(start)) < cursor.since(start).length;
  const repeatsStart = version.includes(MAGIC) ||
    (fields.getAll("WARC-Type").length > 1 && holdsStart());
  // A careless writer may repeat one field.
  const repeatsFields = isAmbiguous("WARC-Record-ID") ||
    SINGLE_FIELDS.filter(isAmbiguous).length > 1;
  if (repeatsStart || repeatsFields) {
    throw new Damage("corrupt", "the headers of two records are joined");
  }
  const isRegular = endingSize === ENDING_SIZE;
  // A stream may have nothing more for a long time.
  if ((isRegular && cursor.bytes.length === 0) || await isBoundary(cursor, 0)) return;
  if (!isRegular || endsInOtherRecord(cursor.since(start))) throw wrongLength();
}

/** Whether a record starts within the bytes of another, and has no ending of its own before theirs. */
function endsInOtherRecord(bytes: Uint8Array): boolean {
  for (let at = 0; (at += findLaterVersionLine(bytes.subarray(at))) < bytes.length;) {
    const size = measureRecord(bytes, at);
    if (size > 0 && at + size + 2 * ENDING_SIZE > bytes.length) return true;
  }
  return false;
}

function wrongLength(): Damage {
  return new Damage("corrupt", "a record does not end where its Content-Length says");
}
