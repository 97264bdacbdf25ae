/** The parts of a MIME message (RFC 2045 and RFC 2046), and their bodies. */

import { fromBase64, latin1 } from "../../internal/bytes.ts";
import { decodeHeader, FieldList, findHeaderEnd } from "../../io/warc/_fields.ts";

const LF = 0x0a;
const CR = 0x0d;
const EQUALS = 0x3d;
const BOUNDARY = /;\s*boundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/i;
const DEEPEST = 8;

export interface MimePart {
  readonly headers: FieldList;
  /** As it is stored. */
  readonly body: Uint8Array<ArrayBuffer>;
  /** The message ends within this part, so later parts may be lost too. */
  readonly isCut: boolean;
}

export function toPart(bytes: Uint8Array<ArrayBuffer>, isCut: boolean): MimePart {
  const hasHeaders = bytes[0] !== CR && bytes[0] !== LF;
  const found = hasHeaders ? findHeaderEnd(bytes) : bytes.indexOf(LF) + 1;
  const end = found < 0 ? bytes.length : found;
  // `FieldList` skips a first line, which is the status in HTTP.
  const headers = new FieldList(`\n${decodeHeader(bytes.subarray(0, end)).text}`);
  return { headers, body: bytes.subarray(end), isCut };
}

/** The parts that hold no other parts, in order. */
export function* leavesOf(part: MimePart, depth: number = 0): Generator<MimePart> {
  const type = part.headers.get("Content-Type") ?? "";
  const [, quoted, bare] = /^\s*multipart\//i.test(type) && BOUNDARY.exec(type) || [];
  const boundary = quoted ?? bare;
  if (boundary === undefined || depth === DEEPEST) return yield part;
  for (const inner of split(part.body, `--${boundary}`)) yield* leavesOf(inner, depth + 1);
}

function* split(body: Uint8Array<ArrayBuffer>, delimiter: string): Generator<MimePart> {
  let start: number | undefined;
  for (let at = 0, next; at < body.length; at = next) {
    next = body.indexOf(LF, at) + 1 || body.length;
    if (body[at] !== 0x2d || body[at + 1] !== 0x2d) continue;
    const line = latin1(body.subarray(at, next)).trimEnd();
    const isLast = line === `${delimiter}--`;
    if (!isLast && line !== delimiter) continue;
    // The line end before a delimiter belongs to the delimiter.
    if (start !== undefined) {
      yield toPart(body.subarray(start, at - (body[at - 2] === CR ? 2 : 1)), false);
    }
    if (isLast) return;
    start = next;
  }
  yield toPart(body.subarray(start ?? body.length), true);
}

/** It throws if the body is not Base64, although its header says so. */
export function decodeBody({ headers, body, isCut }: MimePart): Uint8Array<ArrayBuffer> {
  const coding = headers.get("Content-Transfer-Encoding")?.toLowerCase();
  if (coding === "quoted-printable") return decodeQuotedPrintable(body);
  if (coding !== "base64") return body.slice();
  const text = latin1(body).replace(/\s+/g, "");
  return fromBase64(isCut ? text.slice(0, text.length - text.length % 4) : text);
}

function decodeQuotedPrintable(body: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(body.length);
  let size = 0;
  for (let at = 0; at < body.length; at++) {
    if (body[at] !== EQUALS) {
      bytes[size++] = body[at];
      continue;
    }
    const digits = String.fromCharCode(body[at + 1], body[at + 2]);
    if (/^[\da-f]{2}$/i.test(digits)) {
      bytes[size++] = parseInt(digits, 16);
      at += 2;
      continue;
    }
    // A sign at the end of a line joins the next line. Blanks may have been added after it.
    let end = at + 1;
    while (body[end] === 0x20 || body[end] === 0x09 || body[end] === CR) end++;
    if (body[end] === LF) at = end;
    else bytes[size++] = EQUALS;
  }
  return bytes.subarray(0, size);
}
