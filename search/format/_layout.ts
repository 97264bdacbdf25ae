/** The constants of the index file. `docs/search.md` describes the format. */

/** Its first byte is no text, and its line ends show a transfer that has changed them. */
export const SIGNATURE = [0x89, 0x42, 0x4c, 0x49, 0x58, 0x0d, 0x0a, 0x1a];
export const VERSION = 1;
/** The signature and the version. */
export const HEADER_SIZE = 12;
/** The footer's size and checksum, and the signature again. */
export const TRAILER_SIZE = 16;

/** The data is stored in blocks, each of which is followed by its checksum. */
export const BLOCK_SIZE = 2048;
export const CHECKSUM_SIZE = 4;
/** The checksums of this many blocks start from one seed, which the footer has. */
export const BLOCKS_IN_A_SPAN = 512;

/** A leaf of the dictionary ends with the first word that takes it to this size. */
export const LEAF_SIZE = 4096;
export const ADDRESS_SIZE = 5;
export const LENGTH_SIZE = 3;
/** An entry of the page table is the address of the page's record, and then its length. */
export const PAGE_ENTRY_SIZE = 8;
export const MOST_PAGES_IN_A_PART = 0x100000;

/** A word of the title counts this many times, in a frequency and in the length of a page. */
export const TITLE_WEIGHT = 3;
/** The lowest two bits of a posting. Below this, they are the size of its one position, less 1. */
export const HAS_COUNTS = 3;

/** The most UTF-16 units in the URL, the title and the text of a page together. */
export const LONGEST_PAGE = 0x2000000; // 32 Mi

/** What the footer says about a part: pages with a dictionary of their own. */
export const PART_FIELDS = [
  "pages",
  "words",
  "start",
  "leavesAt",
  "tableAt",
  "keysAt",
  "end",
] as const;
export type PartInfo = Record<typeof PART_FIELDS[number], number>;
