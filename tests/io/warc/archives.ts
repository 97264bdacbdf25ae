/** Writes archives for the tests. */

import { Xoshiro256PlusPlus } from "../../../mod.ts";
import { hasZstd, zlib } from "../../support/platform.ts";
import {
  concat,
  cut,
  fromUtf8,
  gzip,
  latin1,
  toHex,
  untilError,
  utf8,
} from "../../support/bytes.ts";

const bytesOf = (content) => typeof content === "string" ? utf8(content) : content;

/** A record. A field that is `null` is left out. */
export function record(type, block, fields = {}, { version = "1.1", ending = "\r\n\r\n" } = {}) {
  block = bytesOf(block);
  const lines = Object.entries({
    "WARC-Type": type,
    "WARC-Target-URI": "http://a.example/",
    "Content-Length": block.length,
    ...fields,
  }).filter(([, value]) => value !== null).map(([name, value]) => `${name}: ${value}\r\n`);
  return concat(utf8(`WARC/${version}\r\n${lines.join("")}\r\n`), block, utf8(ending));
}

/** An HTTP response. Each of `headers` is a whole line, in Latin-1. */
export const http = (body, headers = ["Content-Type: text/html"], status = "200 OK") =>
  concat(latin1([`HTTP/1.1 ${status}`, ...headers, "", ""].join("\r\n")), bytesOf(body));

export const response = (...parts) => record("response", http(...parts));

export const chunked = (...pieces) =>
  concat(
    ...[...pieces, ""].map(bytesOf).flatMap((
      piece,
    ) => [utf8(`${piece.length.toString(16)}\r\n`), piece, utf8("\r\n")]),
  );

export const membersOf = (records) => Promise.all(records.map((bytes) => gzip(bytes)));

/** Where each part starts when they are joined, and then the end. */
export const offsetsOf = (parts) =>
  parts.reduce((starts, part) => (starts.push(starts.at(-1) + part.length), starts), [0]);

/** The blocks as text, and the error that follows them or `null`. */
export async function blocksOf(records) {
  const [seen, error] = await untilError(records);
  return [seen.map((record) => fromUtf8(record.block())), error];
}

/** Records of up to `most` bytes, which pack to about half. Record `i` has the URL `r:i`. */
export function someRecords(count, most, seed = 1) {
  const random = new Xoshiro256PlusPlus(seed);
  return Array.from({ length: count }, (_, i) => {
    const text = toHex(random.nextBytes(new Uint8Array(random.nextInt(most >> 1))));
    return record("resource", `<p>${i}\n\n${text}`, { "WARC-Target-URI": `r:${i}` });
  });
}

const ZSTD_CHECKSUM = { 201: 1 };
export const toFrame = (bytes, dictionary?) =>
  new Uint8Array(zlib.zstdCompressSync(bytes, { params: ZSTD_CHECKSUM, dictionary }));

/** The ways to store records one by one that this runtime can read. */
export const PACKINGS = {
  plain: (records) => records,
  gzip: membersOf,
  ...hasZstd && { zstd: (records) => records.map((bytes) => toFrame(bytes)) },
};

/** A gzip member whose blocks are not packed, so that `bytes` show in it. */
export async function storedMember(bytes) {
  const blocks = cut(bytes, 0xffff).flatMap((block, i, all) => {
    const size = [block.length & 255, block.length >> 8];
    return [[Number(i === all.length - 1), ...size, ...size.map((byte) => 255 - byte)], block];
  });
  return concat([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3], ...blocks, (await gzip(bytes)).subarray(-8));
}

/** All that a user can see of a record. */
export const summaryOf = (
  record,
) => [record.offset, record.length, record.version, [...record.headers], record.block()];
