/**
 * Takes the `html` of a JSON record straight from its bytes. That saves a trip to a string and back, which
 * would be half of the time of a digest.
 */

import { Buffer, isUtf8 } from "node:buffer";

const QUOTE = 0x22, BACKSLASH = 0x5c, LETTER_U = 0x75;
const HTML_KEY = /"html"[ \t]*:[ \t]*"/;
/** The key is looked for in this many bytes. */
const HEAD_SIZE = 1024;
/** It stands for the page while `JSON.parse` checks the rest of the record. */
const STAND_IN = crypto.randomUUID();

const ESCAPED = new Uint8Array(256);
for (const letter of '"\\/bfnrt') {
  ESCAPED[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);
}

let scratch = Buffer.alloc(0);

/**
 * Gives the record of a line, with `html` in UTF-8. Those bytes are reused by the next call. Gives `null`
 * for any line that is bad or unusual, which is then left to `JSON.parse`.
 */
export function readRecord(bytes: Uint8Array): { url: unknown; html: Uint8Array } | null {
  const line = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const key = HTML_KEY.exec(line.toString("latin1", 0, HEAD_SIZE));
  if (key === null || !isUtf8(line)) return null;
  if (scratch.length < line.length) scratch = Buffer.alloc(2 * line.length);
  const start = key.index + key[0].length, page = unescape(line, start, scratch);
  // As bytes, a leading U+FEFF would be taken for a byte-order mark.
  if (page === null || scratch[0] === 0xef) return null;
  try {
    const record = JSON.parse(
      line.toString("utf8", 0, start) + STAND_IN + line.toString("utf8", page.end),
    );
    return record.html === STAND_IN
      ? { url: record.url, html: scratch.subarray(0, page.size) }
      : null;
  } catch {
    return null;
  }
}

/** Copies the JSON string at `at` to `out`. Gives the place of its closing quote, and the size of the copy. */
function unescape(line: Buffer, at: number, out: Buffer): { end: number; size: number } | null {
  const from = new DataView(line.buffer, line.byteOffset, line.length),
    to = new DataView(out.buffer);
  let size = 0;
  while (at < line.length) {
    if (at + 4 <= line.length) {
      const word = from.getInt32(at, true), marks = markSpecialBytes(word);
      const plain = marks === 0 ? 4 : (31 - Math.clz32(marks & (~marks + 1))) >> 3;
      to.setInt32(size, word, true);
      at += plain;
      size += plain;
      if (marks === 0) continue;
    }
    const byte = line[at++];
    if (byte === QUOTE) return { end: at - 1, size };
    if (byte < 0x20) return null;
    if (byte !== BACKSLASH) out[size++] = byte;
    else if (ESCAPED[line[at]] > 0) out[size++] = ESCAPED[line[at++]];
    else {
      const start = at - 1;
      for (at = start; line[at] === BACKSLASH && line[at + 1] === LETTER_U;) at += 6;
      const text = readUnits(line, start, at);
      if (text === null) return null;
      size += out.write(text, size);
    }
  }
  return null;
}

/** Sets the top bit of the first byte that is a quote, a backslash or a control character. */
function markSpecialBytes(word: number): number {
  const quotes = word ^ 0x22222222, backslashes = word ^ 0x5c5c5c5c;
  return ((quotes - 0x01010101) | (backslashes - 0x01010101) | (word - 0x20202020)) & ~word &
    0x80808080;
}

/** The text of a run of `\\uXXXX`, or `null` if it is not well-formed. */
function readUnits(line: Buffer, start: number, end: number): string | null {
  try {
    const text = JSON.parse(`"${line.toString("latin1", start, end)}"`);
    return start < end && text.isWellFormed() ? text : null;
  } catch {
    return null;
  }
}
