// deno-lint-ignore-file no-control-regex
/** Tells the kinds of input apart by their first unpacked bytes. The name only decides unclear cases. */

import { Buffer } from "node:buffer";
import { FileLines, type LineSource, readBytes } from "../../io/mod.ts";
import { readError } from "../_errors.ts";
import { quote } from "../output/_text.ts";

export type Kind = "warc" | "json lines" | "json lines in UTF-16" | "html" | "empty";

/** The input is of a kind that the command does not read. */
export class OtherKind extends Error {}

/** What is known of an input beside its content. */
export interface Hints {
  name: string;
  contentType?: string | null;
  /** The user did not name this file, so it is read only if its content clearly shows its kind. */
  isUnasked?: boolean;
}

/** A first line of JSON can be long, and the second line may be needed too. */
const MOST_BYTES = 1024 * 1024;
const START_SIZE = 1024;

const UNPACK = "Unpack it first, or pipe it in";
const ONE_DOCUMENT =
  "it is one JSON document, and not JSON Lines. Convert it with jq -c, or an array with jq -c '.[]'";
/** The patterns are for bytes as Latin-1. */
const OTHER_KINDS: [start: RegExp, reason: string][] = [
  [/^%PDF-/, "it is a PDF file"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, "it is an image"],
  [/^PK[\x03\x05\x07]/, "it is a zip file, such as WACZ. Extract its files first"],
  [/^.{257}ustar[\0 ]/s, "it is a tar archive. Extract its files first"],
  [/^7z\xbc\xaf/, "it is a 7z archive. Extract its files first"],
  [/^filedesc:/, "it is an ARC file. Convert it to WARC first"],
  [/^\xfd7zXZ/, `it is packed with xz. ${UNPACK}`],
  [/^BZh\d(?:1AY&SY|\x17rE)/, `it is packed with bzip2. ${UNPACK}`],
  [/^\x04"M\x18/, `it is packed with lz4. ${UNPACK}`],
  [/^PAR1/, "it is a Parquet file"],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, "it is UTF-32 text. Save it as UTF-8 first"],
  [
    /^(?:(?:[^\0]\0){4}|(?:\0[^\0]){4})/,
    "it is UTF-16 text without a byte-order mark. Save it as UTF-8 first",
  ],
];

const HTML_DOCUMENT = /^<(?:!doctype\s+html|html|head|body|title|meta)(?![\w:-])/i;
const XML_DOCUMENT = /^<(?:!doctype\s+)?(?:svg|rss|feed|urlset|sitemapindex)\b/i;
const JSON_DOCUMENT = /^(?:\{\s*["}]|\[\s*[{\]])/;
/** A line of JSON that has a page. */
const RECORD = /^\s*\{[^\r\n]*"html"[ \t]*:[ \t]*"/;

export async function findKind(source: LineSource, hints: Hints): Promise<Kind> {
  const chunks: Uint8Array[] = [];
  let size = 0, damage: unknown;
  try {
    for await (const chunk of readBytes(source)) {
      chunks.push(chunk);
      const kind = size < START_SIZE ? findSureKind(join(chunks, START_SIZE)) : undefined;
      if (kind !== undefined) return kind;
      if ((size += chunk.length) >= MOST_BYTES) break;
    }
  } catch (error) {
    // The records before the damage can still be used, and their reader will meet it again.
    damage = error;
  }
  const kind = await guessKind(join(chunks, MOST_BYTES), hints);
  if (damage !== undefined && (typeof kind !== "string" || !kind.startsWith("json"))) throw damage;
  if (typeof kind === "string") return kind;
  throw new OtherKind(readError(hints.name, kind.refusal).message);
}

/** Most inputs are known by these bytes. A stream then need not wait for more. */
function findSureKind(start: Buffer): Kind | undefined {
  const text = decode(start);
  if (/^WARC\/\d/.test(text)) return "warc";
  if (HTML_DOCUMENT.test(text)) return "html";
  return RECORD.test(text) ? jsonLinesIn(start) : undefined;
}

async function guessKind(head: Buffer, hints: Hints): Promise<Kind | { refusal: string }> {
  const start = head.toString("latin1", 0, START_SIZE);
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(start));
  if (other !== undefined) return { refusal: other[1] };

  const text = decode(head), markup = skipProlog(text);
  const unknown = {
    refusal: `it is not a WARC archive, JSON Lines or HTML: it starts with ${
      quote(text.slice(0, 24))
    }`,
  };
  if (HTML_DOCUMENT.test(markup)) return "html";
  if (RECORD.test(text)) return jsonLinesIn(head);
  if (hints.isUnasked) return unknown;
  // Some servers pack an archive a second time, and `WarcFile` reads that.
  if (start.startsWith("\x1f\x8b")) return "warc";

  const hinted = findHintedKind(hints), lines = text.split(/[\r\n]\s*/);
  const isBinary = text.slice(0, START_SIZE).includes("\0") && !text.startsWith("<");
  if (hinted === "html" && !isBinary) return "html";
  if (JSON_DOCUMENT.test(text) && await isOneDocument(lines)) return { refusal: ONE_DOCUMENT };
  if (lines.some((line) => RECORD.test(line))) return jsonLinesIn(head);
  if (isBinary) return unknown;
  if (text === "" && head.length < MOST_BYTES) return "empty";
  if (XML_DOCUMENT.test(markup) || text.startsWith("<?xml")) {
    return { refusal: "it is XML, and not HTML" };
  }
  if (/^<[!?a-z]/i.test(text)) return "html";
  return hinted === "json lines" || JSON_DOCUMENT.test(text) ? jsonLinesIn(head) : unknown;
}

function findHintedKind({ name, contentType }: Hints): Kind | undefined {
  if (/^\s*(?:text\/html|application\/xhtml)/i.test(contentType ?? "")) return "html";
  if (/\.(?:x?html|htm)(?:\.gz|\.zst)?$/i.test(name)) return "html";
  return /\.(?:jsonl|ndjson)(?:\.gz|\.zst)?$/i.test(name) ? "json lines" : undefined;
}

/** One JSON document would give a warning for each of its lines. `json()` knows it by its first two. */
async function isOneDocument([first, second = ""]: string[]): Promise<boolean> {
  if (second === "") return first.startsWith("[");
  try {
    for await (const _ of new FileLines(new Blob([first, "\n", second])).json()) break;
    return false;
  } catch (error) {
    return (error as Error).message.includes("one JSON document");
  }
}

/** Skips comments and XML declarations. */
function skipProlog(text: string): string {
  while (/^<(?:\?|!--)/.test(text)) {
    const closer = text[1] === "?" ? ">" : "-->", end = text.indexOf(closer);
    if (end < 0) break;
    text = text.slice(end + closer.length).trimStart();
  }
  return text;
}

function join(chunks: Uint8Array[], mostBytes: number): Buffer {
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  return Buffer.concat(chunks, Math.min(size, mostBytes));
}

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function decode(head: Buffer): string {
  return new TextDecoder(encodingOf(head)).decode(head).trimStart();
}

function jsonLinesIn(head: Buffer): Kind {
  return encodingOf(head) === "utf-8" ? "json lines" : "json lines in UTF-16";
}
