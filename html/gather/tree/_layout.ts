/** Kernel code: the white space that the start and the end of an element put in the text. */

import * as Name from "../../elements/_name_ids.ts";
import { hasTrait, TRAITS } from "../../elements/_names.ts";
import * as Trait from "../../elements/_traits.ts";
import { LF, TAB } from "../../kernel/_ascii.ts";
import { appendByte } from "../../kernel/_buffers.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { get, max, set, skipSpaces } from "../../kernel/_primitives.ts";
import * as Gap from "../_collapsed_text.ts";
import { addBitsAt, ELEMENT, fieldAt, SIZE, STYLE, top } from "./_stack.ts";
import * as Style from "./_style.ts";

/** A table has this bit in its style after its first row, and a row after its first cell. */
const HAS_PARTS = 0x1000;

/**
 * Takes the start or the end of an element. Its `style` includes what it has inherited.
 * @inline
 */
export function markEdge(element: i32, style: i32, isStart: boolean): void {
  const traits = get(element + TRAITS);
  // Most elements are a plain block or a plain span.
  const special = Trait.VOID | Trait.TABLE_PART | Trait.ATOMIC | Trait.SEPARATES_WORDS;
  const isSpecial = (traits & special | style & (Style.INHERITED | Style.DISPLAY)) !== 0;
  if (isSpecial) markSpecialEdge(element, style, isStart);
  else if ((traits & Trait.BREAKS_FLOW) !== 0) {
    if (get(At.HAS_PARAGRAPHS) === 0) Gap.separate(At.TEXT, Gap.NEWLINE_GAP);
    else endLine(element === Name.P ? 2 : 1);
  }
}

function markSpecialEdge(element: i32, style: i32, isStart: boolean): void {
  if ((style & Style.UNRENDERED) !== 0) return;
  if (get(At.HAS_PARAGRAPHS) !== 0) layOut(element, style, isStart);
  else if (hasTrait(element, Trait.BREAKS_FLOW)) Gap.separate(At.TEXT, Gap.NEWLINE_GAP);
  else if (hasTrait(element, Trait.SEPARATES_WORDS)) Gap.separateWords(At.TEXT);
}

/** @inline */
function endLine(breaks: i32): void {
  set(At.TEXT + Gap.BREAKS, max(get(At.TEXT + Gap.BREAKS), breaks));
  set(At.TEXT + Gap.GAP, Gap.LINE_START);
}

/** Takes text that is invisible, but has its place in a line. So the spaces around it do not collapse. */
export function markInvisibleText(start: i32, end: i32): void {
  let gap = get(At.TEXT + Gap.GAP);
  if (skipSpaces(start, end) < end) {
    if (gap === Gap.SPACE_GAP) Gap.addGap(At.TEXT, gap);
    if (gap !== Gap.WORD_GAP) gap = Gap.NO_GAP;
  }
  // Its last space is invisible too, and the next spaces collapse into that one.
  const endsInSpace = start < end && skipSpaces(end - 1, end) === end;
  set(At.TEXT + Gap.GAP, endsInSpace && gap <= Gap.NO_GAP ? Gap.LINE_START : gap);
}

/** The standard's "rendered text collection steps", which define `innerText`. */
function layOut(element: i32, style: i32, isStart: boolean): void {
  const display = style & Style.DISPLAY, isVisible = (style & Style.INVISIBLE) === 0;
  const isBlock = display === Style.BLOCK ||
    (display === 0 && (hasTrait(element, Trait.BREAKS_FLOW) || element === Name.TEXT));
  let breaks = element === Name.P ? 2 : isBlock ? 1 : 0;
  if (element === Name.BR || (display === 0 && isWithinTable(element))) {
    // Another part or the end of the table comes next, unless there is stray text.
    if (!isStart && element !== Name.BR) {
      Gap.separateWords(At.TEXT);
      return;
    }
    breaks = 0;
    if (isStart) startPart(element, isVisible);
  }
  if (isVisible) set(At.TEXT + Gap.BREAKS, max(get(At.TEXT + Gap.BREAKS), breaks));
  if (isBlock || element === Name.BR) set(At.TEXT + Gap.GAP, Gap.LINE_START);
  else if (display === Style.INLINE_BLOCK || hasTrait(element, Trait.ATOMIC)) {
    markAtomicEdge(isStart);
  }
  if (hasTrait(element, Trait.SEPARATES_WORDS)) Gap.separateWords(At.TEXT);
}

function isWithinTable(element: i32): boolean {
  return hasTrait(element, Trait.TABLE_PART) && element !== Name.CAPTION;
}

/** A line break is a newline. So is a row after the first, and a cell after the first is a tab. */
function startPart(element: i32, isVisible: boolean): void {
  const isCell = element === Name.TD || element === Name.TH;
  if (element !== Name.BR) {
    if (!isCell && element !== Name.TR) return;
    const parent = !isCell && fieldAt(top(), ELEMENT) === Name.TBODY ? top() - SIZE : top();
    const isFirst = (fieldAt(parent, STYLE) & HAS_PARTS) === 0;
    addBitsAt(parent, STYLE, HAS_PARTS);
    if (isFirst) return;
  }
  if (!isVisible) return;
  Gap.addGap(At.TEXT, Gap.NO_GAP);
  appendByte(At.TEXT, isCell ? TAB : LF);
}

/** A space beside such a box stays. One at the start or the end of its content does not. */
function markAtomicEdge(isStart: boolean): void {
  let gap = get(At.TEXT + Gap.GAP);
  if (!isStart) {
    gap = gap === Gap.LINE_START ? Gap.AFTER_SPACE : gap === Gap.SPACE_GAP ? Gap.WORD_GAP : gap;
  } else if (gap === Gap.SPACE_GAP || gap === Gap.AFTER_SPACE) {
    if (gap === Gap.SPACE_GAP) Gap.addGap(At.TEXT, gap);
    gap = Gap.LINE_START;
  }
  set(At.TEXT + Gap.GAP, gap);
}
