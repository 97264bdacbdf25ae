/** A sound record may hold only a part of its page. */

import { parseContentRange, PARTIAL_CONTENT } from "../source/_reply_facts.ts";
import type { HttpHead } from "../warc.ts";
import { StoredRecord } from "./_record.ts";

const NO_CONTENT = 204;
/** Packing adds at most this to a body: a header, a trailer, and a few bytes for each block. */
const MOST_PACKING_BYTES = 64;
const MOST_PACKING_SHARE = 0.01;

/** The error that says why, or `null` if the page is whole. `size` is that of its decoded body. */
export function findMissingPart(record: StoredRecord, size: number): Error | null {
  const reason = findReason(record, size);
  if (reason === undefined) return null;
  return StoredRecord.error(record, `the page is truncated: ${reason}`, { code: "truncated" });
}

/** Some writers leave out the blank line of a reply that has no body. */
export function isHeadCut(record: StoredRecord): boolean {
  const message = StoredRecord.message(record);
  if (!message?.isHeadCut) return false;
  return message.head.status !== NO_CONTENT && message.head.headers.get("Content-Length") !== "0";
}

function findReason(record: StoredRecord, size: number): string | undefined {
  if (record.headers.get("WARC-Segment-Number") !== null) {
    return "it goes on in continuation records, which are not joined";
  }
  const message = StoredRecord.message(record);
  if (message === null) return undefined;
  if (isHeadCut(record)) return "its record ends within the HTTP head";
  const { head, bodyStart } = message;
  if (head.status === PARTIAL_CONTENT && isPart(head, size)) {
    return "the server sent a part of it, with HTTP status 206";
  }
  const stored = StoredRecord.storedBytes(record).length - bodyStart;
  const stated = statedLengthOf(head);
  if (!(stored < stated) || mayHaveGrownByPacking(head, size, stored, stated)) return undefined;
  return `its body has ${stored} of the ${stated} bytes that its Content-Length states`;
}

function isPart({ headers }: HttpHead, size: number): boolean {
  const { from, to, fileSize } = parseContentRange(headers.get("Content-Range"));
  // The range counts packed bytes, and a cut in those shows when they are unpacked.
  const isShort = size < to && headers.get("Content-Encoding") === null;
  return from !== 0 || to !== fileSize || isShort;
}

/** It is `NaN` where HTTP gives the header no meaning (RFC 9112, section 6.3). */
function statedLengthOf({ status, headers }: HttpHead): number {
  if (status === NO_CONTENT || /chunked/i.test(headers.getAll("Transfer-Encoding").join())) {
    return NaN;
  }
  const lengths = headers.getAll("Content-Length").join().split(",");
  return Math.min(...lengths.map((text) => /^\s*\d+\s*$/.test(text) ? Number(text) : NaN));
}

/** Many crawlers store a body unpacked, under its packed length. Some rename its coding's header. */
function mayHaveGrownByPacking(
  { headers }: HttpHead,
  size: number,
  stored: number,
  stated: number,
): boolean {
  const wasPacked = [...headers].some(([name, value]) =>
    /content-encoding$/i.test(name) && /gzip|deflate|br|zstd/i.test(value)
  );
  if (!wasPacked || stored === 0) return false;
  // A body that we have unpacked has shown by its own frame that it is whole.
  return size !== stored || stated <= stored * (1 + MOST_PACKING_SHARE) + MOST_PACKING_BYTES;
}
