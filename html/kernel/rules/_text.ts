/** Where a run of text goes. That is the page's text, its title, or the text of an `a`. */

import { byteAt, get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Flag, Gap, TextBuffer, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { LF } from "../primitives/_ascii.ts";
import { clear, endOf, sizeOf, startOf } from "../primitives/_buffers.ts";
import {
  addCollapsed,
  addVerbatim,
  separate,
  separateWords,
} from "../primitives/_collapsed_text.ts";
import { countUnits, skipSpaces } from "../primitives/_searches.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import { showLastRun } from "../tree/_nodes.ts";
import { buildWithText } from "../tree/_runs.ts";
import { isPreformatted, takePreStart } from "./_preformatted.ts";
import { isWithinPre, showsRun } from "./_shown_runs.ts";
import { isInPageTitle, isVisible, takePassedTraits } from "./_visibility.ts";

/** @inline */
export function addRun(token: i32, flags: i32): void {
  const start = get(token + Token.START);
  const end = get(token + Token.END);
  if ((flags & Flag.CONTINUES) !== 0) {
    if (token > startOf(At.TAPE)) noteWholeRuns();
    set(At.IS_RUN_CUT, 1);
  }
  set(At.LAST_RUN, 0);
  const held = get(At.FOLLOWS_TREE) !== 0 ? buildWithText(token, flags) : 0;
  if (!isVisible()) {
    if (isInPageTitle()) addDecoded(start, end, flags, get(At.WANTS_TITLE) !== 0);
    return;
  }
  // Three runs in four are only white space, and need no copy.
  const isBlank = start < end && skipSpaces(start, end) === end && !isVerbatim();
  const isShown = get(At.FOLLOWS_TREE) === 0 || showsRun(start, end, flags, held);
  const passed = takePassedTraits(flags);
  const isBroken = (passed & Trait.BREAKS_FLOW) !== 0;
  if (get(At.FOLLOWS_TREE) === 0) {
    const gapOfRun = isBlank ? Gap.SPACE : 0;
    separate(At.TEXT, isBroken ? Gap.NEWLINE : gapOfRun);
  } else if (isBlank && isShown) separate(At.TEXT, Gap.SPACE);
  separate(At.ANCHOR_TEXT, isBroken || isBlank ? Gap.SPACE : 0);
  if ((passed & Trait.SEPARATES_WORDS) !== 0) {
    separateWords(At.ANCHOR_TEXT);
    if (get(At.FOLLOWS_TREE) === 0) separateWords(At.TEXT);
  }
  const text = isShown ? get(At.WANTS_TEXT) : 0;
  const before = sizeOf(At.TEXT);
  if (!isBlank && (text | get(At.IS_IN_ANCHOR)) !== 0) addDecoded(start, end, flags, text !== 0);
  if (get(At.LAST_RUN) !== 0 && isShown) showLastRun(before);
}

/** @inline */
function isVerbatim(): boolean {
  return get(At.FOLLOWS_TREE) !== 0 ? isWithinPre() : isPreformatted();
}

function addDecoded(start: i32, end: i32, flags: i32, isKept: boolean): void {
  // Collapsing takes care of CR.
  if (!isVerbatim()) flags &= ~Flag.NORMALIZES_NEWLINES;
  if (findSpecial(start, end, flags) < end) {
    clear(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    start = startOf(At.DECODED);
    end = endOf(At.DECODED);
  }
  if (isVisible() && get(At.IS_IN_ANCHOR) !== 0) addCollapsed(At.ANCHOR_TEXT, start, end);
  if (!isKept) return;
  if (!isVisible()) addCollapsed(At.TITLE, start, end);
  else if (!isVerbatim()) addCollapsed(At.TEXT, start, end);
  else addVerbatim(At.TEXT, takePreStart() && byteAt(start) === LF ? start + 1 : start, end);
}

/** Notes that the text and the title end with a whole run. The host shows no part of a run. */
export function noteWholeRuns(): void {
  measureWhole(At.TEXT);
  measureWhole(At.TITLE);
}

function measureWhole(text: i32): void {
  const gained = countUnits(startOf(text) + get(text + TextBuffer.WHOLE_SIZE), endOf(text));
  set(text + TextBuffer.WHOLE_SIZE, sizeOf(text));
  set(text + TextBuffer.WHOLE_LENGTH, max(get(text + TextBuffer.WHOLE_LENGTH), 0) + gained);
}

export function clearText(text: i32): void {
  clear(text);
  set(text + TextBuffer.WHOLE_SIZE, 0);
  set(text + TextBuffer.WHOLE_LENGTH, -1);
}
