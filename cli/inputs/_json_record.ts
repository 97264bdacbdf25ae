/**
 * Takes the `html` of a JSON record straight from its bytes. That saves a trip to a string and back, which
 * would be half of the time of a digest.
 */

import { Buffer, isUtf8 } from "node:buffer";
import { unescape } from "./_unescape.ts";

const HTML_KEY = /"html"[ \t]*:[ \t]*"/;
/** The key is looked for in this many bytes. */
const HEAD_SIZE = 1024;
/** It stands for the page while `JSON.parse` checks the rest of the record. */
const STAND_IN = crypto.randomUUID();

/**
 * Gives the record of a line, with `html` in UTF-8. Those bytes are reused by the next call. Gives `null`
 * for any line that is bad or unusual, which is then left to `JSON.parse`.
 */
export function readRecord(bytes: Uint8Array): Record<string, unknown> | null {
  const line = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const key = HTML_KEY.exec(line.toString("latin1", 0, HEAD_SIZE));
  if (key === null || !isUtf8(line)) return null;
  const start = key.index + key[0].length;
  const page = unescape(line.subarray(start));
  // As bytes, a leading U+FEFF would be taken for a byte-order mark.
  if (page === null || page.text[0] === 0xef) return null;
  try {
    const record = JSON.parse(
      line.toString("utf8", 0, start) + STAND_IN + line.toString("utf8", start + page.end),
    );
    return record.html === STAND_IN ? { url: record.url, html: page.text } : null;
  } catch {
    return null;
  }
}
