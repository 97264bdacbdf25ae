/**
 * The records of a document. Its elements and its runs of text are each in tree order, and are known by
 * their index. A range of text is in the document's bytes, which are UTF-8.
 */

import { layOut, WORD } from "../../internal/layout.ts";

export const ElementRecord = /* @__PURE__ */ layOut({
  /** The index of its name. */
  NAME: WORD,
  /** Its `Style`, with what it has inherited. */
  STYLE: WORD,
  /** The index of its parent or -1, and the index after its last descendant. */
  PARENT: WORD,
  END: WORD,
  /** The indexes of its attributes. */
  FIRST_ATTRIBUTE: WORD,
  ATTRIBUTES_END: WORD,
  /** The indexes of all the runs within it. */
  FIRST_RUN: WORD,
  RUNS_END: WORD,
  /** Its range in the source, with and without its own tags. */
  OUTER_START: WORD,
  OUTER_END: WORD,
  INNER_START: WORD,
  INNER_END: WORD,
});

export const AttributeRecord = /* @__PURE__ */ layOut({
  NAME: WORD,
  /** The decoded value. */
  START: WORD,
  END: WORD,
});

export const RunRecord = /* @__PURE__ */ layOut({
  /** The decoded text. */
  START: WORD,
  END: WORD,
  /** What it has added to the visible text. Both are -1 if it is hidden. */
  SHOWN_START: WORD,
  SHOWN_END: WORD,
});
