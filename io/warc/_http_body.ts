/**
 * Undoes the codings of a stored HTTP body. Many crawlers store the decoded body under the original headers,
 * so a coding is undone only if the bytes really have it.
 */

import { ByteList } from "../../internal/byte_list.ts";
import { latin1, NO_BYTES } from "../../internal/bytes.ts";
import type { ErrorCode } from "../../internal/errors.ts";
import { Input } from "../source/_input.ts";
import { isKnownCoding, splitCodings } from "../source/_open_reply.ts";
import { Damage, TrailingBytes } from "../unpack/_damage.ts";
import { isZlibHeader } from "../unpack/_deflate_formats.ts";
import { findFileType } from "../unpack/_file_types.ts";
import { findFormat, isText, mayStartSignature } from "../unpack/_signatures.ts";
import { formatOfCoding, unpack } from "../unpack/_unpack.ts";
import type { Fields } from "../warc.ts";
import { unchunk } from "./_unchunk.ts";

/** Node's `fetch` has the same limit. */
const MAX_CODINGS = 5;
/** About what HTML shrinks by. */
const USUAL_RATIO = 6;
const FRAMED_FORMATS = ["gzip", "deflate", "zstd"];
const FEW_BYTES = 32;
/** Codings that really pack a body. Any other name, such as "utf-8", is a mistake and means nothing. */
const FOREIGN_CODING =
  /^(?:(?:x-)?(?:compress|bzip2?|xz|lzma|lz4|snappy)|dc[bz]|sdch|exi|aes128gcm|pack200-gzip)$/;
/** The signatures of compress, dcb and dcz. */
// deno-lint-ignore no-control-regex
const FOREIGN_START = /^(?:\x1f\x9d|\xffDCB|\^\*M\x18)/;
export const TEXTUAL_TYPE = /text\/|html|xml|json|script/i;

/** A body as far as it could be decoded. */
export interface Body {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly fault?: "too long" | {
    readonly reason: string;
    readonly code: ErrorCode;
    readonly cause?: unknown;
  };
}

export async function decodeBody(
  stored: Uint8Array<ArrayBuffer>,
  headers: Fields,
  limit: number,
): Promise<Body> {
  const transfer = headers.getAll("Transfer-Encoding").join();
  const content = headers.getAll("Content-Encoding").join();
  if (transfer === "" && content === "") return { bytes: stored };
  const joined = /chunked/i.test(transfer) ? unchunk(stored) : null;
  let body: Body = {
    bytes: joined?.bytes ?? stored,
    fault: joined?.damage && faultOf("chunked", joined.damage),
  };

  const codings = splitCodings(`${content},${transfer}`)
    .filter((name) => isKnownCoding(name) || FOREIGN_CODING.test(name));
  if (codings.length > MAX_CODINGS) {
    return {
      ...body,
      fault: { reason: `its body has more than ${MAX_CODINGS} codings`, code: "unsupported" },
    };
  }
  for (const coding of codings.reverse()) {
    if (body.bytes.length === 0 || body.fault === "too long") break;
    const { bytes, fault } = await undoCoding(coding, body.bytes, headers, limit);
    body = { bytes, fault: fault === "too long" ? fault : body.fault ?? fault };
  }
  return body;
}

async function undoCoding(
  coding: string,
  bytes: Uint8Array<ArrayBuffer>,
  headers: Fields,
  limit: number,
): Promise<Body> {
  if (!isKnownCoding(coding)) {
    if (isStoredDecoded(bytes)) return { bytes };
    const reason = `its body is packed with ${coding}, which bitloom cannot unpack`;
    return { bytes: NO_BYTES, fault: { reason, code: "unsupported" } };
  }
  const found = findFormat(bytes);
  if (found === "gzip" || found === "zstd") return await unpackBytes(found, bytes, limit);
  const format = isZlibHeader(bytes[0], bytes[1]) && coding.endsWith("gzip")
    ? "deflate"
    : formatOfCoding(coding, bytes);
  const lacksSignature = (format === "gzip" || format === "zstd") && !mayStartSignature(bytes);
  if (found !== undefined || lacksSignature) return { bytes };

  // Brotli and deflate have no signature. If they fail, the bytes are either damaged or were never packed.
  const attempt = await unpackBytes(format, bytes, limit);
  if (attempt.fault === undefined || attempt.fault === "too long") return attempt;
  const isOtherBinary = attempt.bytes.length === 0 && attempt.fault.code === "corrupt" &&
    !TEXTUAL_TYPE.test(headers.get("Content-Type") ?? "text/");
  return isOtherBinary || isStoredDecoded(bytes) ? { bytes } : attempt;
}

function isStoredDecoded(bytes: Uint8Array): boolean {
  if (findFileType(bytes) !== undefined) return true;
  return !FOREIGN_START.test(latin1(bytes.subarray(0, 4))) && startsAsText(bytes);
}

/** Markup may have stray control characters. A few bytes of packed data may have none, but are seldom UTF-8. */
function startsAsText(bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, FEW_BYTES));
  if (/^\s*<[!?a-z]/i.test(start)) return true;
  return isText(bytes) &&
    (bytes.length > FEW_BYTES || !/[\ufffd\p{Cc}]/u.test(start.replace(/\s/g, "")));
}

async function unpackBytes(format: string, packed: Uint8Array, limit: number): Promise<Body> {
  const buffer = new ByteList({ limit, expected: USUAL_RATIO * packed.length });
  const chunks = unpack(format, Input.of(packed));
  if (chunks === undefined) {
    return {
      bytes: buffer.content,
      fault: { reason: `this runtime cannot unpack ${format}`, code: "unsupported" },
    };
  }
  try {
    for await (const chunk of chunks) {
      if (!buffer.add(chunk)) return { bytes: buffer.content, fault: "too long" };
    }
    return { bytes: buffer.content };
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    // Some servers add a newline or a comment. A format with a frame of its own shows that the body is whole.
    const isWhole = error instanceof TrailingBytes && FRAMED_FORMATS.includes(format);
    return { bytes: buffer.content, fault: isWhole ? undefined : faultOf(format, error) };
  }
}

function faultOf(format: string, damage: Damage): Body["fault"] {
  return {
    reason: `its ${format} body is ${damage.message}`,
    code: damage.code,
    cause: damage.cause,
  };
}
