/** The constants of the index file. `docs/index_format.md` describes the format. */

/** Its first byte is no text, and its line ends show a transfer that has changed them. */
export const SIGNATURE = [0x89, 0x42, 0x4c, 0x49, 0x58, 0x0d, 0x0a, 0x1a];
export const VERSION = 2;
/** The signature and the version. */
export const HEADER_SIZE = 12;
/** The footer's size and checksum, and the signature again. */
export const TRAILER_SIZE = 16;

/** The data is stored in blocks, each of which is followed by its checksum. */
export const BLOCK_SIZE = 2048;
export const CHECKSUM_SIZE = 4;
export const STORED_BLOCK_SIZE = /* @__PURE__ */ (() => BLOCK_SIZE + CHECKSUM_SIZE)();
/** The checksums of this many blocks start from one seed, which the footer has. */
export const BLOCKS_IN_A_SPAN = 512;

/** A leaf of the dictionary ends with the first word that takes it to this size. */
export const LEAF_SIZE = 2048;
export const MOST_PAGES_IN_A_PART = 0x100000;

/** The fields of a page, in the order of their positions. */
export const TITLE = 0;
export const KEYWORDS = 1;
export const TEXT = 2;
export const FIELDS = 3;

/** An entry of the page table is the address of the page's record, and then the length of each field. */
export const ADDRESS_SIZE = 5;
export const LENGTH_SIZES = [1, 2, 3];

/** The lowest two bits of a posting. Below this, they are the size of its one position, less 1. */
export const HAS_COUNTS = 3;

/** The most UTF-16 units in all texts of a page together. */
export const LONGEST_PAGE = 0x2000000; // 32 Mi
/** The most in the title and the anchor of a section together. Each passage of the section repeats them. */
export const LONGEST_SECTION_NAME = 4096;

/** What the footer says about a part: pages with a dictionary of their own. */
export const PART_FIELDS = [
  "pages",
  "titleWords",
  "keywordWords",
  "textWords",
  "start",
  "listsAt",
  "leavesAt",
  "tableAt",
  "keysAt",
  "end",
] as const;
export type PartInfo = Record<typeof PART_FIELDS[number], number>;
