/** Where a run of text goes, and which elements it closes and opens. */

import { byteAt, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { enumerate } from "../../../internal/layout.ts";
import { At } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Trait } from "../../abi/_traits.ts";
import { AMPERSAND } from "../primitives/_ascii.ts";
import { clear, endOf, startOf } from "../primitives/_buffers.ts";
import { hasTrait } from "../primitives/_names.ts";
import { skipSpaces } from "../primitives/_searches.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import { reopenFormatting } from "./_formatting.ts";
import { addRunNode } from "./_nodes.ts";
import { advanceToPhase, isBeforeBody, Phase, resumeBody } from "./_outline.ts";
import { Entry, isBetweenCells, topField } from "./_stack.ts";
import { leaveColumnGroup } from "./_tables.ts";

/** What a run between the cells of a table has held so far. Any other run has 0. */
export const TableRun = enumerate({ SPACES: true, WORDS: true, WORDS_AFTER_SPACES: true });

/**
 * Takes a run, or a piece of one. Gives its `TableRun`.
 * @inline
 */
export function buildWithText(token: i32, flags: i32): i32 {
  const isUnusual = get(At.PHASE) | get(At.HAS_CLOSED_FORMATTING) | get(At.RUN_BETWEEN_CELLS) |
    get(At.BUILDS_DOCUMENT) | topField(Entry.CONTENT_STYLE) & Style.BETWEEN_CELLS;
  return isUnusual === 0 ? 0 : placeRun(token, flags);
}

function placeRun(token: i32, flags: i32): i32 {
  const end = get(token + Token.END);
  const buildsDocument = get(At.BUILDS_DOCUMENT) !== 0;
  let start = get(token + Token.START);
  let held = 0;
  set(At.CURRENT_TOKEN, token);
  if (isBeforeBody()) {
    const words = isBlankRun(start, end, flags) ? end : skipSpaces(start, end);
    if (buildsDocument && get(At.PHASE) >= Phase.IN_HEAD) addRunNode(start, words, flags, true);
    if (words === end) return 0;
    advanceToPhase(0);
    start = words;
  } else if (isBetweenCells() || get(At.RUN_BETWEEN_CELLS) !== 0) {
    // A browser keeps white space there, and moves any other run out of the table.
    const before = get(At.RUN_BETWEEN_CELLS);
    if (before >= TableRun.WORDS) held = TableRun.WORDS;
    else if (isBlankRun(start, end, flags)) held = TableRun.SPACES;
    else held = before === 0 ? TableRun.WORDS : TableRun.WORDS_AFTER_SPACES;
    const isHeld = (flags & Flag.CONTINUES) !== 0 && (before !== 0 || start < end);
    set(At.RUN_BETWEEN_CELLS, isHeld ? held : 0);
    if (held !== TableRun.SPACES) leaveColumnGroup(0);
  }
  const isRaw = hasTrait(topField(Entry.ELEMENT), Trait.HOLDS_RAW_TEXT);
  const mayReopen = !isRaw && held !== TableRun.SPACES && start < end;
  if (mayReopen && topField(Entry.FOREIGN_DEPTH) === 0) reopenFormatting();
  if (!buildsDocument) return held;
  const isOutside = (get(At.IS_AFTER_BODY) | get(At.IS_FRAMESET)) !== 0 && !isRaw &&
    skipSpaces(start, end) < end;
  if (isOutside && get(At.IS_FRAMESET) !== 0) return held;
  if (isOutside) resumeBody();
  addRunNode(start, end, flags, held === TableRun.SPACES);
  return held;
}

/** Whether a run is white space, once its references are decoded. */
function isBlankRun(start: i32, end: i32, flags: i32): boolean {
  const first = skipSpaces(start, end);
  if (first === end || byteAt(first) !== AMPERSAND) return first === end;
  clear(At.DECODED);
  decodeText(first, end, flags, At.DECODED);
  return skipSpaces(startOf(At.DECODED), endOf(At.DECODED)) === endOf(At.DECODED);
}
