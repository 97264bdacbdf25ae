/** The head of a stored HTTP message. `Headers` and `Response` would refuse many real ones. */

import { latin1 } from "../../internal/bytes.ts";
import type { HttpHead, WarcRecord } from "../warc.ts";
import { decodeHeader, FieldList, findHeaderEnd, MAX_HEADER_SIZE } from "./_fields.ts";

const STATUS_LINE = /^(?:\r?\n)?(?:HTTP\/\d(?:\.\d)?|ICY)[ \t]+(\d{3})(?!\d)/i;
const REQUEST_LINE = /^([A-Za-z-]+) [^\n]* HTTP\/\d(?:\.\d)?[ \r]*(?:\n|$)/;
const LONGEST_STATUS_START = 24;
export const HTTP_TYPE = /^application\/http\b/i;

export interface HttpMessage {
  readonly head: HttpHead;
  /** It is -1 if the head is past the limit. */
  readonly bodyStart: number;
  /** The block ends within the head. */
  readonly isHeadCut: boolean;
}

/** The message in a record's block, if its type allows one and its first line is right. */
export function parseHttp(
  { type, headers }: Pick<WarcRecord, "type" | "headers">,
  block: Uint8Array,
): HttpMessage | null {
  type = type.toLowerCase();
  if (type === "request") return parseRequest(block);
  if (type === "response") return parseResponse(block);
  if (type !== "revisit" && !HTTP_TYPE.test(headers.get("Content-Type") ?? "")) {
    return null;
  }
  return parseResponse(block) ?? parseRequest(block);
}

function parseRequest(block: Uint8Array): HttpMessage | null {
  const { text, end, isCut } = sectionAt(block, 0);
  const method = REQUEST_LINE.exec(text)?.[1];
  if (method === undefined) return null;
  const head = { status: null, method, headers: new FieldList(text) };
  return { head, bodyStart: end, isHeadCut: isCut };
}

function parseResponse(block: Uint8Array): HttpMessage | null {
  let start = 0;
  let status = statusAt(block, 0);
  if (status === null) return null;
  for (;;) {
    const { text, end, isCut } = sectionAt(block, start);
    // A crawler stores "100 Continue" and "103 Early Hints" in front of the real response.
    const next: number | null = status < 200 && end > 0 ? statusAt(block, end) : null;
    if (next === null) {
      return {
        head: { status, method: null, headers: new FieldList(text.trimStart()) },
        bodyStart: end,
        isHeadCut: isCut,
      };
    }
    start = end;
    status = next;
  }
}

function statusAt(block: Uint8Array, at: number): number | null {
  const match = STATUS_LINE.exec(latin1(block.subarray(at, at + LONGEST_STATUS_START)));
  return match === null ? null : Number(match[1]);
}

/** A block with no blank line is all head. */
function sectionAt(
  block: Uint8Array,
  start: number,
): { text: string; end: number; isCut: boolean } {
  const allowed = block.subarray(0, MAX_HEADER_SIZE);
  const found = findHeaderEnd(allowed, start);
  const { text } = decodeHeader(allowed.subarray(start, found < 0 ? undefined : found));
  const isCut = found < 0 && block.length <= MAX_HEADER_SIZE;
  return { text, end: isCut ? block.length : found, isCut };
}
