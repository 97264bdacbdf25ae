/** Reads a Content-Type header, by the Fetch standard's "extract a MIME type". */

export interface MimeType {
  /** The type and the subtype, in lower case. */
  readonly essence: string;
  readonly charset: string | undefined;
}

/** A comma within quotes does not end a value. */
const VALUE = /(?:[^",]+|"(?:[^"\\]+|\\[^]?)*"?)+/g;
const ESSENCE = /^[\t\n\r ]*([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)[\t\n\r ]*(?=;|$)/;
const PARAMETER = /;[\t\n\r ]*([^;=]*)(?:=(?:"((?:[^"\\]+|\\[^]?)*)[^;]*|([^;]*)))?/g;
const LEGAL_VALUE = /^[\t -~\x80-\xff]*$/;
/** No server sends a longer header, and a pattern could overflow the engine's stack on one. */
const LONGEST_HEADER = 65536;

/** Most pages of a crawl have the header of the page before. */
let latest: { header: string; type: MimeType | null } | undefined;

export function extractMimeType(header: string): MimeType | null {
  if (latest?.header !== header) latest = { header, type: parse(header) };
  return latest.type;
}

/** A header that was sent twice comes joined by a comma. The last valid type wins. */
function parse(header: string): MimeType | null {
  let found = null as MimeType | null;
  let firstCharset: string | undefined;
  for (const [value] of header.slice(0, LONGEST_HEADER).matchAll(VALUE)) {
    const essence = ESSENCE.exec(value)?.[1].toLowerCase();
    if (essence === undefined || essence === "*/*") continue;
    const charset = charsetOf(value);
    if (essence !== found?.essence) firstCharset = charset;
    found = { essence, charset: charset ?? firstCharset };
  }
  return found;
}

function charsetOf(type: string): string | undefined {
  for (const [, name, quoted, bare] of type.matchAll(PARAMETER)) {
    if (name.toLowerCase() !== "charset") continue;
    const value = quoted?.replace(/\\([^])/g, "$1") ?? (bare?.trimEnd() || undefined);
    if (value !== undefined && LEGAL_VALUE.test(value)) return value;
  }
  return undefined;
}
