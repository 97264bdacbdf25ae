/** The "single file" that a browser saves (RFC 2557). It has the page first, and then its frames and images. */

import { findByteOrderMark } from "../../internal/encodings.ts";
import { extractMimeType } from "../../internal/mime_type.ts";
import { readError } from "../../internal/read_errors.ts";
import { defaultLimit } from "../../io/source/_option_checks.ts";
import type { Page } from "../page.ts";
import { problemAt } from "../pages/_problems.ts";
import { toPage } from "../pages/_to_page.ts";
import { decodeBody, leavesOf, type MimePart, toPart } from "./_mime.ts";
import type { Reading } from "./_reading.ts";
import { readWhole } from "./_whole_file.ts";

const CUT = "the file ends before its last part does";

export function isHtmlType(contentType: string | null): boolean {
  const essence = extractMimeType(contentType ?? "")?.essence;
  return essence === "text/html" || essence === "application/xhtml+xml";
}

export async function* readMhtml(reading: Reading): AsyncGenerator<Page> {
  const { source, origin } = reading;
  const limit = defaultLimit();
  const bytes = await readWhole(reading, limit);
  if (bytes.length > limit) {
    throw readError(source.name, `an MHTML file may have ${limit >> 20} MiB`, {
      code: "too-large",
    });
  }
  const mark = findByteOrderMark(bytes);
  if (mark !== null && mark.encoding !== "utf-8") {
    throw readError(source.name, "it is MHTML in UTF-16. Save the page again", {
      code: "unsupported",
    });
  }
  const message = toPart(bytes.subarray(mark?.length), false);
  const saved = Date.parse(message.headers.get("Date") ?? "");
  const date = Number.isNaN(saved) ? null : new Date(saved).toISOString();
  let fallbackUrl: string | undefined = locationOf(message, "Snapshot-Content-Location") ??
    reading.url;
  for (const part of leavesOf(message)) {
    const contentType = part.headers.get("Content-Type");
    // A frame without an address is a part of its page's layout, and no page.
    const url = locationOf(part, "Content-Location") ?? fallbackUrl;
    if (isHtmlType(contentType) && url !== undefined) {
      fallbackUrl = undefined;
      const html = tryDecoding(part);
      const state = { truncated: part.isCut, damage: part.isCut ? CUT : null };
      if (html !== undefined) yield toPage({ ...origin, url, html, contentType, date, ...state });
      else reading.report(problemAt({ ...origin, url }, "bad record", "its body is not Base64"));
    }
    if (part.isCut) throw readError(source.name, `it is truncated: ${CUT}`, { code: "truncated" });
  }
}

function locationOf({ headers }: MimePart, name: string): string | undefined {
  // A long address is folded, and has no spaces of its own.
  const url = headers.get(name)?.replace(/[ \t]+/g, "");
  return url !== undefined && /^(?:https?|file|ftp):/i.test(url) ? url : undefined;
}

function tryDecoding(part: MimePart): Uint8Array<ArrayBuffer> | undefined {
  try {
    return decodeBody(part);
  } catch {
    return undefined;
  }
}
