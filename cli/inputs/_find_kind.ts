/** Tells the kinds of input apart by their first unpacked bytes. The name only decides unclear cases. */

import { Buffer } from "node:buffer";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { FileLines } from "../../io/file_lines.ts";
import { codeOf, readError } from "../../io/source/_errors.ts";
import type { Source } from "../../io/source/_source.ts";
import { findFileType } from "../../io/unpack/_file_types.ts";
import { findFormat, findFormatOrTar } from "../../io/unpack/_signatures.ts";
import { iterateBytes } from "../../io/unpack/_unpack_reading.ts";
import { quote } from "../output/_text.ts";

/** A blank page has no content, and the name of an HTML file. */
export type Kind = "warc" | "json lines" | "html" | "blank page" | "empty";

/** The input is of a kind that the command does not read. */
export class OtherKind extends Error {}

/** What is known of an input beside its content. */
export interface Hints {
  name: string;
  contentType?: string | null;
  isUrl?: boolean;
  /** The user did not name this file, so it is read only if its content clearly shows its kind. */
  isUnasked?: boolean;
}

/** A first line of JSON can be long, and the second line may be needed too. */
const MOST_BYTES = 1024 * 1024;
const START_SIZE = 1024;

const ONE_DOCUMENT =
  "it is one JSON document, and not JSON Lines. Convert it with jq -c, or an array with jq -c '.[]'";
/** The patterns are for bytes as Latin-1. */
const OTHER_KINDS: [start: RegExp, reason: string][] = [
  [/^.{257}ustar[\0 ]/s, "it is a tar archive. Extract its files first"],
  [/^filedesc:/, "it is an ARC file. Convert it to WARC first"],
  [/^PAR1/, "it is a Parquet file"],
  [
    /^(?:(?:[^\0]\0){4}|(?:\0[^\0]){4})/,
    "it is UTF-16 text without a byte-order mark. Save it as UTF-8 first",
  ],
];

const HTML_DOCUMENT = /^<(?:!doctype\s+html|html|head|body|title|meta)(?![\w:-])/i;
const XML_DOCUMENT = /^<(?:!doctype\s+)?(?:svg|rss|feed|urlset|sitemapindex)\b/i;
const JSON_DOCUMENT = /^(?:\{\s*["}]|\[\s*[{\]])/;
/** A line of JSON that has a page, or that `extract` has written. */
const RECORD =
  /^\s*\{(?:[^\r\n]*"html"[ \t]*:[ \t]*"|(?=[^\r\n]*"url":")[^\r\n]*"(?:text|content|markdown)":")/;
/** A WACZ starts with one of these files. */
const WACZ = /^.{30}(?:archive\/|indexes\/|pages\/|datapackage)/s;

export async function findKind(source: Source, hints: Hints): Promise<Kind> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let damage: unknown;
  let kind: Kind | { refusal: string } | undefined;
  try {
    for await (const chunk of iterateBytes(source, true)) {
      chunks.push(chunk);
      kind = size < START_SIZE ? findSureKind(join(chunks, START_SIZE)) : undefined;
      if (kind !== undefined || (size += chunk.length) >= MOST_BYTES) break;
    }
  } catch (error) {
    // The records before the damage can still be used, and their reader will meet it again.
    damage = error;
  }
  kind ??= await guessKind(join(chunks, MOST_BYTES), hints);
  const hinted = findHintedKind({ name: hints.name });
  if (damage !== undefined && kind !== "json lines" && kind !== "warc") {
    // The reader of archives knows dictionaries, and searches for a record after a damaged start.
    if (hinted === "json lines" || hinted === "html" || hints.isUnasked) throw damage;
    return "warc";
  }
  if (kind === "html" && hints.isUrl && isMisnamed(hints.name, kind)) {
    kind = { refusal: "the server has sent an HTML page in its place, such as one for signing in" };
  }
  if (typeof kind === "string") return kind;
  throw new OtherKind(readError(source.name, kind.refusal).message);
}

/** Whether the content is not what the name of a crawl promises. It is then most likely an error page. */
export function isMisnamed(name: string, kind: Kind): boolean {
  const hinted = findHintedKind({ name });
  return hinted === "warc" ? kind !== "warc" : hinted === "json lines" && kind === "html";
}

/** Whether the lines of a file can be found from any byte on. */
export async function isPlainUtf8(source: Source): Promise<boolean> {
  for await (const head of iterateBytes(source, false)) return findFormat(head) === undefined;
  return false;
}

/** Most inputs are known by these bytes. A stream then need not wait for more. */
function findSureKind(start: Buffer): Kind | undefined {
  const text = decode(start);
  if (/^WARC\/\d/.test(text)) return "warc";
  if (HTML_DOCUMENT.test(text)) return "html";
  return RECORD.test(text) ? "json lines" : undefined;
}

async function guessKind(head: Buffer, hints: Hints): Promise<Kind | { refusal: string }> {
  const start = head.toString("latin1", 0, START_SIZE);
  const format = findFormatOrTar(head);
  if (format === "zip" && (!hints.isUnasked || WACZ.test(start))) return "warc";
  const refusal = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1] ??
    describe(head, format);
  if (refusal !== undefined) return { refusal };

  const text = decode(head);
  const markup = skipProlog(text);
  const unknown = {
    refusal: `it is not a WARC archive, JSON Lines or HTML: it starts with ${
      quote(text.slice(0, 24))
    }`,
  };
  if (HTML_DOCUMENT.test(markup)) return "html";
  if (RECORD.test(text)) return "json lines";
  if (hints.isUnasked) return unknown;
  // Some servers pack an archive a second time, and `WarcFile` reads that.
  if (format === "gzip") return "warc";

  const hinted = findHintedKind(hints);
  const lines = text.split(/[\r\n]\s*/);
  const isBinary = text.slice(0, START_SIZE).includes("\0") && !text.startsWith("<");
  if (hinted === "html" && !isBinary) return text === "" ? "blank page" : "html";
  if (JSON_DOCUMENT.test(text) && await isOneDocument(lines)) return { refusal: ONE_DOCUMENT };
  if (lines.some((line) => RECORD.test(line))) return "json lines";
  // An archive may have lost its start.
  if (hinted === "warc" && text !== "" && (isBinary || text.includes("WARC/"))) return "warc";
  if (isBinary) return unknown;
  if (text === "" && head.length < MOST_BYTES) return "empty";
  if (XML_DOCUMENT.test(markup) || text.startsWith("<?xml")) {
    return { refusal: "it is XML, and not HTML" };
  }
  if (/^<[!?a-z]/i.test(text)) return "html";
  return hinted === "json lines" || JSON_DOCUMENT.test(text) ? "json lines" : unknown;
}

function describe(head: Uint8Array, format: string | undefined): string | undefined {
  if (format === "UTF-32") return "it is UTF-32 text. Save it as UTF-8 first";
  if (/^(?:zip|7z|tar)$/.test(format ?? "")) {
    return `it is a ${format} archive. Extract its files first`;
  }
  if (/^(?:xz|bzip2|lz4)$/.test(format ?? "")) {
    return `it is packed with ${format}. Unpack it first, or pipe it in`;
  }
  return findFileType(head) && `it is ${findFileType(head)}`;
}

function findHintedKind({ name, contentType }: Hints): Kind | undefined {
  if (/^\s*(?:text\/html|application\/xhtml)/i.test(contentType ?? "")) return "html";
  if (/\.(?:x?html|htm)(?:\.gz|\.zst)?$/i.test(name)) return "html";
  // A signed URL has a query after the name.
  if (/^[^?]*\.(?:warc|wacz|wet|wat)(?:\.gz|\.zst)?(?:\?|$)/i.test(name)) return "warc";
  return /^[^?]*\.(?:jsonl|ndjson)(?:\.gz|\.zst)?(?:\?|$)/i.test(name) ? "json lines" : undefined;
}

/** One JSON document would give a warning for each of its lines. `json()` knows it by its first two. */
async function isOneDocument([first, second = ""]: string[]): Promise<boolean> {
  if (second === "") return first.startsWith("[");
  try {
    for await (const _ of new FileLines(new Blob([first, "\n", second])).json()) break;
    return false;
  } catch (error) {
    return error instanceof SyntaxError && codeOf(error) === "unsupported";
  }
}

/** Skips comments and XML declarations. */
function skipProlog(text: string): string {
  while (/^<(?:\?|!--)/.test(text)) {
    const closer = text[1] === "?" ? ">" : "-->";
    const end = text.indexOf(closer);
    if (end < 0) break;
    text = text.slice(end + closer.length).trimStart();
  }
  return text;
}

function join(chunks: Uint8Array[], mostBytes: number): Buffer {
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  return Buffer.concat(chunks, Math.min(size, mostBytes));
}

function decode(head: Buffer): string {
  return new TextDecoder(findByteOrderMark(head)?.encoding).decode(head).trimStart();
}
