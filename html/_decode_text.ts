/** From the source of a token to its text: newlines, NUL and character references. */

import type { TextMode } from "./_element.ts";
import { decodeReferences } from "./_references.ts";

const SPECIAL = /[&\r\0]/;

export function hasReferences(mode: TextMode): boolean {
  return mode === "data" || mode === "rcdata";
}

export function decodeText(text: string, mode: TextMode): string {
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  // These two states leave NUL to the tree builder.
  if (mode !== "data" && mode !== "cdata section" && text.includes("\0")) {
    text = text.replaceAll("\0", "\ufffd");
  }
  return hasReferences(mode) ? decodeReferences(text, false) : text;
}

export function decodeAttribute(value: string): string {
  return SPECIAL.test(value) ? decodeReferences(decodeText(value, "rawtext"), true) : value;
}
