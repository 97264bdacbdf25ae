/** The encoding that a page declares for itself. */

import { findEncoding } from "../internal/encodings.ts";
import { TagAttributes } from "./_attributes.ts";
import { KNOWN_ELEMENTS } from "./_element.ts";
import { INCOMPLETE, Tag } from "./_tag.ts";

const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\t\n\f\r ;]*))?/i;

/** The standard's "algorithm for extracting a character encoding from a meta element". */
export function charsetIn(contentType: string): string | undefined {
  const match = CHARSET_IN_CONTENT.exec(contentType);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** The encoding that a `meta` with these attributes declares, if it declares one that exists. */
export function encodingOfMeta(attributes: ReadonlyMap<string, string>): string | null {
  const declared = encodingOfLabel(attributes.get("charset"));
  if (declared !== null || attributes.get("http-equiv")?.toLowerCase() !== "content-type") {
    return declared;
  }
  return encodingOfLabel(charsetIn(attributes.get("content") ?? ""));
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
  const encoding = findEncoding(label);
  if (encoding === null && label.toLowerCase() === "iso-8859-16") {
    throw new RangeError("Cannot read a page in ISO-8859-16: this runtime lacks that encoding");
  }
  return encoding;
}

/**
 * The standard's "prescan a byte stream to determine its encoding", over the first bytes, each as one
 * character. Unlike the tokenizer, it knows no raw text, and so finds a `meta` within a script.
 */
export function prescan(head: string): string | null {
  const tag = new Tag();
  const markup = /<(?:!--|\/?[a-z]|[!/?])/gi;
  for (let match; (match = markup.exec(head)) !== null;) {
    const opener = match[0];
    let end: number;
    if (/[a-z]$/i.test(opener)) {
      end = tag.scan(head, markup.lastIndex - 1, head.charCodeAt(markup.lastIndex - 1));
      const isMeta = end !== INCOMPLETE && opener.length === 2 &&
        tag.element === KNOWN_ELEMENTS.meta;
      const encoding = isMeta ? encodingOfMeta(new TagAttributes(tag)) : null;
      if (encoding !== null) return encoding;
    } else {
      end = head.indexOf(opener === "<!--" ? "-->" : ">", match.index + 2);
    }
    if (end < 0) break;
    markup.lastIndex = end;
  }
  return null;
}
