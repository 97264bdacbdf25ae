/** Finds out how an archive is stored, and refuses other files. */

import { quote } from "../../internal/checks.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import type { Reading } from "../source/_pass.ts";
import { readError } from "../source/_errors.ts";
import { Input } from "../source/_input.ts";
import { readGzip } from "../unpack/_deflate_formats.ts";
import { inflate } from "../unpack/_inflate.ts";
import { findFormat, findFormatOrTar, TAR_HEADER_SIZE } from "../unpack/_signatures.ts";
import { addFormat, undoContentCodings, UNPACK_FIRST } from "../unpack/_unpack_reading.ts";
import { Cursor } from "./_cursor.ts";
import { latin1 } from "./_fields.ts";
import {
  archiveError,
  findRecord,
  LONGEST_SEARCH_FOR_DAMAGE,
  MAGIC_SIZE,
  startsRecord,
} from "./_framing.ts";

const GZIP_START = [0x1f, 0x8b, 8];
/** The skippable frame in which the WARC standard for zstd keeps a dictionary. */
const ZSTD_DICTIONARY = "\x5d\x2a\x4d\x18";

/** A cursor on the first record of a whole archive, or on the end of an empty one. */
export async function openArchive(reading: Reading): Promise<Cursor> {
  // A gzip coding may be the label of a stored ".gz" file, whose members we need. So it is left on.
  const isCodedAsGzip = /^(?:x-)?gzip$/.test(reading.contentCodings?.names.join() ?? "");
  const isNamedGzip = /\.gz\b/i.test(reading.name);
  const input = isCodedAsGzip ? reading.input : await undoContentCodings(reading, UNPACK_FIRST);
  const head = await input.peek((head) => head.length < MAGIC_SIZE);
  const hasLostMembers = isCodedAsGzip && isNamedGzip && !isGzip(head);
  let cursor = findFormat(head) === "zstd" && latin1(head.subarray(0, 4)) !== ZSTD_DICTIONARY
    ? new Cursor(addFormat(reading, input, "zstd", UNPACK_FIRST).pieces(Infinity), null)
    : cursorOn(reading, input, head, hasLostMembers ? null : 0);
  cursor.mayBePackedInTransit = isCodedAsGzip && !isNamedGzip;
  try {
    await cursor.fill(MAGIC_SIZE);
    if (cursor.isInGzip && findFormat(cursor.bytes) === "gzip") {
      cursor = cursorOn(reading, new Input(cursor.rest()), cursor.bytes, 0);
      await cursor.fill(MAGIC_SIZE);
    }
    if (findByteOrderMark(cursor.bytes)?.encoding === "utf-8") cursor.skip(3);
    await findRecord(cursor);
    if (startsRecord(cursor.bytes)) return cursor;
    throw readError(reading.name, await explain(cursor));
  } catch (error) {
    throw archiveError(error, reading.name, cursor.place);
  }
}

/** A cursor on a record that must start right at `offset`, where the input starts. */
export async function openRecord(reading: Reading, offset: number): Promise<Cursor> {
  const { input, name } = reading;
  const cursor = cursorOn(
    reading,
    input,
    await input.peek((head) => head.length < MAGIC_SIZE),
    offset,
  );
  const isFilled = await cursor.fill(MAGIC_SIZE).catch((error) => {
    throw archiveError(error, name, cursor.place);
  });
  if (isFilled && startsRecord(cursor.bytes)) return cursor;
  throw readError(
    name,
    `no record starts at offset ${offset}: the offset is wrong, or the archive is corrupt`,
  );
}

function cursorOn(reading: Reading, input: Input, head: Uint8Array, base: number | null): Cursor {
  if (!isGzip(head)) return new Cursor(input.pieces(Infinity), base);
  const member = { offset: 0 };
  return new Cursor(reading.adopt(inflate(readGzip, input, member)), base, member);
}

/** One wrong or missing byte still counts, so that the error is about damage. */
function isGzip(head: Uint8Array): boolean {
  const matches = GZIP_START.filter((byte, i) => head[i] === byte).length;
  return matches >= 2 || (matches === 1 && head.length === 1);
}

async function explain(cursor: Cursor): Promise<string> {
  await cursor.fill(TAR_HEADER_SIZE);
  const start = latin1(cursor.bytes.subarray(0, 24));
  const format = findFormatOrTar(cursor.bytes);
  if (start.startsWith("filedesc:")) return "it is an ARC file. Convert it to WARC first";
  if (start.startsWith(ZSTD_DICTIONARY)) return `it is zstd with a dictionary. ${UNPACK_FIRST}`;
  if (format === "zip") return "it is a zip file, such as WACZ. Extract its WARC files first";
  if (format?.startsWith("UTF")) return `it is ${format} text, and not a WARC archive`;
  if (format !== undefined) {
    return `it holds ${format} data, and not a WARC archive. ${UNPACK_FIRST}`;
  }
  if (cursor.isInGzip) await cursor.skipMember(LONGEST_SEARCH_FOR_DAMAGE);
  return `it is not a WARC archive: it starts with ${quote(start)}`;
}
