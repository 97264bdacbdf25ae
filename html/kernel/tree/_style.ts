/** How one element is shown, by its attributes and a browser's own style sheet. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, NameRecord, Token } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { endOf, startOf } from "../primitives/_buffers.ts";
import { hasTrait, isIn, traitsOf } from "../primitives/_names.ts";
import { decodeAttribute, hasAttribute, keywordOf } from "../tokenizer/_attribute_lookup.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { declaredKeyword } from "./_inline_style.ts";

export const INHERITED = Style.UNRENDERED | Style.INVISIBLE | Style.TEXTLESS | Style.PREFORMATTED;
export const DISPLAY = Style.BLOCK | Style.INLINE | Style.INLINE_BLOCK;
export const UNDO = Math.log2(Style.VISIBLE / Style.INVISIBLE);

/**
 * Most elements have no style, and a quick check of their attributes shows that.
 * @inline
 */
export function styleOf(tag: i32, element: i32): i32 {
  const telling = get(Name.STYLE + NameRecord.BIT) | get(Name.HIDDEN + NameRecord.BIT) |
    get(Name.POPOVER + NameRecord.BIT);
  const isPlain = (get(tag + Token.ATTRIBUTE_BITS) & telling | ~flagsOf(tag) & Flag.IS_HTML |
    traitsOf(element) & Trait.HAS_DEFAULT_STYLE) === 0;
  return isPlain ? 0 : computeStyle(tag, element);
}

function computeStyle(tag: i32, element: i32): i32 {
  let style = 0;
  if ((flagsOf(tag) & Flag.IS_HTML) === 0) style = foreignStyle(tag, element);
  else {
    if (hasTrait(element, Trait.HAS_DEFAULT_STYLE)) style = defaultStyle(tag, element);
    if (hasAttribute(tag, Name.HIDDEN) || hasAttribute(tag, Name.POPOVER)) {
      style |= Style.UNRENDERED;
    }
  }
  if (decodeAttribute(tag, Name.STYLE)) style = applyInlineStyle(style, element);
  if (get(At.SKIPS_HIDDEN) === 0) style &= DISPLAY | Style.STACKS_CHILDREN | Style.PREFORMATTED;
  const isTemplate = element === Name.TEMPLATE && (flagsOf(tag) & Flag.IS_HTML) !== 0;
  return isTemplate && !isShadowRoot(tag) ? style | Style.HIDES_CONTENT : style;
}

/** A declarative shadow root is content. */
export function isShadowRoot(template: i32): boolean {
  const mode = keywordOf(template, Name.SHADOWROOTMODE);
  return mode === Name.OPEN || mode === Name.CLOSED;
}

function defaultStyle(tag: i32, element: i32): i32 {
  if (hasTrait(element, Trait.PREFORMATTED)) return Style.PREFORMATTED;
  if (element === Name.OPTION) return Style.HOLDS_TEXT;
  if (element === Name.TEMPLATE) return 0;
  if (element === Name.SELECT) return Style.TEXTLESS;
  if (element === Name.DIALOG) return hasAttribute(tag, Name.OPEN) ? 0 : Style.UNRENDERED;
  return element === Name.DATALIST ? Style.UNRENDERED : Style.HIDES_CONTENT;
}

function foreignStyle(tag: i32, element: i32): i32 {
  const style = visibilityOf(keywordOf(tag, Name.VISIBILITY));
  if (keywordOf(tag, Name.DISPLAY) === Name.NONE) return style | Style.UNRENDERED;
  if (hasTrait(element, Trait.FOREIGN_ROOT)) return style | Style.TEXTLESS;
  if (element === Name.MPHANTOM) return Style.INVISIBLE;
  const isNote = element === Name.DESC || element === Name.METADATA ||
    element === Name.ANNOTATION || element === Name.ANNOTATION_XML;
  if (isNote) return Style.HIDES_CONTENT;
  const holdsText = element === Name.TEXT || element === Name.FOREIGNOBJECT ||
    isIn(element, Category.MATH_INTEGRATION_POINT);
  return holdsText ? style | Style.HOLDS_TEXT : style;
}

/** `DECODED` holds the value of the attribute `style`. */
function applyInlineStyle(style: i32, element: i32): i32 {
  const start = startOf(At.DECODED);
  const end = endOf(At.DECODED);
  const visibility = declaredKeyword(start, end, Name.VISIBILITY);
  if (visibility !== 0) {
    style = style & ~(Style.VISIBLE | Style.INVISIBLE) | visibilityOf(visibility);
  }
  const display = declaredKeyword(start, end, Name.DISPLAY);
  if (display === Name.NONE) return style | Style.UNRENDERED;
  return display === 0 ? style : style & ~Style.UNRENDERED | displayOf(display, element);
}

function visibilityOf(keyword: i32): i32 {
  if (keyword === Name.VISIBLE || keyword === Name.INITIAL) return Style.VISIBLE;
  return keyword === Name.HIDDEN || keyword === Name.COLLAPSE ? Style.INVISIBLE : 0;
}

function displayOf(keyword: i32, element: i32): i32 {
  // A table and its parts keep the layout of their element.
  const isTablePart = keyword === Name.TABLE_CELL || keyword === Name.TABLE_ROW;
  if (keyword === Name.INHERIT || (isTablePart && hasTrait(element, Trait.TABLE_PART))) return 0;
  if (keyword === Name.FLEX || keyword === Name.GRID) return Style.BLOCK | Style.STACKS_CHILDREN;
  if (keyword === Name.INLINE_FLEX || keyword === Name.INLINE_GRID) {
    return Style.INLINE_BLOCK | Style.STACKS_CHILDREN;
  }
  if (keyword === Name.INLINE_BLOCK || keyword === Name.INLINE_TABLE) return Style.INLINE_BLOCK;
  const isInline = keyword === Name.INLINE || keyword === Name.CONTENTS ||
    keyword === Name.INITIAL || keyword === Name.UNSET;
  return isInline ? Style.INLINE : Style.BLOCK;
}
