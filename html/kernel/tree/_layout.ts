/** The white space that the start and the end of an element put in the text. */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Gap, TextBuffer } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { LF, TAB } from "../primitives/_ascii.ts";
import { appendByte } from "../primitives/_buffers.ts";
import { addGap, separate, separateWords } from "../primitives/_collapsed_text.ts";
import { hasTrait, isIn, traitsOf } from "../primitives/_names.ts";
import { skipSpaces } from "../primitives/_searches.ts";
import { addBitsAt, Entry, fieldAt, top, topField } from "./_stack.ts";
import { DISPLAY, INHERITED } from "./_style.ts";

/**
 * Takes the start or the end of an element. Its `style` includes what it has inherited.
 * @inline
 */
export function markEdge(element: i32, style: i32, isStart: boolean): void {
  const traits = traitsOf(element);
  // Most elements are a plain block or a plain span.
  const special = Trait.VOID | Trait.TABLE_PART | Trait.ATOMIC | Trait.SEPARATES_WORDS;
  const isSpecial = (traits & special | style & (INHERITED | DISPLAY)) !== 0;
  if (isSpecial) markSpecialEdge(element, style, isStart);
  else if ((traits & Trait.BREAKS_FLOW) !== 0) {
    if (get(At.HAS_PARAGRAPHS) === 0) separate(At.TEXT, Gap.NEWLINE);
    else endLine(element === Name.P ? 2 : 1);
  }
}

function markSpecialEdge(element: i32, style: i32, isStart: boolean): void {
  if ((style & Style.UNRENDERED) !== 0) return;
  if (get(At.HAS_PARAGRAPHS) !== 0) layOut(element, style, isStart);
  else if (hasTrait(element, Trait.BREAKS_FLOW)) separate(At.TEXT, Gap.NEWLINE);
  else if (hasTrait(element, Trait.SEPARATES_WORDS)) separateWords(At.TEXT);
}

/** @inline */
function endLine(breaks: i32): void {
  set(At.TEXT + TextBuffer.BREAKS, max(get(At.TEXT + TextBuffer.BREAKS), breaks));
  set(At.TEXT + TextBuffer.GAP, Gap.LINE_START);
}

/** Takes text that is invisible, but has its place in a line. So the spaces around it do not collapse. */
export function markInvisibleText(start: i32, end: i32): void {
  let gap = get(At.TEXT + TextBuffer.GAP);
  if (skipSpaces(start, end) < end) {
    if (gap === Gap.SPACE) addGap(At.TEXT, gap);
    if (gap !== Gap.WORD) gap = Gap.NONE;
  }
  // Its last space is invisible too, and the next spaces collapse into that one.
  const endsInSpace = start < end && skipSpaces(end - 1, end) === end;
  set(At.TEXT + TextBuffer.GAP, endsInSpace && gap <= Gap.NONE ? Gap.LINE_START : gap);
}

/** The standard's "rendered text collection steps", which define `innerText`. */
function layOut(element: i32, style: i32, isStart: boolean): void {
  const display = style & DISPLAY;
  const isVisible = (style & Style.INVISIBLE) === 0;
  const isBlock = display === Style.BLOCK ||
    (display === 0 && (hasTrait(element, Trait.BREAKS_FLOW) || element === Name.TEXT));
  let breaks = isBlock ? 1 : 0;
  if (element === Name.P) breaks = 2;
  if (element === Name.BR || (display === 0 && isWithinTable(element))) {
    // Another part or the end of the table comes next, unless there is stray text.
    if (!isStart && element !== Name.BR) {
      separateWords(At.TEXT);
      return;
    }
    breaks = 0;
    if (isStart) startPart(element, isVisible);
  }
  if (isVisible) set(At.TEXT + TextBuffer.BREAKS, max(get(At.TEXT + TextBuffer.BREAKS), breaks));
  if (isBlock || element === Name.BR) set(At.TEXT + TextBuffer.GAP, Gap.LINE_START);
  else if (display === Style.INLINE_BLOCK || hasTrait(element, Trait.ATOMIC)) {
    markAtomicEdge(isStart);
  }
  if (hasTrait(element, Trait.SEPARATES_WORDS)) separateWords(At.TEXT);
}

function isWithinTable(element: i32): boolean {
  return hasTrait(element, Trait.TABLE_PART) && element !== Name.CAPTION;
}

/** A line break is a newline. So is a row after the first, and a cell after the first is a tab. */
function startPart(element: i32, isVisible: boolean): void {
  const isCell = element === Name.TD || element === Name.TH;
  if (element !== Name.BR) {
    if (!isCell && element !== Name.TR) return;
    const parent = !isCell && isIn(topField(Entry.ELEMENT), Category.TABLE_SECTION)
      ? top() - Entry.SIZE
      : top();
    const isFirst = (fieldAt(parent, Entry.STYLE) & Style.HAS_PARTS) === 0;
    addBitsAt(parent, Entry.STYLE, Style.HAS_PARTS);
    if (isFirst) return;
  }
  if (!isVisible) return;
  addGap(At.TEXT, Gap.NONE);
  appendByte(At.TEXT, isCell ? TAB : LF);
}

/** A space beside such a box stays. One at the start or the end of its content does not. */
function markAtomicEdge(isStart: boolean): void {
  let gap = get(At.TEXT + TextBuffer.GAP);
  if (!isStart) {
    if (gap === Gap.LINE_START) gap = Gap.AFTER_SPACE;
    else if (gap === Gap.SPACE) gap = Gap.WORD;
  } else if (gap === Gap.SPACE || gap === Gap.AFTER_SPACE) {
    if (gap === Gap.SPACE) addGap(At.TEXT, gap);
    gap = Gap.LINE_START;
  }
  set(At.TEXT + TextBuffer.GAP, gap);
}
