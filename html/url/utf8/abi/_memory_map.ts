/** The addresses in the memory of the kernel that resolves links. */

import { layOut, WORD } from "../../../../internal/layout.ts";

/** Searches and copies may touch this many bytes past their range. */
export const SLACK = 64;

/** The range of an address among `TEXTS`. */
export const Address = /* @__PURE__ */ layOut({ START: WORD, END: WORD });

export const At = /* @__PURE__ */ layOut({
  /** The sets of the bytes that stand for themselves in a part of a URL. Bit `h` of byte `l` is for 16h + l. */
  IN_SCHEME: 16,
  IN_LABEL: 16,
  IN_SEGMENT: 16,
  IN_QUERY: 16,

  /** The address of the base, and the lengths of its leading parts. They are 0 unless it is `http` or `https`. */
  BASE: WORD,
  SCHEME_LENGTH: WORD,
  ORIGIN_LENGTH: WORD,
  FOLDER_LENGTH: WORD,
  LENGTH_TO_PATH: WORD,
  LENGTH_TO_QUERY: WORD,

  /** The records of the addresses. */
  ADDRESSES: WORD,
  /** A longer address is left to the host. */
  LONGEST_ADDRESS: WORD,
  /** By how many bytes the URLs may still grow. */
  GROWTH_LEFT: WORD,

  /** The hash table of the URLs, with the address of each. `SLOT_SHIFT` makes a hash into an index. */
  SLOTS: WORD,
  SLOT_SHIFT: WORD,
  SEED: WORD,
  /** The end of the URLs, which stand last in the memory. */
  END: WORD,

  /** The addresses as they are written. The base, their records, the table and the URLs follow them. */
  TEXTS: 0x10000,
});
