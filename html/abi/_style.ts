import { bitFlags } from "../../internal/layout.ts";

/** How an element is shown. */
export const Style = /* @__PURE__ */ bitFlags({
  /** The element's content inherits these four. */
  UNRENDERED: true,
  INVISIBLE: true,
  /** Text is shown only in certain elements within it, as in `svg` and `select`. */
  TEXTLESS: true,
  PREFORMATTED: true,
  /** Only the content of a table, a section or a row has this bit. */
  BETWEEN_CELLS: true,
  /** These undo an inherited `INVISIBLE` and `TEXTLESS`. Each is that bit, shifted left by `UNDO`. */
  VISIBLE: true,
  HOLDS_TEXT: true,
  /** The element has a box, but its content is not shown. */
  HIDES_CONTENT: true,
  /** The `display` of its attribute `style`, if it has one. */
  BLOCK: true,
  INLINE: true,
  INLINE_BLOCK: true,
  /** A flex or grid container makes a block of each child. */
  STACKS_CHILDREN: true,
  /** A table has this bit after its first row, and a row after its first cell. */
  HAS_PARTS: true,
  /** A browser has taken the element off the stack. It ends with its content. */
  IS_DETACHED: true,
  /** It belongs to `svg` or `math`. Only a document has this bit. */
  IS_FOREIGN: true,
});
