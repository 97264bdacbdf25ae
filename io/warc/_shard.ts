/**
 * A shard starts at the first sure record in its byte range, and ends where the next shard starts. Both
 * shards find that place by the same search. The earlier one then checks it, by arriving there.
 */

import { unsupported } from "../../internal/read_errors.ts";
import type { Parts } from "../source/_parts.ts";
import type { Shard } from "../source/_shard.ts";
import { Damage } from "../unpack/_damage.ts";
import { peekGzip } from "../unpack/_peek_gzip.ts";
import { Archive } from "./_archive.ts";
import { Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { findRecord, isVersionLine, readBlock, readEnding, readHeader } from "./_framing.ts";
import { cursorOnRecords, type Packing, readPacking } from "./_packing.ts";
import { findSureStart } from "./_search.ts";

export interface ArchiveShard extends Shard {
  /** With it, a shard that cannot be sure of its end reads on to the end of the file, and calls this. */
  onReadsRest?(): void;
}

export interface Range extends Pick<ArchiveShard, "onReadsRest"> {
  readonly from: number;
  /** It becomes `Infinity` when the shard reads the rest. */
  to: number;
}

/** The bytes of one archive within a file. */
interface Region {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

const HEAD_SIZE = 0x1000; // 4 KiB
/** Each shard looks at the first member. It reads at most this share of the file for that. */
const SHARE_FOR_FIRST_MEMBER = 256;

/** The bounds are rounded up, so that the first byte is always in the first shard. */
export function rangeOf(shard: ArchiveShard | undefined, size: number): Range {
  if (shard === undefined) return { from: 0, to: size };
  const { index, count, onReadsRest } = shard;
  const [from, to] = [index, index + 1n].map((i) =>
    Number((BigInt(size) * i + count - 1n) / count)
  );
  return { from, to, onReadsRest };
}

/** The part of an archive that belongs to `range`, if any does. */
export async function openShard(
  parts: Parts,
  region: Region,
  range: Range,
): Promise<Archive | undefined> {
  const from = Math.max(range.from, region.from);
  const to = Math.min(range.to, region.to);
  if (from >= to) return undefined;
  const isFirst = from === region.from;
  const isLast = to === region.to;
  const packing = isFirst && isLast ? undefined : await findPackingToSplit(parts, region);
  let end = packing === undefined ? region.to : to;
  const archive = new Archive(region.name, cursorAt(parts, region, from, () => end));
  if (packing === undefined) return isFirst ? archive : undefined;

  const unsure = (): Error =>
    unsupported(
      region.name,
      `a shard cannot be sure where a record starts after offset ${
        isLast ? from : to
      }. A record may hold ` +
        "another archive there. Read the file without shards",
    );
  if (!isFirst) {
    const start = await findSureStart(archive.stored, packing, to - from);
    if (start === "unsure") throw unsure();
    if (start === "none") return void archive.close();
    archive.restart(packing);
  }
  if (isLast) return archive;

  function onMissed(): void {
    if (range.onReadsRest === undefined) throw unsure();
    end = range.to = Infinity;
    range.onReadsRest();
  }
  const next = cursorAt(parts, region, to);
  const start = await findSureStart(next, packing, Infinity).finally(() => next.close());
  end = start === "found" ? next.offset! : region.to;
  if (start === "found") archive.end = { offset: end, onMissed };
  if (start === "unsure") onMissed();
  return archive;
}

/** A cursor on the stored bytes. Those before the offset `wanted()` are fetched at once. */
function cursorAt(parts: Parts, region: Region, base: number, wanted?: () => number): Cursor {
  const reopen = (position: number): ReturnType<Parts["onward"]> =>
    parts.onward(base + position, region.to, wanted);
  return new Cursor(reopen(0), { base, size: region.to - base, reopen });
}

/** Gives `undefined` if the archive does not start with a record, or its first member holds many. */
async function findPackingToSplit(parts: Parts, region: Region): Promise<Packing | undefined> {
  const stored = cursorAt(parts, region, region.from, () => region.from + HEAD_SIZE);
  try {
    await stored.fill(HEAD_SIZE);
    const head = stored.bytes.slice(0, HEAD_SIZE);
    const packing = await readPacking(region.name, stored);
    if (packing.format === "plain") return isVersionLine(head, 0) ? packing : undefined;
    if (packing.format === "gzip") {
      const member = peekGzip(head, 0, HEAD_SIZE);
      if (member === null || !isVersionLine(member.output, 0)) return undefined;
    }
    const share = Math.floor((region.to - region.from) / SHARE_FOR_FIRST_MEMBER);
    const look = Math.min(Math.max(HEAD_SIZE, share), LONGEST_DETOUR);
    return await startsWithSharedMember(stored, packing, look) ? undefined : packing;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  } finally {
    stored.close();
  }
}

/** Whether the first member holds a second record within `look` bytes, and goes on after those. */
async function startsWithSharedMember(
  stored: Cursor,
  packing: Packing,
  look: number,
): Promise<boolean> {
  const ahead = stored.ahead(look);
  const cursor = cursorOnRecords(packing, ahead, 0);
  try {
    await findRecord(cursor);
    const { length } = await readHeader(cursor, false);
    if (length > look + cursor.bytes.length) return false;
    await readBlock(cursor, length, 0, false);
    await readEnding(cursor, false);
    if (cursor.bytes.length === 0) return false;
    await cursor.peek(LONGEST_DETOUR);
    return !cursor.isMemberOver;
  } catch (error) {
    if (error instanceof Damage) return false;
    throw error;
  } finally {
    cursor.close();
    await ahead.return();
  }
}
