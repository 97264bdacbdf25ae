/** Kernel code: where a run of text goes. That is the page's text, its title, or the text of an `a`. */

import * as Trait from "../elements/_traits.ts";
import { LF } from "../kernel/_ascii.ts";
import { clear, END, sizeOf, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { byteAt, get, set, skipSpaces } from "../kernel/_primitives.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import * as Token from "../tokenizer/_token.ts";
import {
  addCollapsed,
  addVerbatim,
  NEWLINE_GAP,
  separate,
  separateWords,
  SPACE_GAP,
} from "./_collapsed_text.ts";
import { isPreformatted, takePreStart } from "./_preformatted.ts";
import { isInPageTitle, isVisible, takePassedTraits } from "./_visibility.ts";
import { isWithinPre, showsRun } from "./tree/_runs.ts";

/** `TEXT` and `TITLE` have this field too: their size before a run that the window has cut, or -1. */
export const SETTLED = 16;

/** @inline */
export function addRun(token: i32, flags: i32): void {
  const start = get(token + Token.START), end = get(token + Token.END);
  if ((flags & Token.CONTINUES) !== 0) {
    set(At.TEXT + SETTLED, sizeOf(At.TEXT));
    set(At.TITLE + SETTLED, sizeOf(At.TITLE));
  }
  if (!isVisible()) {
    if (isInPageTitle()) addDecoded(start, end, flags, get(At.WANTS_TITLE) !== 0);
    return;
  }
  // Three runs in four are only white space, and need no copy.
  const isBlank = start < end && skipSpaces(start, end) === end && !isVerbatim();
  const isShown = get(At.FOLLOWS_TREE) === 0 || showsRun(start, end, flags);
  const passed = takePassedTraits(flags), isBroken = (passed & Trait.BREAKS_FLOW) !== 0;
  if (get(At.FOLLOWS_TREE) === 0) {
    separate(At.TEXT, isBroken ? NEWLINE_GAP : isBlank ? SPACE_GAP : 0);
  } else if (isBlank && isShown) separate(At.TEXT, SPACE_GAP);
  separate(At.ANCHOR_TEXT, isBroken || isBlank ? SPACE_GAP : 0);
  if ((passed & Trait.SEPARATES_WORDS) !== 0) {
    separateWords(At.ANCHOR_TEXT);
    if (get(At.FOLLOWS_TREE) === 0) separateWords(At.TEXT);
  }
  const text = isShown ? get(At.WANTS_TEXT) : 0;
  if (!isBlank && (text | get(At.IS_IN_ANCHOR)) !== 0) addDecoded(start, end, flags, text !== 0);
}

/** @inline */
function isVerbatim(): boolean {
  return get(At.FOLLOWS_TREE) !== 0 ? isWithinPre() : isPreformatted();
}

function addDecoded(start: i32, end: i32, flags: i32, isKept: boolean): void {
  // Collapsing takes care of CR.
  if (!isVerbatim()) flags &= ~Token.NORMALIZES_NEWLINES;
  if (findSpecial(start, end, flags) < end) {
    clear(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    start = get(At.DECODED + START);
    end = get(At.DECODED + END);
  }
  if (isVisible() && get(At.IS_IN_ANCHOR) !== 0) addCollapsed(At.ANCHOR_TEXT, start, end);
  if (!isKept) return;
  if (!isVisible()) addCollapsed(At.TITLE, start, end);
  else if (!isVerbatim()) addCollapsed(At.TEXT, start, end);
  else addVerbatim(At.TEXT, takePreStart() && byteAt(start) === LF ? start + 1 : start, end);
}
