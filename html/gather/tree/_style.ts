/** Kernel code: how one element is shown, by its attributes and a browser's own style sheet. */

import { decodeAttribute, hasAttribute, keywordOf } from "../../elements/_attribute_lookup.ts";
import * as Name from "../../elements/_name_ids.ts";
import { hasTrait, TRAITS } from "../../elements/_names.ts";
import * as Trait from "../../elements/_traits.ts";
import { LETTER_H, LETTER_P, LETTER_S } from "../../kernel/_ascii.ts";
import { END, START } from "../../kernel/_buffers.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { byteAt, get } from "../../kernel/_primitives.ts";
import * as Token from "../../tokenizer/_token.ts";
import { declaredKeyword } from "./_inline_style.ts";

/** The bits of a style. The element's content inherits the first four. */
export const UNRENDERED = 0x1;
export const INVISIBLE = 0x2;
/** Text is shown only in certain elements within it, as in `svg` and `select`. */
export const TEXTLESS = 0x4;
export const PREFORMATTED = 0x8;
export const INHERITED = 0xf;
/** Only the content of a table, a section or a row has this bit. */
export const BETWEEN_CELLS = 0x10;
/** These undo an inherited `INVISIBLE` and `TEXTLESS`. Each is that bit, shifted left by `UNDO`. */
export const VISIBLE = 0x20;
export const HOLDS_TEXT = 0x40;
export const UNDO = 4;
/** The element has a box, but its content is not shown. */
export const HIDES_CONTENT = 0x80;
/** The `display` of its attribute `style`, if it has one. */
export const BLOCK = 0x100;
export const INLINE = 0x200;
export const INLINE_BLOCK = 0x400;
export const DISPLAY = 0x700;
/** A flex or grid container makes a block of each child. */
export const STACKS_CHILDREN = 0x800;

/** The names `style`, `hidden` and `popover` have 5, 6 and 7 letters. The mask has those bits. */
const TELLING_LENGTHS = 0xe0;

/**
 * Most elements have no style, and a quick check of their attributes shows that.
 * @inline
 */
export function styleOf(tag: i32, element: i32): i32 {
  let lengths = 0;
  const last = tag + get(tag + Token.ATTRIBUTES_SIZE);
  for (let attribute = tag + Token.SIZE; attribute <= last; attribute += Token.SIZE) {
    const start = get(attribute + Token.NAME_START), first = byteAt(start) | 0x20;
    const mayTell = (first === LETTER_S ? 1 : 0) | (first === LETTER_H ? 1 : 0) |
      (first === LETTER_P ? 1 : 0);
    lengths |= mayTell << get(attribute + Token.NAME_END) - start;
  }
  const isPlain = (lengths & TELLING_LENGTHS | ~get(tag) & Token.IS_HTML |
    get(element + TRAITS) & Trait.HAS_DEFAULT_STYLE) === 0;
  return isPlain ? 0 : computeStyle(tag, element);
}

function computeStyle(tag: i32, element: i32): i32 {
  let style = 0;
  if ((get(tag) & Token.IS_HTML) === 0) style = foreignStyle(tag, element);
  else {
    if (hasTrait(element, Trait.HAS_DEFAULT_STYLE)) style = defaultStyle(tag, element);
    if (hasAttribute(tag, Name.HIDDEN) || hasAttribute(tag, Name.POPOVER)) style |= UNRENDERED;
  }
  if (decodeAttribute(tag, Name.STYLE)) style = applyInlineStyle(style, element);
  return get(At.SKIPS_HIDDEN) !== 0 ? style : style & (DISPLAY | STACKS_CHILDREN | PREFORMATTED);
}

function defaultStyle(tag: i32, element: i32): i32 {
  if (hasTrait(element, Trait.PREFORMATTED)) return PREFORMATTED;
  if (element === Name.OPTION) return HOLDS_TEXT;
  if (element === Name.SELECT) return TEXTLESS;
  if (element === Name.DIALOG) return hasAttribute(tag, Name.OPEN) ? 0 : UNRENDERED;
  return element === Name.DATALIST ? UNRENDERED : HIDES_CONTENT;
}

function foreignStyle(tag: i32, element: i32): i32 {
  const style = visibilityOf(keywordOf(tag, Name.VISIBILITY));
  if (keywordOf(tag, Name.DISPLAY) === Name.NONE) return style | UNRENDERED;
  if (hasTrait(element, Trait.FOREIGN_ROOT)) return style | TEXTLESS;
  if (element === Name.MPHANTOM) return INVISIBLE;
  const isNote = element === Name.DESC || element === Name.METADATA ||
    element === Name.ANNOTATION || element === Name.ANNOTATION_XML;
  if (isNote) return HIDES_CONTENT;
  const holdsText = element === Name.TEXT || element === Name.FOREIGNOBJECT ||
    hasTrait(element, Trait.MATH_INTEGRATION_POINT);
  return holdsText ? style | HOLDS_TEXT : style;
}

/** `DECODED` holds the value of the attribute `style`. */
function applyInlineStyle(style: i32, element: i32): i32 {
  const start = get(At.DECODED + START), end = get(At.DECODED + END);
  const visibility = declaredKeyword(start, end, Name.VISIBILITY);
  if (visibility !== 0) style = style & ~(VISIBLE | INVISIBLE) | visibilityOf(visibility);
  const display = declaredKeyword(start, end, Name.DISPLAY);
  if (display === Name.NONE) return style | UNRENDERED;
  return display === 0 ? style : style & ~UNRENDERED | displayOf(display, element);
}

function visibilityOf(keyword: i32): i32 {
  if (keyword === Name.VISIBLE || keyword === Name.INITIAL) return VISIBLE;
  return keyword === Name.HIDDEN || keyword === Name.COLLAPSE ? INVISIBLE : 0;
}

function displayOf(keyword: i32, element: i32): i32 {
  // A table and its parts keep the layout of their element.
  const isTablePart = keyword === Name.TABLE_CELL || keyword === Name.TABLE_ROW;
  if (keyword === Name.INHERIT || (isTablePart && hasTrait(element, Trait.TABLE_PART))) return 0;
  if (keyword === Name.FLEX || keyword === Name.GRID) return BLOCK | STACKS_CHILDREN;
  if (keyword === Name.INLINE_FLEX || keyword === Name.INLINE_GRID) {
    return INLINE_BLOCK | STACKS_CHILDREN;
  }
  if (keyword === Name.INLINE_BLOCK || keyword === Name.INLINE_TABLE) return INLINE_BLOCK;
  const isInline = keyword === Name.INLINE || keyword === Name.CONTENTS ||
    keyword === Name.INITIAL || keyword === Name.UNSET;
  return isInline ? INLINE : BLOCK;
}
