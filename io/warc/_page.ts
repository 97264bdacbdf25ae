import { latin1, NO_BYTES } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { extractMimeType } from "../../internal/mime_type.ts";
import { isZlibHeader } from "../unpack/_deflate_formats.ts";
import { findFileType } from "../unpack/_file_types.ts";
import { findFormat, isText } from "../unpack/_signatures.ts";
import type { ArchivedRecord, WarcPage } from "../warc.ts";
import { HTTP_TYPE } from "./_http.ts";
import { findMissingPart, isHeadCut } from "./_missing_part.ts";
import { StoredRecord } from "./_record.ts";

const HTML_TYPES = ["text/html", "application/xhtml+xml"];
/** The MIME Sniffing standard treats these as an unknown type. */
const UNKNOWN_TYPES = ["unknown/unknown", "application/unknown"];

/** The tags by which that standard knows HTML, with `meta`, `link`, and an XML declaration before `html`. */
const HTML_START =
  /^\s*(?:<(?:!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p|meta|link)[\s>/]|<!--|<\?xml[^]*<(?:!doctype )?html[\s>])/i;
/** A page of HTTP/0.9 has nothing but its tags to show its type, and may start with any of them. */
const OLD_TAG =
  /^(?:!doctype\s+html|html|head|header|title|nextid|isindex|base|meta|link|style|script|body|frameset|iframe|h[1-6]|p|br|hr|div|span|center|pre|listing|xmp|plaintext|address|blockquote|[oud]l|li|d[td]|dir|menu|table|form|img|a|b|i|u|tt|em|strong|font)$/i;
const FIRST_TAG = /<(!doctype\s+\w+|[a-z]\w*)[\s>/]/i;
const SNIFFED_SIZE = 1445;
const LESS_THAN = 0x3c;
/** Packed bytes and images hardly ever have one of these. */
const MARKUP =
  /<(?:!doctype|\/?(?:html|head|body|title|meta|script|div|table|font|span)\b)|<\/[abip]>/i;
const BINARY_TYPE =
  /^(?:(?:image|audio|video|font)\/|application\/(?:pdf|zip|msword|vnd\.(?:ms|open)))/i;

/** Takes a record type in lower case. */
export function mayHoldPage(type: string): boolean {
  return type === "response" || type === "resource";
}

/** The page in a response or a resource, if there is one. */
export async function toPage(record: StoredRecord): Promise<WarcPage<ArchivedRecord> | null> {
  const { http } = record;
  if (http !== null && !(http.status !== null && http.status >= 200 && http.status < 300)) {
    return null;
  }
  // A response of HTTP/0.9 has no head, though its record says that it holds HTTP.
  const types = (http ?? record).headers.getAll("Content-Type")
    .filter((type) => http !== null || !HTTP_TYPE.test(type));
  const contentType = types.length === 0 ? null : types.join(", ");
  const { essence, charset } = extractMimeType(contentType ?? "") ?? {};
  const isSaidToBeHtml = HTML_TYPES.includes(essence ?? "") || mayHaveBeenHtml(record, essence);
  if (!isSaidToBeHtml && essence !== undefined && !UNKNOWN_TYPES.includes(essence)) return null;

  let { bytes, damage, isPassedOver } = await StoredRecord.unpack(record);
  const isHeadless = http === null && record.type.toLowerCase() === "response";
  if (!isSaidToBeHtml && !startsAsHtml(bytes, isHeadless)) return null;
  // Nearly every page starts with "<".
  if (bytes[0] !== LESS_THAN && findFileType(bytes) !== undefined) return null;
  const isUtf16 = /^utf-?16/i.test(charset ?? "");
  const content = isSaidToBeHtml && !isUtf16 ? classify(bytes, record) : "text";
  if (content === "other") return null;
  if (content === "packed") {
    damage ??= StoredRecord.error(record, "its body is packed, but not as its headers say", {
      code: "unsupported",
    });
  }
  return {
    url: record.url ?? "",
    html: isPassedOver || content === "packed" ? NO_BYTES : bytes,
    contentType,
    record,
    damage: damage ?? findMissingPart(record, bytes.length),
  };
}

/** What a body that was sent as HTML really is. */
function classify(bytes: Uint8Array, { http, headers }: StoredRecord): "text" | "packed" | "other" {
  if (bytes[0] === LESS_THAN || bytes.length === 0) return "text";
  const format = findFormat(bytes);
  if (format?.startsWith("UTF")) return "text";
  if (format !== undefined) return format === "zip" || format === "7z" ? "other" : "packed";
  const start = bytes.subarray(0, SNIFFED_SIZE);
  const identified = headers.get("WARC-Identified-Payload-Type");
  if (MARKUP.test(latin1(start).replaceAll("\0", ""))) return "text";
  if (BINARY_TYPE.test(identified ?? "")) return "other";
  if (isText(start)) return "text";
  const isPacked = http?.headers.get("Content-Encoding") || isZlibHeader(bytes[0], bytes[1]);
  return isPacked ? "packed" : "other";
}

function startsAsHtml(bytes: Uint8Array, isHeadless: boolean): boolean {
  const decoder = new TextDecoder(findByteOrderMark(bytes)?.encoding);
  const start = decoder.decode(bytes.subarray(0, SNIFFED_SIZE));
  if (HTML_START.test(start)) return true;
  const mayBeOldPage = isHeadless && isText(bytes) && !/^\s*(?:\{|\[\s*["{[]|<\?xml)/.test(start);
  return mayBeOldPage && OLD_TAG.test(FIRST_TAG.exec(start)?.[1] ?? "");
}

/** A cut head may have lost its type, or the end of it. */
function mayHaveBeenHtml(record: StoredRecord, essence: string | undefined): boolean {
  return isHeadCut(record) && HTML_TYPES.some((type) => type.startsWith(essence ?? ""));
}
