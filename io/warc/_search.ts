/** The search for a record from any position in an archive. It serves `onDamage` and `shard`. */

import { littleEndian } from "../../internal/bytes.ts";
import { Damage } from "../unpack/_damage.ts";
import { peekGzip } from "../unpack/_peek_gzip.ts";
import { peekZstd } from "../unpack/_zstd_members.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { findHeaderEnd } from "./_fields.ts";
import {
  ENDING_SIZE,
  findLaterVersionLine,
  findRecord,
  isBoundary,
  isVersionLine,
  parseHeader,
  readBlock,
  readEnding,
  readHeader,
} from "./_framing.ts";
import { cursorOnRecords, type Packing } from "./_packing.ts";

const FIRST_BYTES = { plain: 0x57, gzip: 0x1f, zstd: 0x28 };
/** The search does not find a record whose header is longer. */
const LONGEST_HEADER = 0x8000; // 32 KiB
/** Room for the codes of a DEFLATE block, and for a few symbols. */
const GZIP_PROBE_SIZE = 512;
const TWO_CRLFS = 0x0a0d0a0d;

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
  /** Whether records reach from one member into the next, so that any member is a start. */
  readonly spansMembers?: boolean;
}

/**
 * Moves the cursor to the next bytes that look like the start of a record, and gives their packing. Each
 * look takes a bounded time. It stays within the cursor's member.
 */
export async function findStart(cursor: Cursor, search: Search): Promise<Packing | undefined> {
  const { packings, limit = Infinity, spansMembers = false } = search;
  const byFirstByte = new Array<Packing | undefined>(256).fill(undefined);
  for (const packing of packings) byFirstByte[FIRST_BYTES[packing.format]] = packing;
  cursor.keepFrom = Infinity;
  while (cursor.position < limit) {
    const margin = await cursor.peek(LONGEST_HEADER + 1) ? LONGEST_HEADER : 0, { bytes } = cursor;
    const end = Math.min(bytes.length - margin, limit - cursor.position);
    if (end === 0) break;
    let at = 0, packing: Packing | undefined, plainSize = 0;
    for (; at < end; at++) {
      if ((packing = byFirstByte[bytes[at]]) === undefined) continue;
      const isStart = packing.format === "plain"
        ? (plainSize = measurePlainRecord(bytes, at)) > 0
        : mayStartMember(packing, bytes, at, spansMembers);
      if (isStart) break;
    }
    cursor.skip(at);
    if (at === end) continue;
    if (packing!.format !== "plain" || await mayEndAt(cursor, plainSize, spansMembers)) {
      return packing;
    }
    cursor.skip(1);
  }
  return undefined;
}

function mayStartMember(
  { format, dictionary }: Packing,
  bytes: Uint8Array,
  at: number,
  spansMembers: boolean,
): boolean {
  const start = format === "gzip"
    ? peekGzip(bytes, at, GZIP_PROBE_SIZE)?.output ?? null
    : peekZstd(bytes, at, dictionary);
  if (start === null || start === undefined || spansMembers) return start !== null;
  if (!isVersionLine(start, 0)) return false;
  const header = start.subarray(0, LONGEST_HEADER);
  const isHeaderCut = findHeaderEnd(header) < 0 && findLaterVersionLine(header) === header.length;
  return isHeaderCut || measurePlainRecord(header, 0) > 0;
}

/** The size of the header at `at` and of its block, or 0. */
function measurePlainRecord(bytes: Uint8Array, at: number): number {
  if (!isVersionLine(bytes, at)) return 0;
  const rest = bytes.subarray(at, at + LONGEST_HEADER);
  // Stopping at the next version line keeps the search linear.
  const size = findHeaderEnd(rest.subarray(0, findLaterVersionLine(rest)));
  if (size < 0) return 0;
  const { fields, length } = parseHeader(rest.subarray(0, size));
  return fields.get("WARC-Type") === null ? 0 : size + length || 0;
}

async function mayEndAt(cursor: Cursor, distance: number, spansMembers: boolean): Promise<boolean> {
  if (cursor.position + distance > cursor.size) return false;
  if (cursor.isPacked && distance > cursor.bytes.length) return spansMembers;
  return distance > LONGEST_DETOUR || await isBoundary(cursor, distance);
}

/** The records that follow each other from some start. */
export interface Run {
  /** Whether they go on for so long, or to the end of the file, that they cannot be within a record. */
  readonly isSure: boolean;
  /** The distance of each record's start from the first. */
  readonly starts: number[];
  /** If the ending of an outer record follows them, the distance of that. */
  readonly innerSize?: number;
  /** The number of bytes that were looked at. */
  readonly work: number;
}

/** Follows the records from the cursor's position on, for at most `most` bytes. The cursor stays in place. */
export async function followRun(stored: Cursor, packing: Packing, most: number): Promise<Run> {
  const longestInner = LONGEST_INNER_RUN[packing.format];
  await stored.peek(longestInner + ENDING_SIZE);
  const ahead = stored.ahead(most), cursor = cursorOnRecords(packing, ahead, 0);
  const starts: number[] = [];
  const run = (isSure: boolean, innerSize?: number): Run => ({
    isSure,
    starts,
    innerSize,
    work: cursor.position,
  });
  try {
    for (let memberStart = 0; await findRecord(cursor);) {
      const { offset, position, isAtMemberStart } = cursor;
      if (starts.length === 0 && offset !== 0) return run(false);
      if (offset !== null) {
        starts.push(offset);
        memberStart = position;
      }
      const { length } = await readHeader(cursor, false);
      if (cursor.position + length - memberStart > LONGEST_DETOUR) return run(false);
      await readBlock(cursor, length, 0, false);
      if (await readEnding(cursor, !isAtMemberStart) !== undefined) return run(false);
      const end = cursor.offsetAfter(position);
      if (end === null) continue;
      if (end > longestInner) return run(true);

      if (littleEndian(stored.bytes, end, ENDING_SIZE) === TWO_CRLFS) return run(false, end);
    }
    return run(starts.length > 0 && stored.failure === undefined);
  } catch (error) {
    if (error instanceof Damage) return run(false);
    throw error;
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

    const run = await followRun(stored, packing, 2 * LONGEST_DETOUR);
    if (run.isSure) return "found";
    for (const start of run.starts.slice(1)) broken.add(stored.position + start);
    work += run.work;
  }
  if (stored.failure !== undefined) throw stored.failure.error;
  return "none";
}
