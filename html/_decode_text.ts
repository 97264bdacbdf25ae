/** From the source of a token to its text: newlines, NUL and character references. */

import { codeAt } from "./_characters.ts";
import type { TextMode } from "./_element.ts";
import { decodeReferences } from "./_references.ts";

const LF = 0x0a;
const SPECIAL = /[&\r\0]/;

export function hasReferences(mode: TextMode): boolean {
  return mode === "data" || mode === "rcdata";
}

export function decodeText(text: string, mode: TextMode): string {
  text = normalizeNewlines(text);
  // These two states leave NUL to the tree builder.
  if (mode !== "data" && mode !== "cdata section" && text.includes("\0")) {
    text = text.replaceAll("\0", "\ufffd");
  }
  return hasReferences(mode) ? decodeReferences(text, false) : text;
}

export function decodeAttribute(value: string): string {
  return SPECIAL.test(value) ? decodeReferences(decodeText(value, "rawtext"), true) : value;
}

/** A loop of searches takes half the time of `replace` on the short runs of a page. */
function normalizeNewlines(text: string): string {
  let normalized = "";
  let copied = 0;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", copied)) {
    normalized += text.slice(copied, at);
    copied = at + 1;
    if (codeAt(text, copied) !== LF) normalized += "\n";
  }
  return normalized + text.slice(copied);
}
