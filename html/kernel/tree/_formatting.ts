/**
 * What remains of the standard's "adoption agency algorithm" where no tree is built.
 *
 * A browser opens a formatting element such as `b` again if another tag has closed it. That matters here
 * only if the element is hidden. Then it lingers, and hides all text in its cell until its own end tag.
 */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Category } from "../../abi/_traits.ts";
import { isIn } from "../primitives/_names.ts";
import { closeAt, closeWithin, reopenEntry } from "./_elements.ts";
import { Entry, fieldAt, innermostCell, placeInScope, popEntry, top, topField } from "./_stack.ts";

/** A browser also gives up after a few steps. The limit keeps each end tag constant time. */
const MOST_MOVED = 32;

/** @inline */
export function isLingering(): boolean {
  return get(At.LINGERING_ELEMENT) !== 0 && get(At.LINGERING_CELL) === innermostCell();
}

/**
 * The next end tag of this name belongs to this element, and not to a lingering one.
 * @inline
 */
export function startFormatting(element: i32): void {
  if (element === get(At.LINGERING_ELEMENT) && isLingering()) {
    set(At.LINGERING_NEWER, get(At.LINGERING_NEWER) + 1);
  }
}

/** The blocks that are open within the element stay open, and leave it. */
export function endFormatting(element: i32): void {
  if (element === get(At.LINGERING_ELEMENT) && isLingering()) {
    set(At.LINGERING_NEWER, get(At.LINGERING_NEWER) - 1);
    if (get(At.LINGERING_NEWER) < 0) {
      set(At.LINGERING_ELEMENT, 0);
      return;
    }
  }
  const place = placeInScope(element), lastBlock = topField(Entry.SPECIAL);
  if (place === 0 || lastBlock < place) closeAt(place);
  else if (lastBlock - place <= MOST_MOVED * Entry.SIZE) {
    closeWithin(lastBlock);
    const last = top();
    while (top() >= place) popEntry();
    for (let moved = place + Entry.SIZE; moved <= last; moved += Entry.SIZE) {
      const kept = Category.SPECIAL | Category.FORMATTING;
      if (isIn(fieldAt(moved, Entry.ELEMENT), kept)) reopenEntry(moved);
    }
  }
}
