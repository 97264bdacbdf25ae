/** Whether the open elements let a reader see a run of text. */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, Gap } from "../../abi/_records.ts";
import { clear, endOf, startOf } from "../primitives/_buffers.ts";
import { separate } from "../primitives/_collapsed_text.ts";
import { skipSpaces } from "../primitives/_searches.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import { passElement } from "../tree/_elements.ts";
import { isLingering } from "../tree/_formatting.ts";
import { markInvisibleText } from "../tree/_layout.ts";
import { Entry, inheritedStyle, isBetweenCells, topField } from "../tree/_stack.ts";
import { Style } from "../tree/_style.ts";
import { followsEndOfBreak } from "./_visibility.ts";

/** What the pieces of a run between cells have held so far, if anything. */
const SPACES = 1;
const WORDS = 2;

/** @inline */
export function isWithinPre(): boolean {
  return (topField(Entry.CONTENT_STYLE) & (Style.PREFORMATTED | Style.BETWEEN_CELLS)) ===
    Style.PREFORMATTED;
}

/** @inline */
export function showsRun(start: i32, end: i32, flags: i32): boolean {
  const isPlain = (topField(Entry.CONTENT_STYLE) | get(At.LINGERING_ELEMENT)) === 0;
  return (isPlain && !followsEndOfBreak(flags)) || showsUnusualRun(start, end, flags);
}

function showsUnusualRun(start: i32, end: i32, flags: i32): boolean {
  if (followsEndOfBreak(flags)) passElement(Name.BR, 0);
  const style = isLingering() ? Style.UNRENDERED : inheritedStyle(false) & ~Style.PREFORMATTED;
  if (isBetweenCells()) {
    // A browser drops white space there, and moves any other run out of the table.
    const before = get(At.RUN_BETWEEN_CELLS);
    const held = max(before, start === end ? 0 : skipSpaces(start, end) === end ? SPACES : WORDS);
    set(At.RUN_BETWEEN_CELLS, (flags & Flag.CONTINUES) !== 0 ? held : 0);
    if (held !== WORDS) return false;
    if (before === SPACES && style === 0) separate(At.TEXT, Gap.SPACE);
  } else if (style === Style.INVISIBLE && get(At.HAS_PARAGRAPHS) !== 0) {
    clear(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    markInvisibleText(startOf(At.DECODED), endOf(At.DECODED));
  }
  return style === 0;
}
