/** Writes archives for the tests. */

import { concat, fromUtf8, gzip, latin1, untilError, utf8 } from "../../support/bytes.ts";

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
