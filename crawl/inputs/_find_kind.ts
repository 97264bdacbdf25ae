/** Tells the kinds of input apart by their first unpacked bytes. The name only decides unclear cases. */

import { ByteList } from "../../internal/byte_list.ts";
import { latin1 } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { quote } from "../../internal/printable.ts";
import { codeOf, unsupported } from "../../internal/read_errors.ts";
import { FileLines } from "../../io/file_lines.ts";
import type { Source } from "../../io/source/_source.ts";
import { findFileType } from "../../io/unpack/_file_types.ts";
import { findFormat, findFormatOrTar } from "../../io/unpack/_signatures.ts";
import { iterateBytes } from "../../io/unpack/_unpack_reading.ts";
import { skipProlog, startsAsDocument } from "../formats/_markup.ts";
import type { InputKind as Kind } from "../input.ts";
import { asProblem } from "../pages/_problems.ts";
import { isMirroredPage } from "./_mirrored_pages.ts";

/** What is known of an input beside its content. */
export interface Hints {
  name: string;
  contentType?: string | null;
  isUrl?: boolean;
  /** The user did not name this file, so it is read only if its content clearly shows its kind. */
  isUnasked?: boolean;
}

/** A first line of JSON can be long, and the second line may be needed too. */
const MOST_BYTES = 0x100000; // 1 MiB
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

const XML_DOCUMENT = /^<(?:!doctype\s+)?(?:svg|rss|feed|urlset|sitemapindex)\b/i;
const JSON_DOCUMENT = /^(?:\{\s*["}]|\[\s*[{\]])/;
/** A line of JSON that has a page, or that `extract` has written. */
const RECORD =
  /^\s*\{(?:[^\r\n]*"html"[ \t]*:[ \t]*"|(?=[^\r\n]*"url": ?")[^\r\n]*"(?:(?:text|content|markdown)":"|(?:body|content)": ?"<))/i;
const HAR = /^\{\s*"log"\s*:\s*\{\s*"(?:version|creator|browser|pages|entries|comment)"/;
/** The first headers of the browsers and of Word. */
const MIME_START = /^(?:From|Subject|Date|MIME-Version|Content-Type|Snapshot-Content-Location): /i;
/** Mail is MIME too, but has no address of a page. */
const MIME_PAGE = /^(?:Snapshot-)?Content-Location: /im;
/** A WACZ starts with one of these files. */
const WACZ = /^.{30}(?:archive\/|indexes\/|pages\/|datapackage)/s;

export async function findKind(source: Source, hints: Hints, signal?: AbortSignal): Promise<Kind> {
  const head = new ByteList();
  let damage: unknown;
  let kind: Kind | { refusal: string } | undefined;
  try {
    for await (const chunk of iterateBytes(source, true, signal)) {
      const isAtStart = head.size < START_SIZE;
      const start = chunk.subarray(0, Math.max(0, START_SIZE - head.size));
      head.add(start);
      kind = isAtStart ? findSureKind(head.content) : undefined;
      if (kind !== undefined) break;
      head.add(chunk.subarray(start.length, start.length + MOST_BYTES - head.size));
      if (head.size === MOST_BYTES) break;
    }
  } catch (error) {
    signal?.throwIfAborted();
    // The records before the damage can still be used, and their reader will meet it again.
    damage = error;
  }
  kind ??= await guessKind(head.content, hints);
  const hinted = findHintedKind({ name: hints.name });
  if (damage !== undefined && kind !== "json lines" && kind !== "warc" && kind !== "har") {
    // The reader of archives knows dictionaries, and searches for a record after a damaged start.
    const isOther = kind === "mhtml" || (hinted !== undefined && hinted !== "warc");
    if (isOther || hints.isUnasked) throw damage;
    return "warc";
  }
  if (kind === "html" && hints.isUrl && isMisnamed(hints.name, kind)) {
    kind = { refusal: "the server has sent an HTML page in its place, such as one for signing in" };
  }
  if (typeof kind === "string") return kind;
  const error = unsupported(source.name, kind.refusal);
  throw asProblem(error, hints.isUnasked ? "skipped file" : "unreadable input", hints.name || null);
}

/** Whether the content is not what the name of a crawl promises. It is then most likely an error page. */
export function isMisnamed(name: string, kind: Kind): boolean {
  const hinted = findHintedKind({ name });
  if (hinted === "warc") return kind !== "warc";
  return (hinted === "json lines" || hinted === "har") && kind === "html";
}

/** Whether the lines of a file can be found from any byte on. */
export async function isPlainUtf8(source: Source): Promise<boolean> {
  for await (const head of iterateBytes(source, false)) return findFormat(head) === undefined;
  return false;
}

/** Most inputs are known by these bytes. A stream then need not wait for more. */
function findSureKind(start: Uint8Array): Kind | undefined {
  const text = decode(start);
  if (/^WARC\/\d/.test(text)) return "warc";
  if (!/^<(?:\?|!--)/.test(text) && startsAsDocument(text)) return "html";
  if (HAR.test(text)) return "har";
  return RECORD.test(text) ? "json lines" : undefined;
}

async function guessKind(head: Uint8Array, hints: Hints): Promise<Kind | { refusal: string }> {
  const start = latin1(head.subarray(0, START_SIZE));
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
  const hinted = findHintedKind(hints);
  if (startsAsDocument(text)) return "html";
  if (MIME_START.test(text) && (hinted === "mhtml" || MIME_PAGE.test(text))) return "mhtml";
  if (HAR.test(text) || (hinted === "har" && /^\{[^]*"entries"/.test(text))) return "har";
  if (RECORD.test(text)) return "json lines";
  if (hints.isUnasked) return isMirroredPage(hints.name, text) ? "html" : unknown;
  // Some servers pack an archive a second time, and `WarcFile` reads that.
  if (format === "gzip") return "warc";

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
  if (/\.mht(?:ml)?(?:\.gz|\.zst)?$/i.test(name)) return "mhtml";
  if (/\.har(?:\.gz|\.zst)?$/i.test(name)) return "har";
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

function decode(head: Uint8Array): string {
  return new TextDecoder(findByteOrderMark(head)?.encoding).decode(head).trimStart();
}
