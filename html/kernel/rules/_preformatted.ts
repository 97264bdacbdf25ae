/** Follows the tags of a page, to tell whether white space is kept as it is. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, NameRecord } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { hasTrait } from "../primitives/_names.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { isVisible } from "./_visibility.ts";

/** @inline */
export function isPreformatted(): boolean {
  return get(At.PRE_DEPTH) > 0;
}

/** Whether `<pre>` came last. A newline right after it belongs to the markup. */
export function takePreStart(): boolean {
  const isAtStart = get(At.IS_AT_PRE_START) !== 0;
  set(At.IS_AT_PRE_START, 0);
  return isAtStart;
}

/** Takes a start tag that may matter: it is preformatted, or stands within such an element. */
export function startInPre(tag: i32, element: i32): void {
  if ((flagsOf(tag) & Flag.IS_EMPTY) !== 0) return;
  set(At.IS_AT_PRE_START, element === Name.PRE || element === Name.LISTING ? 1 : 0);
  if (!hasTrait(element, Trait.PREFORMATTED)) {
    if (hasTrait(element, Trait.BREAKS_FLOW)) addBlocks(element, 1);
  } else if (isVisible()) {
    if (!isPreformatted()) forgetBlocks();
    set(At.PRE_DEPTH, get(At.PRE_DEPTH) + 1);
  }
}

/** Takes an end tag within a `pre`. The end of a block around it closes a `pre` that was left open. */
export function endInPre(tag: i32, element: i32): void {
  set(At.IS_AT_PRE_START, 0);
  if (!hasTrait(element, Trait.BREAKS_FLOW) || !isVisible()) return;
  if (hasTrait(element, Trait.PREFORMATTED)) set(At.PRE_DEPTH, get(At.PRE_DEPTH) - 1);
  else if (get(element + NameRecord.OPEN_WITHIN_PRE) > 0) addBlocks(element, -1);
  else if ((flagsOf(tag) & Flag.WAS_OPEN) !== 0 && !outlastsItsEndTag(element)) {
    set(At.PRE_DEPTH, 0);
  }
}

/** The end tags of these close nothing that is open within a `pre`. */
function outlastsItsEndTag(element: i32): boolean {
  return element === Name.P || element === Name.FORM || element === Name.BODY ||
    element === Name.HTML;
}

function addBlocks(element: i32, count: i32): void {
  set(element + NameRecord.OPEN_WITHIN_PRE, get(element + NameRecord.OPEN_WITHIN_PRE) + count);
}

function forgetBlocks(): void {
  for (let name = At.NAME_RECORDS; name < At.SESSION_END; name += NameRecord.SIZE) {
    set(name + NameRecord.OPEN_WITHIN_PRE, 0);
  }
}
