/** Markup that is no tag: the standard's states from "bogus comment" to "bogus DOCTYPE". */

import { codeAt, isSpace, matchesAt } from "./_characters.ts";

const EXCLAMATION_MARK = 0x21;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const GREATER_THAN = 0x3e;

export const CDATA_OPENER = "<![CDATA[";

/** A comment, a doctype, or a CDATA section outside `svg` and `math`. */
export interface Declaration {
  readonly kind: "comment" | "doctype" | "cdata";
  readonly textStart: number;
  readonly textEnd: number;
  /** The index after the token. Only the end of the input can close one that is not `closed`. */
  readonly end: number;
  readonly closed: boolean;
}

/** Scans what starts at `open` with `<!`, with `<?`, or with `</` and no letter. */
export function scanDeclaration(source: string, open: number): Declaration {
  if (source.startsWith("<!--", open)) return scanComment(source, open + 4);
  const second = source.charCodeAt(open + 1);
  const close = source.indexOf(">", open + 2);
  const closed = close >= 0;
  let textStart = second === EXCLAMATION_MARK || second === SLASH ? open + 2 : open + 1;
  let textEnd = closed ? close : source.length;
  let kind: Declaration["kind"] = "comment";

  const keyword = "<!doctype";
  if (textEnd - open >= keyword.length && matchesAt(source, open, keyword)) {
    kind = "doctype";
    textStart = open + keyword.length;
    while (textStart < textEnd && isSpace(source.charCodeAt(textStart))) textStart++;
  } else if (
    closed && source.startsWith(CDATA_OPENER, open) && source.startsWith("]]", close - 2)
  ) {
    // To a browser this is a bogus comment, and it ends where that would.
    kind = "cdata";
    textStart = open + CDATA_OPENER.length;
    textEnd = close - 2;
  }
  return { kind, textStart, textEnd, end: closed ? close + 1 : source.length, closed };
}

function scanComment(source: string, textStart: number): Declaration {
  const closedAt = (textEnd: number, end: number): Declaration => (
    { kind: "comment", textStart, textEnd, end, closed: true }
  );
  // Comment start state, and comment start dash state: "<!-->" and "<!--->"
  const abrupt = codeAt(source, textStart) === HYPHEN ? textStart + 1 : textStart;
  if (codeAt(source, abrupt) === GREATER_THAN) return closedAt(textStart, abrupt + 1);

  // Comment end state, and comment end bang state: "-->" and "--!>"
  for (let at = source.indexOf("--", textStart); at >= 0; at = source.indexOf("--", at + 1)) {
    const close = codeAt(source, at + 2) === EXCLAMATION_MARK ? at + 3 : at + 2;
    if (codeAt(source, close) === GREATER_THAN) return closedAt(at, close + 1);
  }

  // At the end of the input, the start of a closer is no part of the text.
  const end = source.length;
  const closer = ["--!", "--", "-"].find((it) =>
    end - it.length >= textStart && source.endsWith(it)
  );
  return { kind: "comment", textStart, textEnd: end - (closer?.length ?? 0), end, closed: false };
}
