/**
 * Gives each start tag one end, so that the events nest. An element can leave the stack of open elements
 * before its content does, as the `b` of `<b><p></b>`. Its end then waits for the end of that content.
 */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { endOf, extend, setEnd, sizeOf, startOf } from "../primitives/_buffers.ts";
import { addFlags } from "../tokenizer/_tape.ts";

/** An entry of `UNBALANCED`. It is known by the offset of its end. */
const Unbalanced = layOut({ ELEMENT: WORD, HAS_ENDED: WORD });

/** Gives the entry for a start tag whose element stays open. */
export function awaitEnd(tag: i32): i32 {
  const entry = extend(At.UNBALANCED, Unbalanced.SIZE);
  set(entry + Unbalanced.ELEMENT, get(tag + Token.ELEMENT));
  set(entry + Unbalanced.HAS_ENDED, 0);
  addFlags(tag, Flag.STAYS_OPEN);
  return sizeOf(At.UNBALANCED);
}

/** Adds the elements whose end is now due to `ENDED`. */
export function deliverEnd(entry: i32): void {
  set(startOf(At.UNBALANCED) + entry - Unbalanced.SIZE + Unbalanced.HAS_ENDED, 1);
  while (sizeOf(At.UNBALANCED) > 0) {
    const last = endOf(At.UNBALANCED) - Unbalanced.SIZE;
    if (get(last + Unbalanced.HAS_ENDED) === 0) break;
    set(extend(At.ENDED, WORD), get(last + Unbalanced.ELEMENT));
    setEnd(At.UNBALANCED, last);
  }
}
