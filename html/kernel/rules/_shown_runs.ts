/** Whether the open elements let a reader see a run of text. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Gap } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { clear, endOf, startOf } from "../primitives/_buffers.ts";
import { separate } from "../primitives/_collapsed_text.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import { passElement } from "../tree/_elements.ts";
import { markInvisibleText } from "../tree/_layout.ts";
import { TableRun } from "../tree/_runs.ts";
import { Entry, inheritedStyle, topField } from "../tree/_stack.ts";
import { followsEndOfBreak } from "./_visibility.ts";

/** @inline */
export function isWithinPre(): boolean {
  return (topField(Entry.CONTENT_STYLE) & (Style.PREFORMATTED | Style.BETWEEN_CELLS)) ===
    Style.PREFORMATTED;
}

/**
 * `held` is the run's `TableRun`.
 * @inline
 */
export function showsRun(start: i32, end: i32, flags: i32, held: i32): boolean {
  const isPlain = (topField(Entry.CONTENT_STYLE) | held) === 0;
  return (isPlain && !followsEndOfBreak(flags)) || showsUnusualRun(start, end, flags, held);
}

function showsUnusualRun(start: i32, end: i32, flags: i32, held: i32): boolean {
  if (followsEndOfBreak(flags)) passElement(Name.BR, 0);
  if (held === TableRun.SPACES) return false;
  const style = inheritedStyle(false) & ~Style.PREFORMATTED;
  if (held === TableRun.WORDS_AFTER_SPACES && style === 0) separate(At.TEXT, Gap.SPACE);
  if (held === 0 && style === Style.INVISIBLE && get(At.HAS_PARAGRAPHS) !== 0) {
    clear(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    markInvisibleText(startOf(At.DECODED), endOf(At.DECODED));
  }
  return style === 0;
}
