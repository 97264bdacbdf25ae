/** The encoding that a page declares for itself. */

import { findEncoding } from "../../internal/encodings.ts";

const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\t\n\f\r ;]*))?/i;

/** The standard's "algorithm for extracting a character encoding from a meta element". */
function charsetIn(contentType: string): string | undefined {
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

/** The standard's "get an XML encoding". */
export function encodingOfXmlDeclaration(head: Uint8Array): string | null {
  if (head[0] !== 0x3c || head[1] !== 0x3f) return null;
  const declaration = /^<\?xml[^>]*?encoding([^>]*)>/.exec(String.fromCharCode(...head));
  return encodingOfLabel(
    /^[^!-\xff]*=[^!-\xff]*(["'])([!-~]*?)\1/.exec(declaration?.[1] ?? "")?.[2],
  );
}

function encodingOfLabel(label: string | undefined): string | null {
  if (label === undefined) return null;
  const name = label.trim().toLowerCase();
  if (name === "x-user-defined") return "windows-1252";
  const encoding = findEncoding(name);
  // A declaration that could be read as ASCII is not in UTF-16.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}
