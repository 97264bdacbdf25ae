/** The bits that say what kind of element a name stands for. `_element_names.ts` lists who has each. */

/** Every name has this one. */
export const ANY = 0x1;
/** It has the same value as the token flag `FLOW_BROKEN`, so that the tokenizer just copies it. */
export const BREAKS_FLOW = 0x80;
export const VOID = 0x2;
/** The callback has asked for this name, as an element or as an attribute. */
export const ASKED_ELEMENT = 0x4;
export const ASKED_ATTRIBUTE = 0x8;

/** The state of the tokenizer within the HTML element. `MODE` is the mask of all four. */
export const RCDATA = 0x10;
export const RAWTEXT = 0x20;
export const SCRIPT_DATA = 0x30;
export const PLAINTEXT = 0x40;
export const MODE = 0x70;

/** Tree construction. */
export const FOREIGN_ROOT = 0x100;
export const BREAKS_OUT = 0x200;
export const SVG_INTEGRATION_POINT = 0x400;
export const MATH_INTEGRATION_POINT = 0x800;
export const TABLE_PART = 0x1000;
export const DOCUMENT_PART = 0x2000;
export const CLOSES_PARAGRAPH = 0x4000;
export const CLOSES_SIBLING = 0x8000;
/** Its attributes can decide whether what follows is HTML, and a part of the page. */
export const READS_ATTRIBUTES = 0x10000;

/** Gathering. */
export const PREFORMATTED = 0x20000;
export const MAY_HIDE = 0x40000;
export const HOLDS_LINK = 0x80000;
export const HOLDS_RESOURCE = 0x100000;
export const BOUNDS_ANCHOR = 0x200000;
export const HOLDS_METADATA = 0x400000;
export const SEPARATES_WORDS = 0x800000;

/** The stack of open elements. The first three are the standard's categories. */
export const SPECIAL = 0x1000000;
export const FORMATTING = 0x2000000;
export const BOUNDS_SCOPE = 0x4000000;
/** A browser implies its end tag before some others. */
export const ENDS_BY_ITSELF = 0x8000000;
/** Its start tag can close an element, or is not always pushed. */
export const HAS_START_RULE = 0x10000000;
/** A browser's own style sheet hides it, or some of its content. */
export const HAS_DEFAULT_STYLE = 0x20000000;
/** It is laid out as one box within a line. */
export const ATOMIC = 0x40000000;
