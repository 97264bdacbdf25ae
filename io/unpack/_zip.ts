/** The files in a ZIP file (PKWARE's APPNOTE 6.3.10), with ZIP64. */

import { littleEndian } from "../../internal/bytes.ts";
import { quote } from "../../internal/checks.ts";
import { readError, unsupported } from "../../internal/read_errors.ts";
import { type Chunks, Input } from "../source/_input.ts";
import type { Parts } from "../source/_parts.ts";
import { Damage } from "./_damage.ts";
import { Inflater } from "./_inflater.ts";
import { unpack } from "./_unpack.ts";

export interface ZipEntry {
  readonly name: string;
  /** Where its local header starts. */
  readonly offset: number;
  readonly storedSize: number;
  readonly isDeflated: boolean;
  readonly crc: number;
  /** Why it cannot be read. */
  readonly fault?: Error;
  /** Its bytes must end before this offset. */
  limit: number;
}

const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
const ENTRY = { signature: 0x02014b50, size: 46 };
const END = { signature: 0x06054b50, size: 22 };
const END_64 = { signature: 0x06064b50, size: 56 };
const LOCATOR_64 = { signature: 0x07064b50, size: 20 };
type Structure = typeof END;

const LONGEST_COMMENT = 0xffff;
const LARGEST_DIRECTORY = 0x4000000; // 64 MiB
/** A field with this value stands in the extra field for ZIP64. */
const MOVED = 0xffffffff;
const EXTRA_64 = 1;
const STORED = 0;
const DEFLATED = 8;
const IS_ENCRYPTED = 1;

/** The entries whose names match, in the order of the file. Only the central directory has their sizes. */
export async function listZip(parts: Parts, names: RegExp): Promise<ZipEntry[]> {
  const { directory, count, from } = await readDirectory(parts);
  const entries: ZipEntry[] = [];
  const misplaced: ZipEntry[] = [];
  let found = 0;
  for (let at = 0; at < directory.length; found++) {
    const entry = expect(parts, directory.subarray(at), ENTRY);
    const nameEnd = ENTRY.size + littleEndian(entry, 28, 2);
    const extraEnd = nameEnd + littleEndian(entry, 30, 2);
    at += extraEnd + littleEndian(entry, 32, 2);
    const name = new TextDecoder().decode(entry.subarray(ENTRY.size, nameEnd));
    if (at > directory.length) throw corrupt(parts);
    if (!names.test(name)) continue;

    const method = littleEndian(entry, 10, 2);
    const wide = findExtra(entry.subarray(nameEnd, extraEnd), EXTRA_64);
    let moved = 0;
    const [size, storedSize, offset] = [24, 20, 42].map((at) => littleEndian(entry, at, 4))
      .map((value) => value === MOVED ? littleEndian(wide, 8 * moved++, 8) : value);
    const isPlausible = offset + storedSize < parts.size &&
      (method !== STORED || size === storedSize);
    const lack = findLack(parts, entry[8], method);
    (isPlausible ? entries : misplaced).push({
      name,
      offset: isPlausible ? offset : 0,
      fault: lack ?? (isPlausible ? undefined : corrupt(parts)),
      storedSize,
      isDeflated: method === DEFLATED,
      crc: littleEndian(entry, 16, 4),
      limit: from,
    });
  }
  entries.sort((a, b) => a.offset - b.offset);
  // Entries that share their bytes could give the same records without end.
  for (let i = 1; i < entries.length; i++) entries[i - 1].limit = entries[i].offset;
  if ((found - count) % 0x10000 !== 0) throw corrupt(parts);
  return [...misplaced, ...entries];
}

function findLack({ name }: Parts, flags: number, method: number): Error | undefined {
  if (flags & IS_ENCRYPTED) return unsupported(name, "the zip file is encrypted");
  if (method === STORED || method === DEFLATED) return undefined;
  return unsupported(name, `the zip file uses compression method ${method}. Unzip it first`);
}

/**
 * Where the stored bytes of an entry start, if they can be read. The directory has no checksum, so this checks
 * the name. A wrong name or signature is a `fault`, which leaves the bytes readable.
 */
export async function findData(
  parts: Parts,
  { name, offset, storedSize, limit, fault }: ZipEntry,
): Promise<{ from?: number; fault?: Error }> {
  if (fault !== undefined) return { fault };
  const header = await parts.bytes(offset, offset + LOCAL_HEADER.size + 3 * name.length);
  const nameEnd = LOCAL_HEADER.size + littleEndian(header, 26, 2);
  const from = offset + nameEnd + littleEndian(header, 28, 2);
  const fits = from + storedSize <= limit;
  const isSound = fits && starts(header, LOCAL_HEADER) &&
    new TextDecoder().decode(header.subarray(LOCAL_HEADER.size, nameEnd)) === name;
  if (isSound) return { from };
  const reason = `the directory of the zip file is corrupt at the entry ${quote(name)}`;
  return {
    from: fits ? from : undefined,
    fault: readError(parts.name, reason, { code: "corrupt", offset }),
  };
}

/** The content of an entry, from its stored bytes. A wrong checksum is thrown at the end. */
export async function* unzip({ isDeflated, crc }: ZipEntry, stored: Chunks): Chunks {
  let found = 0;
  for await (const chunk of isDeflated ? unpack("deflate-raw", new Input(stored))! : stored) {
    found = Inflater.crc32(chunk, found);
    yield chunk;
  }
  if (found >>> 0 !== crc) throw new Damage("corrupt", "wrong checksum in the zip file");
}

async function readDirectory(
  parts: Parts,
): Promise<{ directory: Uint8Array; count: number; from: number }> {
  const tailStart = Math.max(0, parts.size - LOCATOR_64.size - END.size - LONGEST_COMMENT);
  const tail = await parts.bytes(tailStart, parts.size);
  let at = tail.length - END.size;
  const isEnd = (): boolean =>
    starts(tail.subarray(at), END) && at + END.size + littleEndian(tail, at + 20, 2) <= tail.length;
  while (at >= 0 && !isEnd()) at--;
  if (at < 0) {
    const reason = "it is a zip file, such as WACZ, that is truncated: its directory is missing";
    throw readError(parts.name, reason, { code: "truncated" });
  }
  let size = littleEndian(tail, at + 12, 4);
  let from = littleEndian(tail, at + 16, 4);
  let end = tailStart + at;
  let count = littleEndian(tail, at + 10, 2);
  const locator = tail.subarray(Math.max(0, at - LOCATOR_64.size), at);
  if (starts(locator, LOCATOR_64)) {
    end = littleEndian(locator, 8, 8);
    const wide = expect(parts, await parts.bytes(end, end + END_64.size), END_64);
    [count, size, from] = [32, 40, 48].map((at) => littleEndian(wide, at, 8));
  }
  if (from + size !== end) throw corrupt(parts);
  if (size > LARGEST_DIRECTORY) {
    throw readError(parts.name, "its zip directory is longer than 64 MiB", { code: "too-large" });
  }
  const directory = from < tailStart
    ? await parts.bytes(from, end)
    : tail.subarray(from - tailStart, end - tailStart);
  return { directory, count, from };
}

function findExtra(extras: Uint8Array, tag: number): Uint8Array {
  let at = 0;
  while (at < extras.length && littleEndian(extras, at, 2) !== tag) {
    at += 4 + littleEndian(extras, at + 2, 2);
  }
  return extras.subarray(at + 4);
}

function starts(bytes: Uint8Array, { signature, size }: Structure): boolean {
  return bytes.length >= size && littleEndian(bytes, 0, 4) === signature;
}

function expect(parts: Parts, bytes: Uint8Array, structure: Structure): Uint8Array {
  if (starts(bytes, structure)) return bytes;
  throw corrupt(parts);
}

function corrupt({ name }: Parts): Error {
  return readError(name, "the directory of the zip file is corrupt", { code: "corrupt" });
}
