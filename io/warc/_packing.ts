/** How the records of an archive are stored. */

import { ByteList } from "../../internal/byte_list.ts";
import { littleEndian } from "../../internal/bytes.ts";
import { unsupported } from "../../internal/read_errors.ts";
import { type Chunks, Input } from "../source/_input.ts";
import { Damage } from "../unpack/_damage.ts";
import { readGzip } from "../unpack/_deflate_formats.ts";
import { Inflation, type Member, newMember } from "../unpack/_inflate.ts";
import { findFormat } from "../unpack/_signatures.ts";
import { UNPACK_FIRST } from "../unpack/_unpack_reading.ts";
import { unpack } from "../unpack/_unpack.ts";
import { findZstdLack, unpackFrames } from "../unpack/_zstd_members.ts";
import { Cursor } from "./_cursor.ts";
import { MAGIC_SIZE } from "./_framing.ts";

export interface Packing {
  readonly format: "plain" | "gzip" | "zstd";
  readonly dictionary?: Uint8Array;
}

export const PLAIN: Packing = { format: "plain" };

const GZIP_START = [0x1f, 0x8b, 8];
/** The skippable frame in which the WARC standard for zstd keeps a dictionary. */
const DICTIONARY_MAGIC = 0x184d2a5d;
const SKIPPABLE_HEADER_SIZE = 8;
/** The standard asks for 8 MiB. */
const LARGEST_DICTIONARY = 0x2000000; // 32 MiB

/** Looks at the start of an archive, and passes over a dictionary there. */
export async function readPacking(name: string, stored: Cursor): Promise<Packing> {
  await stored.fill(MAGIC_SIZE);
  if (isGzip(stored.bytes)) return { format: "gzip" };
  if (findFormat(stored.bytes) !== "zstd") return PLAIN;
  const hasDictionary = littleEndian(stored.bytes, 0, 4) === DICTIONARY_MAGIC;
  const lack = findZstdLack(hasDictionary);
  if (lack !== undefined) {
    // `zstd -d` does not find the dictionary in the file.
    const advice = hasDictionary ? "Read it with Node 22.19 or later, or with Bun" : UNPACK_FIRST;
    throw unsupported(name, `this runtime cannot unpack ${lack}. ${advice}`);
  }
  return { format: "zstd", dictionary: hasDictionary ? await readDictionary(stored) : undefined };
}

/** One wrong or missing byte still counts, so that the error is about damage. */
export function isGzip(head: Uint8Array): boolean {
  const matches = GZIP_START.filter((byte, i) => head[i] === byte).length;
  return matches >= 2 || (matches === 1 && head.length === 1);
}

/** A cursor on the records in the `stored` chunks, whose first byte has the offset `base`. */
export function cursorOnRecords(
  { format, dictionary }: Packing,
  stored: Chunks,
  base: number | null,
  member: Member = newMember(),
): Cursor {
  if (format === "plain") return new Cursor(stored, { base });
  const input = new Input(stored);
  if (format === "zstd") {
    return new Cursor(unpackFrames(input, member, dictionary), { base, member });
  }
  const inflation = new Inflation(readGzip, member);
  return new Cursor(inflation.chunks(input), { base, member, inflation });
}

async function readDictionary(stored: Cursor): Promise<Uint8Array> {
  await stored.fill(SKIPPABLE_HEADER_SIZE);
  const end = SKIPPABLE_HEADER_SIZE + littleEndian(stored.bytes, 4, 4);
  const tooLong = new Damage("corrupt", "its zstd dictionary is longer than 32 MiB");
  if (end > LARGEST_DICTIONARY) throw tooLong;
  if (Number.isNaN(end) || !await stored.fill(end)) throw new Damage("truncated");
  const content = new Uint8Array(stored.bytes.subarray(SKIPPABLE_HEADER_SIZE, end));
  const unpacked = new ByteList({ limit: LARGEST_DICTIONARY, expected: content.length });
  for await (
    const chunk of findFormat(content) === "zstd" ? unpack("zstd", Input.of(content))! : [content]
  ) {
    if (!unpacked.add(chunk)) throw tooLong;
  }
  stored.skip(end);
  return unpacked.content;
}
