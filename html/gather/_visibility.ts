/** Kernel code: follows the tags of a page, to tell whether a reader sees the text that comes next. */

import * as Name from "../elements/_name_ids.ts";
import { hasTrait, TRAITS } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get, set } from "../kernel/_primitives.ts";
import * as Token from "../tokenizer/_token.ts";

/** @inline */
export function isVisible(): boolean {
  return (get(At.IS_IN_TITLE) | get(At.TEMPLATE_DEPTH) | get(At.HIDDEN_FROM_DEPTH)) === 0;
}

/** Whether the text is that of the first HTML `title` of the page itself. */
export function isInPageTitle(): boolean {
  return get(At.IS_IN_TITLE) !== 0 && get(At.TEMPLATE_DEPTH) === 0 && get(At.TITLES_SEEN) === 1;
}

/** @inline */
export function showStartTag(tag: i32, element: i32): void {
  noteTag(tag, element);
  const flags = get(tag);
  if ((flags & Token.IS_EMPTY) !== 0) return;
  if ((flags & Token.IS_HTML) !== 0) set(At.IS_IN_TITLE, 0);
  if (hasTrait(element, Trait.MAY_HIDE)) hide(tag, element);
}

/** @inline */
export function showEndTag(tag: i32, element: i32): void {
  set(At.IS_IN_TITLE, 0);
  if (element === Name.TEMPLATE && get(At.TEMPLATE_DEPTH) > 0) {
    set(At.TEMPLATE_DEPTH, get(At.TEMPLATE_DEPTH) - 1);
    set(At.SKIPPED_TEMPLATE, Token.FLOW_BROKEN);
  }
  noteTag(tag, element);
}

/**
 * Whether the flow broke since the last visible text. The text's own flag would count the blocks of a
 * template. The tags alone would miss `</br>`, which is no token.
 * @inline
 */
export function takeBreak(flags: i32): boolean {
  const broken = get(At.IS_BROKEN) | flags & ~get(At.SKIPPED_TEMPLATE);
  set(At.IS_BROKEN, 0);
  set(At.SKIPPED_TEMPLATE, 0);
  return (broken & Token.FLOW_BROKEN) !== 0;
}

function hide(tag: i32, element: i32): void {
  if ((get(tag) & Token.IS_HTML) === 0) {
    // In `svg` and `math`, a title, a script or a style holds ordinary text and tags.
    if (element !== Name.TEMPLATE && get(At.HIDDEN_FROM_DEPTH) === 0) {
      set(At.HIDDEN_FROM_DEPTH, get(tag + Token.DEPTH));
    }
  } else if (element === Name.TEMPLATE) set(At.TEMPLATE_DEPTH, get(At.TEMPLATE_DEPTH) + 1);
  else if (element === Name.TITLE) {
    set(At.IS_IN_TITLE, 1);
    if (get(At.TEMPLATE_DEPTH) === 0) set(At.TITLES_SEEN, get(At.TITLES_SEEN) + 1);
  }
}

/** @inline */
function noteTag(tag: i32, element: i32): void {
  if (get(tag + Token.DEPTH) < get(At.HIDDEN_FROM_DEPTH)) set(At.HIDDEN_FROM_DEPTH, 0);
  if (get(At.TEMPLATE_DEPTH) === 0) set(At.IS_BROKEN, get(At.IS_BROKEN) | get(element + TRAITS));
}
