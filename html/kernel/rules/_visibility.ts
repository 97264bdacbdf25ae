/** Follows the tags of a page, to tell whether a reader sees the text that comes next. */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { hasTrait, traitsOf } from "../primitives/_names.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { isShadowRoot } from "../tree/_style.ts";

/** @inline */
export function isVisible(): boolean {
  return (get(At.IS_IN_TITLE) | get(At.TEMPLATE_DEPTH) | get(At.HIDDEN_FROM_DEPTH)) === 0;
}

/** Whether a start tag makes an HTML element of the page itself, and not one of a template. */
export function isOfPage(tag: i32): boolean {
  return (flagsOf(tag) & Flag.IS_HTML) !== 0 && isOutsideTemplates();
}

function isOutsideTemplates(): boolean {
  return (get(At.TEMPLATE_DEPTH) | get(At.SHADOW_DEPTH)) === 0;
}

/** Whether the text is that of the first HTML `title` of the page itself. */
export function isInPageTitle(): boolean {
  return get(At.IS_IN_TITLE) !== 0 && isOutsideTemplates() && get(At.TITLES_SEEN) === 1;
}

/** @inline */
export function showStartTag(tag: i32, element: i32): void {
  noteTag(tag, element);
  const flags = flagsOf(tag);
  if ((flags & Flag.IS_EMPTY) !== 0) return;
  if ((flags & Flag.IS_HTML) !== 0) set(At.IS_IN_TITLE, 0);
  if (hasTrait(element, Trait.MAY_HIDE)) hide(tag, element);
}

/** @inline */
export function showEndTag(tag: i32, element: i32): void {
  set(At.IS_IN_TITLE, 0);
  if (element === Name.TEMPLATE && get(At.TEMPLATE_DEPTH) > 0) {
    set(At.TEMPLATE_DEPTH, get(At.TEMPLATE_DEPTH) - 1);
    set(At.SKIPPED_TEMPLATE, Flag.FLOW_BROKEN);
  } else if (element === Name.TEMPLATE) set(At.SHADOW_DEPTH, max(get(At.SHADOW_DEPTH) - 1, 0));
  noteTag(tag, element);
}

/**
 * The traits of the tags since the last visible text. The text's own flag would count the blocks of a
 * template. The tags alone would miss `</br>`, which makes no token.
 * @inline
 */
export function takePassedTraits(flags: i32): i32 {
  const passed = get(At.PASSED_TRAITS) | brokenFlow(flags);
  set(At.PASSED_TRAITS, 0);
  set(At.SKIPPED_TEMPLATE, 0);
  return passed;
}

/**
 * Whether only `</br>` can have broken the flow before this text.
 * @inline
 */
export function followsEndOfBreak(flags: i32): boolean {
  return (brokenFlow(flags) & ~get(At.PASSED_TRAITS)) !== 0;
}

/** @inline */
function brokenFlow(flags: i32): i32 {
  return (flags & Flag.FLOW_BROKEN & ~get(At.SKIPPED_TEMPLATE)) !== 0 ? Trait.BREAKS_FLOW : 0;
}

function hide(tag: i32, element: i32): void {
  if ((flagsOf(tag) & Flag.IS_HTML) === 0) {
    // In `svg` and `math`, a title, a script or a style holds ordinary text and tags.
    if (element !== Name.TEMPLATE && get(At.HIDDEN_FROM_DEPTH) === 0) {
      set(At.HIDDEN_FROM_DEPTH, get(tag + Token.DEPTH));
    }
  } else if (element === Name.TEMPLATE) {
    const isShown = get(At.TEMPLATE_DEPTH) === 0 && isShadowRoot(tag);
    const depth = isShown ? At.SHADOW_DEPTH : At.TEMPLATE_DEPTH;
    set(depth, get(depth) + 1);
  } else if (element === Name.TITLE) {
    set(At.IS_IN_TITLE, 1);
    if (isOutsideTemplates()) set(At.TITLES_SEEN, get(At.TITLES_SEEN) + 1);
  }
}

/** @inline */
function noteTag(tag: i32, element: i32): void {
  if (get(tag + Token.DEPTH) < get(At.HIDDEN_FROM_DEPTH)) set(At.HIDDEN_FROM_DEPTH, 0);
  if (get(At.TEMPLATE_DEPTH) === 0) {
    set(At.PASSED_TRAITS, get(At.PASSED_TRAITS) | traitsOf(element));
  }
}
