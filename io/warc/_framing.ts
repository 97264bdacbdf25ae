/** Where records begin and end (WARC 1.1, "File and record model"). */

import { NO_BYTES } from "../../internal/bytes.ts";
import { readError } from "../source/_errors.ts";
import { Damage } from "../unpack/_damage.ts";
import { ByteBuffer } from "./_byte_buffer.ts";
import type { Cursor } from "./_cursor.ts";
import { decodeHeader, FieldList, findHeaderEnd, MAX_HEADER_SIZE } from "./_fields.ts";

const MAGIC = "WARC/";
export const MAGIC_SIZE = 5;
/** A flipped bit shows only at the end of its gzip member. We look this far for that end. */
export const LONGEST_SEARCH_FOR_DAMAGE = 0x1000000; // 16 MiB
/** A header that spans two chunks is copied in steps of this size. */
const HEADER_STEP = 4096;

/** Thrown for a header section past the limit. It does not know its source yet. */
class EndlessHeader extends Error {}

/** Turns the errors of this stage into those for users. Any other error is given back as it is. */
export function archiveError(error: unknown, name: string, place: string): unknown {
  if (error instanceof Damage) {
    return readError(name, `the archive is ${error.message} at ${place}`, error.cause);
  }
  if (!(error instanceof EndlessHeader)) return error;
  return new RangeError(`Cannot read ${name}: the header at ${place} is longer than 1 MiB`);
}

/** Whether `bytes` match the start of a record, up to their length. */
export function startsRecord(bytes: Uint8Array): boolean {
  for (let i = 0; i < MAGIC_SIZE && i < bytes.length; i++) {
    if (bytes[i] !== MAGIC.charCodeAt(i)) return false;
  }
  return true;
}

/** Skips line ends, and tells whether anything follows. Its first bytes are then buffered. */
export async function findRecord(cursor: Cursor): Promise<boolean> {
  do cursor.skipLineEnds(); while (cursor.bytes.length === 0 && await cursor.fill(1));
  if (cursor.bytes.length < MAGIC_SIZE) await cursor.fill(MAGIC_SIZE);
  return cursor.bytes.length > 0;
}

export async function readHeader(cursor: Cursor): Promise<FieldList> {
  if (!startsRecord(cursor.bytes)) throw new Damage("corrupt", "no record starts there");
  const end = findHeaderEnd(cursor.bytes.subarray(0, MAX_HEADER_SIZE));
  const section = end < 0 ? await collectHeader(cursor) : cursor.bytes.subarray(0, end);
  if (end >= 0) cursor.skip(end);
  return new FieldList(decodeHeader(section));
}

async function collectHeader(cursor: Cursor): Promise<Uint8Array> {
  const buffer = new ByteBuffer(MAX_HEADER_SIZE, HEADER_STEP);
  while (await cursor.fill(1)) {
    const before = buffer.length, fits = buffer.add(cursor.bytes.subarray(0, HEADER_STEP));
    const end = findHeaderEnd(buffer.content, Math.max(0, before - 3));
    cursor.skip((end < 0 ? buffer.length : end) - before);
    if (end >= 0) return buffer.content.subarray(0, end);
    if (!fits) throw new EndlessHeader();
  }
  throw new Damage("truncated");
}

export function blockLengthOf(headers: FieldList): number {
  const [length = "", ...others] = headers.getAll("Content-Length");
  if (/^\d+$/.test(length) && others.every((other) => other === length)) return Number(length);
  throw new Damage("corrupt", "a record has no valid Content-Length");
}

/** Passes a block of `length` bytes, and gives a copy of the first `keep` of them. */
export async function readBlock(
  cursor: Cursor,
  length: number,
  keep: number,
): Promise<Uint8Array<ArrayBuffer>> {
  if (length <= cursor.bytes.length) {
    // When the constructor copies, the engine does not clear the memory first.
    const block = keep === 0 ? NO_BYTES : new Uint8Array(cursor.bytes.subarray(0, keep));
    cursor.skip(length);
    return block;
  }
  const buffer = new ByteBuffer(keep);
  while (length > 0) {
    if (!await cursor.fill(1)) throw new Damage("truncated");
    const piece = cursor.bytes.subarray(0, length);
    buffer.add(piece);
    cursor.skip(piece.length);
    length -= piece.length;
  }
  return buffer.content;
}

/**
 * Requires that a record ends after its block. Two line ends should follow, but some writers put one or none.
 * In gzip, the member must also pass its checks, or go on with another record.
 *
 * An error that does not touch the record is returned, to be thrown after it. `isMidMember` says that the
 * record started within a member.
 */
export async function readEnding(cursor: Cursor, isMidMember: boolean): Promise<Error | undefined> {
  let lineFeeds = 0;
  try {
    do {
      lineFeeds += cursor.skipLineEnds();
      if (lineFeeds >= 2 && !cursor.isInGzip) return;
    } while (cursor.bytes.length === 0 && await cursor.fill(1, "member"));
    if (cursor.bytes.length === 0) return;
    await cursor.fill(MAGIC_SIZE, "member");
  } catch (error) {
    const isCorrupt = error instanceof Damage && error.kind !== "truncated";
    if (isMidMember && lineFeeds >= 2 && !isCorrupt) return error as Error;
    throw error;
  }
  if (startsRecord(cursor.bytes)) return;
  if (cursor.isInGzip) await cursor.skipMember(LONGEST_SEARCH_FOR_DAMAGE);
  if (lineFeeds >= 2 && cursor.isMemberOver) {
    return new Damage("corrupt", "other bytes follow a record");
  }
  throw new Damage("corrupt", "a record does not end where its Content-Length says");
}
