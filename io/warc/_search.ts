/** The search for a record from any position in an archive. It serves `onDamage` and `shard`. */

import { Damage } from "../unpack/_damage.ts";
import { peekGzip } from "../unpack/_peek_gzip.ts";
import { BLOCK_HEADER_SIZE, findFirstBlock } from "../unpack/_zstd_frames.ts";
import { peekZstd } from "../unpack/_zstd_members.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { findHeaderEnd } from "./_fields.ts";
import {
  ENDING_SIZE,
  findLaterVersionLine,
  findRecord,
  isBoundary,
  isEnding,
  isVersionLine,
  LONGEST_HEADER,
  measureRecord,
  readBlock,
  readEnding,
  readHeader,
} from "./_framing.ts";
import { cursorOnRecords, type Packing } from "./_packing.ts";

const FIRST_BYTES = { plain: 0x57, gzip: 0x1f, zstd: 0x28 };
/** Room for the codes of a DEFLATE block, and for a few symbols. */
const GZIP_PROBE_SIZE = 512;

/**
 * An archive within a record shows verbatim only in a block that its compressor has left unpacked. These
 * are the largest such blocks, so a longer run of sound records belongs to the file itself. A plain file has
 * no such bound.
 */
const LONGEST_INNER_RUN = { plain: 0x10000, gzip: 0x10000, zstd: 0x20000 };

export interface Search {
  /** The kinds of start to look for. */
  readonly packings: readonly Packing[];
  /** The position before which the start must be. */
  readonly limit?: number;
  /** Whether records may reach from one member into the next, so that any member is a start. */
  readonly spansMembers?: boolean;
}

/**
 * Moves the cursor to the next bytes that look like the start of a record, and gives their packing. Each
 * look takes a bounded time. It stays within the cursor's member.
 */
export async function findStart(cursor: Cursor, search: Search): Promise<Packing | undefined> {
  const { packings, limit = Infinity, spansMembers = false } = search;
  const byFirstByte = new Uint8Array(256);
  packings.forEach(({ format }, index) => byFirstByte[FIRST_BYTES[format]] = index + 1);
  cursor.keepFrom = Infinity;
  while (cursor.position < limit) {
    const margin = await cursor.peek(LONGEST_HEADER + 1) ? LONGEST_HEADER : 0;
    const { bytes } = cursor;
    const end = Math.min(bytes.length - margin, limit - cursor.position);
    if (end === 0) break;
    let at = 0;
    let packing: Packing | undefined;
    let size = 0;
    for (; (at = findListed(bytes, at, end, byFirstByte)) < end; at++) {
      packing = packings[byFirstByte[bytes[at]] - 1];
      if (packing.format === "plain") {
        size = measureRecord(bytes, at);
        if (size > 0) break;
      } else if (packing.format === "zstd") {
        if (findFirstBlock(bytes, at) !== null) break;
      } else {
        const start = peekGzip(bytes, at, GZIP_PROBE_SIZE)?.output ?? null;
        if (mayStartMember(start, spansMembers)) break;
      }
    }
    cursor.skip(at);
    if (at === end) continue;
    // A plain record and a zstd frame may need more bytes than are buffered.
    const isConfirmed = packing!.format === "plain"
      ? await mayEndAt(cursor, size, search)
      : packing!.format === "gzip" || await mayStartFrame(cursor, packing!, spansMembers);
    if (isConfirmed) return packing;
    cursor.skip(1);
  }
  return undefined;
}

/** Within `findStart`, this loop makes each thread spend 50 ms on compiling that function. */
function findListed(bytes: Uint8Array, at: number, end: number, listed: Uint8Array): number {
  while (at < end && listed[bytes[at]] === 0) at++;
  return at;
}

async function mayStartFrame(
  cursor: Cursor,
  { dictionary }: Packing,
  spansMembers: boolean,
): Promise<boolean> {
  const block = findFirstBlock(cursor.bytes, 0)!;
  await cursor.peek(block.to + BLOCK_HEADER_SIZE);
  return mayStartMember(peekZstd(cursor.bytes, block, dictionary), spansMembers);
}

/** `start` has the first unpacked bytes. It is `null` after damage, and `undefined` if they are not known. */
function mayStartMember(start: Uint8Array | null | undefined, spansMembers: boolean): boolean {
  if (start === null || start === undefined || spansMembers) return start !== null;
  if (!isVersionLine(start, 0)) return false;
  const header = start.subarray(0, LONGEST_HEADER);
  const isHeaderCut = findLaterVersionLine(header) === header.length && findHeaderEnd(header) < 0;
  return isHeaderCut || measureRecord(header, 0) > 0;
}

async function mayEndAt(cursor: Cursor, distance: number, search: Search): Promise<boolean> {
  if (cursor.position + distance > cursor.size) return false;
  if (cursor.isPacked && distance > cursor.bytes.length) return search.spansMembers ?? false;
  if (distance > LONGEST_DETOUR || await isBoundary(cursor, distance)) return true;
  if (!isEnding(cursor.bytes, distance)) return false;
  if (search.packings.length === 1) return true;
  // The file may be packed, and show this record in an unpacked block. Then no ASCII leads to the next.
  await cursor.peek(distance + LONGEST_HEADER);
  const after = cursor.bytes.subarray(distance, distance + LONGEST_HEADER);
  const next = findLaterVersionLine(after);
  return next < after.length && after.subarray(0, next).every((byte) => byte < 0x80);
}

/** The records that follow each other from some start. */
export interface Run {
  /** Whether they go on for so long, or to the end of the file, that they cannot be within a record. */
  readonly isSure: boolean;
  /** The distance of each record's start from the first. */
  readonly starts: number[];
  /** The distance of the last sound record's end. */
  readonly size: number;
  /** The number of bytes that were looked at. */
  readonly work: number;
}

/** Follows the records from the cursor's position on, until they are sure. The cursor stays in place. */
export async function followRun(stored: Cursor, packing: Packing): Promise<Run> {
  const longestInner = LONGEST_INNER_RUN[packing.format];
  const isPacked = packing.format !== "plain";
  // A false member breaks within a few blocks, so a long one need not be read to its end.
  const most = isPacked ? 4 * longestInner : 2 * LONGEST_DETOUR;
  const ahead = stored.ahead(most);
  const cursor = cursorOnRecords(packing, ahead, 0);
  const starts: number[] = [];
  let size = 0;
  let spareEndings = 0;
  const run = (isSure: boolean): Run => ({ isSure, starts, size, work: cursor.position });
  try {
    for (let memberStart = 0; await findRecord(cursor);) {
      const { offset, position, isAtMemberStart } = cursor;
      if (starts.length === 0 && offset !== 0) return run(false);
      if (offset !== null) {
        starts.push(offset);
        memberStart = position;
      }
      const { length } = await readHeader(cursor, isPacked);
      if (cursor.position + length - memberStart > LONGEST_DETOUR) return run(false);
      await readBlock(cursor, length, 0, isPacked);
      if (await readEnding(cursor, !isAtMemberStart) !== undefined) return run(false);
      const end = cursor.offsetAfter(position);
      if (end === null) continue;
      size = end;
      if (!isPacked) {
        await findRecord(cursor);
        const before = spareEndings;
        spareEndings = Math.floor((cursor.position - end) / ENDING_SIZE);
        // An ending that the next record lacks is no habit of the writer. It has closed an outer record.
        if (spareEndings < before) return (starts.pop(), run(false));
      }
      if (end > longestInner) return run(true);
    }
    return run(starts.length > 0 && spareEndings === 0 && stored.failure === undefined);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return run(isPacked && error.code === "truncated" && await stored.peek(most + 1));
  } finally {
    cursor.close();
    // A decompressor on another thread may still be fetching stored bytes.
    await ahead.return();
  }
}

/**
 * Moves the cursor to the first start of a sure run before the position `limit`. The result does not depend
 * on where the search began, so two shards agree on it. It is "unsure" if false starts take too much time.
 */
export async function findSureStart(
  stored: Cursor,
  packing: Packing,
  limit: number,
): Promise<"found" | "none" | "unsure"> {
  /** A run that broke from one of its records breaks from each later one too. */
  const broken = new Set<number>();
  for (let work = 0; await findStart(stored, { packings: [packing], limit }); stored.skip(1)) {
    if (broken.delete(stored.position)) continue;
    if (work > 8 * (stored.position + 2 * LONGEST_DETOUR)) return "unsure";

    const run = await followRun(stored, packing);
    if (run.isSure) return "found";
    for (const start of run.starts.slice(1)) broken.add(stored.position + start);
    work += run.work;
  }
  if (stored.failure !== undefined) throw stored.failure.error;
  return "none";
}
