import { latin1 } from "../../internal/bytes.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import { Damage } from "../unpack/_damage.ts";

const SEMICOLON = 0x3b;
const LAST_CHUNK = "\r\n0\r\n\r\n";

/**
 * Joins the chunks of an HTTP body (RFC 9112, section 7.1). Gives `null` if the body does not start with a
 * chunk, as when a crawler has joined them and kept the header.
 */
export function unchunk(
  body: Uint8Array,
): { bytes: Uint8Array<ArrayBuffer>; damage?: Damage } | null {
  let line = readSizeLine(body, 0);
  if (line === null || line.end < 0) return null;
  if (!isChunkEnd(body, line) && latin1(body.subarray(-LAST_CHUNK.length)) !== LAST_CHUNK) {
    return null;
  }
  // Plain text may start with a number on a line. Only with a CRLF is that taken for a chunk that is cut short.
  if (line.end + line.size > body.length && body[line.end - 2] !== CR) return null;
  const joined = new Uint8Array(body.length);
  let length = 0;
  const result = (damage?: Damage): ReturnType<typeof unchunk> => ({
    bytes: joined.subarray(0, length),
    damage,
  });
  while (line !== null) {
    if (line.size === 0 && line.digits > 0 && (length > 0 || isChunkEnd(body, line))) {
      return result();
    }
    if (line.end < 0) return result(new Damage("truncated"));
    const data = body.subarray(line.end, line.end + line.size);
    joined.set(data, length);
    length += data.length;
    if (!isChunkEnd(body, line)) break;
    const next = body.indexOf(LF, line.end + line.size) + 1;
    line = readSizeLine(body, next === 0 ? body.length : next);
  }
  return result(new Damage("corrupt"));
}

interface SizeLine {
  readonly size: number;
  readonly digits: number;
  /** The index after the line, or -1 if the body ends first. */
  readonly end: number;
}

function readSizeLine(body: Uint8Array, start: number): SizeLine | null {
  let at = start;
  let size = 0;
  for (let digit; at < body.length && (digit = hexValue(body[at])) >= 0; at++) {
    size = 16 * size + digit;
  }
  const digits = at - start;
  while (body[at] === 0x20 || body[at] === 0x09) at++;
  if (at >= body.length) return { size, digits, end: -1 };
  if (digits === 0 || (body[at] !== SEMICOLON && !isLineEnd(body, at))) return null;
  return { size, digits, end: body.indexOf(LF, at) + 1 || -1 };
}

/** After the last chunk come trailer fields or a blank line. After any other comes a line end. */
function isChunkEnd(body: Uint8Array, { size, end }: SizeLine): boolean {
  if (size > 0) return isLineEnd(body, end + size);
  const lineEnd = body.indexOf(LF, end);
  const colon = body.indexOf(0x3a, end);
  return isLineEnd(body, end) || (colon > 0 && colon < lineEnd);
}

/** The end of the body counts too. */
function isLineEnd(body: Uint8Array, at: number): boolean {
  if (body[at] === CR) at++;
  return at >= body.length || body[at] === LF;
}

function hexValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? 10 + letter : -1;
}
