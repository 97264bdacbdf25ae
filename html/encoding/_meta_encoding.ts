/** The encoding that a page declares for itself. */

import { findEncoding } from "../../internal/encodings.ts";

const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\t\n\f\r ;]*))?/i;

/** The standard's "algorithm for extracting a character encoding from a meta element". */
export function charsetIn(contentType: string): string | undefined {
  const match = CHARSET_IN_CONTENT.exec(contentType);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** The encoding that a `meta` declares by its `charset`, or as a Content-Type, if that encoding exists. */
export function encodingOfMeta(
  charset: string | undefined,
  contentType: string | undefined,
): string | null {
  return encodingOfLabel(charset) ?? encodingOfLabel(contentType && charsetIn(contentType));
}

function encodingOfLabel(label: string | undefined): string | null {
  if (label === undefined) return null;
  const name = label.trim().toLowerCase();
  if (name === "x-user-defined") return "windows-1252";
  const encoding = findPageEncoding(name);
  // A declaration that could be read as ASCII is not in UTF-16.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

/** As browsers do, ignores a label that means nothing; but not one that only this runtime lacks. */
export function findPageEncoding(label: string): string | null {
  // Nearly every page has this label, and a `TextDecoder` is slow to make.
  const encoding = label === "utf-8" ? label : findEncoding(label);
  if (encoding === null && label.toLowerCase() === "iso-8859-16") {
    throw new RangeError("Cannot read a page in ISO-8859-16: this runtime lacks that encoding");
  }
  return encoding;
}
