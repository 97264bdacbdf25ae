/**
 * Kernel code: what remains of the standard's "adoption agency algorithm" where no tree is built.
 *
 * A browser opens a formatting element such as `b` again if another tag has closed it. That matters here
 * only if the element is hidden. Then it lingers, and hides all text in its cell until its own end tag.
 */

import { hasTrait } from "../../elements/_names.ts";
import * as Trait from "../../elements/_traits.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { get, set } from "../../kernel/_primitives.ts";
import { closeAt, closeWithin, reopenEntry } from "./_elements.ts";
import * as Stack from "./_stack.ts";

/** A browser also gives up after a few steps. The limit keeps each end tag constant time. */
const MOST_MOVED = 32;

/** @inline */
export function isLingering(): boolean {
  return get(At.LINGERING_ELEMENT) !== 0 && get(At.LINGERING_CELL) === Stack.innermostCell();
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
  const place = Stack.placeInScope(element), lastBlock = Stack.topField(Stack.SPECIAL);
  if (place === 0 || lastBlock < place) closeAt(place);
  else if (lastBlock - place <= MOST_MOVED * Stack.SIZE) {
    closeWithin(lastBlock);
    const last = Stack.top();
    while (Stack.top() >= place) Stack.popEntry();
    for (let moved = place + Stack.SIZE; moved <= last; moved += Stack.SIZE) {
      const kept = Trait.SPECIAL | Trait.FORMATTING;
      if (hasTrait(Stack.fieldAt(moved, Stack.ELEMENT), kept)) reopenEntry(moved);
    }
  }
}
