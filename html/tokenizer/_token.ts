/**
 * The layout of the tape. A token is four words, and its first word has its kind and its flags. Each
 * attribute of a start tag follows the tag, in four words of its own.
 */

export const SIZE = 16;

/** The id of a tag's element, or of the element that holds raw text. */
export const ELEMENT = 4;
/** The range of a token's text, or of an attribute's value. */
export const START = 8;
export const END = 12;
/** A tag has these two in place of a range. `DEPTH` is that of the foreign stack after the tag. */
export const ATTRIBUTES_SIZE = 8;
export const DEPTH = 12;
/** An attribute has the range of its name in place of flags and an element. */
export const NAME_START = 0;
export const NAME_END = 4;

// ---- Kinds

export const START_TAG = 0x1;
export const END_TAG = 0x2;
export const TAG = 0x3;
/** Text for a reader. */
export const CHARACTERS = 0x4;
/** The content of `script`, `style`, `iframe`, `noembed` or `noframes`. */
export const RAW_TEXT = 0x8;
export const CDATA_SECTION = 0x10;
export const COMMENT = 0x20;
export const DOCTYPE = 0x40;

// ---- Flags of text

/** A tag that breaks the flow came since the last characters. */
export const FLOW_BROKEN = 0x80;
/** The window ended within this run of text. The next token is the next piece, and may be empty. */
export const CONTINUES = 0x100;
/** A CDATA section that is text to a browser, and not a comment. */
export const IS_SHOWN = 0x200;

// ---- Flags of tags

export const SELF_CLOSING = 0x400;
export const IS_HTML = 0x800;
/** The tag's `/>` really closes its element, as it does outside HTML and in XHTML. */
export const IS_EMPTY = 0x1000;
/** An element of this end tag's name was open outside `svg` and `math`. */
export const WAS_OPEN = 0x2000;

// ---- How the text, or each attribute value, is decoded

export const NORMALIZES_NEWLINES = 0x4000;
export const REPLACES_NUL = 0x8000;
/** Both of those. It is a literal, so that a bundler can drop it. */
export const RAW_DECODING = 0xc000;
export const HAS_REFERENCES = 0x10000;
