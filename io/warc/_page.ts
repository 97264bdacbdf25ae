import { NO_BYTES } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { extractMimeType } from "../../internal/mime_type.ts";
import type { WarcPage } from "../warc.ts";
import { StoredRecord } from "./_record.ts";

const HTML_TYPES = ["text/html", "application/xhtml+xml"];
/** The MIME Sniffing standard treats these as an unknown type. */
const UNKNOWN_TYPES = ["unknown/unknown", "application/unknown"];

/** The tags by which that standard knows HTML, with `meta`, `link`, and an XML declaration before `html`. */
const HTML_START =
  /^\s*(?:<(?:!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p|meta|link)[\s>/]|<!--|<\?xml[^]*<(?:!doctype )?html[\s>])/i;
const SNIFFED_SIZE = 1445;

/** Takes a record type in lower case. */
export function mayHoldPage(type: string): boolean {
  return type === "response" || type === "resource";
}

/** The page in a response or a resource, if there is one. */
export async function toPage(record: StoredRecord): Promise<WarcPage | null> {
  const { http } = record;
  const isWanted = http === null
    ? record.type.toLowerCase() === "resource"
    : http.status !== null && http.status >= 200 && http.status < 300;
  if (!isWanted) return null;

  const types = (http ?? record).headers.getAll("Content-Type");
  const contentType = types.length === 0 ? null : types.join(", ");
  const essence = extractMimeType(contentType ?? "")?.essence;
  const hasType = essence !== undefined && !UNKNOWN_TYPES.includes(essence);
  if (hasType && !HTML_TYPES.includes(essence)) return null;

  const { bytes, damage, isPassedOver } = await StoredRecord.unpack(record);
  if (!hasType && !startsAsHtml(bytes)) return null;
  return {
    url: record.url ?? "",
    html: isPassedOver ? NO_BYTES : bytes,
    contentType,
    record,
    damage: damage ?? segmentError(record),
  };
}

function startsAsHtml(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder(findByteOrderMark(bytes)?.encoding);
  return HTML_START.test(decoder.decode(bytes.subarray(0, SNIFFED_SIZE)));
}

function segmentError({ headers }: StoredRecord): Error | null {
  if (headers.get("WARC-Segment-Number") === null) return null;
  return new Error(
    "The page is truncated: it goes on in continuation records, which are not joined",
  );
}
