/** Kernel code: whether the open elements let a reader see a run of text. */

import * as Name from "../../elements/_name_ids.ts";
import { clear, END, START } from "../../kernel/_buffers.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { get, max, set, skipSpaces } from "../../kernel/_primitives.ts";
import { decodeText } from "../../tokenizer/_decode_text.ts";
import * as Token from "../../tokenizer/_token.ts";
import { separate, SPACE_GAP } from "../_collapsed_text.ts";
import { followsEndOfBreak } from "../_visibility.ts";
import { passElement } from "./_elements.ts";
import { isLingering } from "./_formatting.ts";
import { markInvisibleText } from "./_layout.ts";
import { CONTENT_STYLE, inheritedStyle, isBetweenCells, topField } from "./_stack.ts";
import { BETWEEN_CELLS, INVISIBLE, PREFORMATTED, UNRENDERED } from "./_style.ts";

/** What the pieces of a run between cells have held so far, if anything. */
const SPACES = 1;
const WORDS = 2;

/** @inline */
export function isWithinPre(): boolean {
  return (topField(CONTENT_STYLE) & (PREFORMATTED | BETWEEN_CELLS)) === PREFORMATTED;
}

/** @inline */
export function showsRun(start: i32, end: i32, flags: i32): boolean {
  const isPlain = (topField(CONTENT_STYLE) | get(At.LINGERING_ELEMENT)) === 0;
  return (isPlain && !followsEndOfBreak(flags)) || showsUnusualRun(start, end, flags);
}

function showsUnusualRun(start: i32, end: i32, flags: i32): boolean {
  if (followsEndOfBreak(flags)) passElement(Name.BR, 0);
  const style = isLingering() ? UNRENDERED : inheritedStyle(false) & ~PREFORMATTED;
  if (isBetweenCells()) {
    // A browser drops white space there, and moves any other run out of the table.
    const before = get(At.RUN_BETWEEN_CELLS);
    const held = max(before, start === end ? 0 : skipSpaces(start, end) === end ? SPACES : WORDS);
    set(At.RUN_BETWEEN_CELLS, (flags & Token.CONTINUES) !== 0 ? held : 0);
    if (held !== WORDS) return false;
    if (before === SPACES && style === 0) separate(At.TEXT, SPACE_GAP);
  } else if (style === INVISIBLE && get(At.HAS_PARAGRAPHS) !== 0) {
    clear(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    markInvisibleText(get(At.DECODED + START), get(At.DECODED + END));
  }
  return style === 0;
}
