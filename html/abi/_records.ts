/** The records that both the kernel and its host read. A range is `[START, END)`. */

import { bitFlags, enumerate, layOut, WORD } from "../../internal/layout.ts";

/** A buffer that grows. Its content is a range, and its space ends at `LIMIT`. */
export const ByteBuffer = /* @__PURE__ */ layOut({ START: WORD, END: WORD, LIMIT: WORD });

/** A buffer of text with white space collapsed. It starts with a `ByteBuffer`. */
export const TextBuffer = /* @__PURE__ */ layOut({
  BYTES: ByteBuffer,
  /** The newlines that go before the next word, and then the `Gap` that does. */
  BREAKS: WORD,
  GAP: WORD,
  /** The part that holds only whole runs. Its length in UTF-16 is -1 until a token has ended. */
  WHOLE_SIZE: WORD,
  WHOLE_LENGTH: WORD,
});

/** What goes between two words. A greater one wins. */
export const Gap = /* @__PURE__ */ enumerate({
  /** These two are both empty, but the first follows white space. */
  AFTER_SPACE: true,
  NONE: true,
  /** A space that only keeps two words apart. The page has none there. */
  WORD: true,
  SPACE: true,
  NEWLINE: true,
  /** No gap is put at the start of a line. */
  LINE_START: true,
});

/** A name. The address of its record is the name's id. */
export const NameRecord = /* @__PURE__ */ layOut({
  TRAITS: WORD,
  CATEGORIES: WORD,
  /** Its position in `KNOWN_NAMES`. The page's own names are numbered after those. */
  INDEX: WORD,
  SPELLING: WORD,
  LENGTH: WORD,
  /** One bit of a word, chosen by its first letter and its length. */
  BIT: WORD,
  /** How many such elements are open outside `svg` and `math`. */
  OPEN_OUTSIDE: WORD,
  /** The depth of the innermost such element on the foreign stack, or 0. */
  INNERMOST_FOREIGN: WORD,
  INNERMOST_HTML: WORD,
  /** How many such blocks are open within the current `pre`. */
  OPEN_WITHIN_PRE: WORD,
  /** The place of the innermost such element on the stack of open elements, or 0. */
  INNERMOST_OPEN: WORD,
});

/** A token on the tape. The attributes of a start tag follow it. */
export const Token = /* @__PURE__ */ layOut({
  FLAGS: WORD,
  /** The id of a tag's element, or of the element that holds raw text. */
  ELEMENT: WORD,
  /** The range in the window of its text, or of the whole tag. */
  START: WORD,
  END: WORD,
  /** Only a tag has the rest. `DEPTH` is that of the foreign stack after the tag. */
  ATTRIBUTES_SIZE: WORD,
  DEPTH: WORD,
  /** The `BIT` of each of its attributes. Most look-ups end with one test of this. */
  ATTRIBUTE_BITS: WORD,
});

/** The ranges of an attribute's name and of its value. */
export const Attribute = /* @__PURE__ */ layOut({
  NAME_START: WORD,
  NAME_END: WORD,
  START: WORD,
  END: WORD,
});

/** The kind of a token or an event, and its flags. */
export const Flag = /* @__PURE__ */ bitFlags({
  START_TAG: true,
  END_TAG: true,
  /** The end tag of a void element. It is no event, but it can end `svg` or `math`. */
  VOID_END_TAG: true,
  /** Text for a reader. */
  CHARACTERS: true,
  /** The content of `script`, `style`, `iframe`, `noembed` or `noframes`. */
  RAW_TEXT: true,
  CDATA_SECTION: true,
  COMMENT: true,
  DOCTYPE: true,

  /** A tag that breaks the flow came since the last characters. */
  FLOW_BROKEN: true,
  /** The window ended within this run of text. The next token is the next piece, and may be empty. */
  CONTINUES: true,
  /** A CDATA section that is text to a browser, and not a comment. */
  IS_SHOWN: true,

  SELF_CLOSING: true,
  IS_HTML: true,
  /** The tag's `/>` really closes its element, as it does outside HTML and in XHTML. */
  IS_EMPTY: true,
  /** An element of this end tag's name was open outside `svg` and `math`. */
  WAS_OPEN: true,
  /** With `balanced`, the end of this start tag's element comes later, and not at once. */
  STAYS_OPEN: true,
  /** The attributes of this event are many, or may have a name twice. */
  NEEDS_INDEX: true,

  /** How the text, or each attribute value, is decoded. */
  NORMALIZES_NEWLINES: true,
  REPLACES_NUL: true,
  /** With that flag, NUL is replaced by nothing. */
  DROPS_NUL: true,
  HAS_REFERENCES: true,
});

export const ANY_TAG = /* @__PURE__ */ (() => Flag.START_TAG | Flag.END_TAG | Flag.VOID_END_TAG)();

/**
 * A token that a callback has asked for. The attributes that it has asked for follow a start tag.
 *
 * A range is a span here: two offsets in UTF-16. A span lies in the user's string if its text stands there
 * as it is. Otherwise it lies in `EVENT_TEXT`, and its start has its bits inverted. A known attribute has
 * its index and -1 in place of the span of its name.
 */
export const EventRecord = /* @__PURE__ */ layOut({
  FLAGS: WORD,
  /** The index of the element. If that is not a known one, the span has its name. */
  ELEMENT: WORD,
  START: WORD,
  END: WORD,
  ATTRIBUTES_SIZE: WORD,
  /** The offset of the `Progress` before its token. The next one is that after the token. */
  PROGRESS: WORD,
});

/** A string that the rules for links or metadata have found. Its range is in `VALUE_TEXT`. */
export const Value = /* @__PURE__ */ layOut({
  KIND: WORD,
  /** The index of the element that holds it, or of the attribute if it is a detail. */
  NAME: WORD,
  START: WORD,
  END: WORD,
});

export const LinkValue = /* @__PURE__ */ enumerate({
  ADDRESS: true,
  SRCSET: true,
  /** One of `ATTRIBUTES.linkDetails`, for the next address. */
  DETAIL: true,
  /** The next address is not followed: it is in a template, or its element is not the HTML one. */
  INERT: true,
  BASE: true,
  REFRESH: true,
  LOCATION: true,
  ROBOTS: true,
  /** A piece of the text of the open `a`, and its last piece. */
  ANCHOR_TEXT: true,
  ANCHOR_END: true,
});

export const MetadataValue = /* @__PURE__ */ enumerate({
  /** One of `ATTRIBUTES.metadata`, for the next tag. */
  DETAIL: true,
  TAG: true,
  /** A piece of a script of JSON-LD, and its end. */
  JSON_TEXT: true,
  JSON_END: true,
});

/** How much the rules had found at one point of the tape. */
export const Progress = /* @__PURE__ */ layOut({
  /** The sizes of `LINK_VALUES` and `METADATA_VALUES`. */
  LINKS: WORD,
  METADATA: WORD,
  /** The `WHOLE_LENGTH` of `TEXT` and of `TITLE`. */
  TEXT: WORD,
  TITLE: WORD,
});
