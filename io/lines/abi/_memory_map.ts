/** The addresses in the memory of the kernel that finds line breaks. */

import { layOut, WORD } from "../../../internal/layout.ts";

/** The most bytes that one search takes. */
export const WINDOW_SIZE = 0x10000; // 64 KiB
/** A step of the kernel may read this many bytes past the input. */
export const SLACK = 64;

export const At = /* @__PURE__ */ (() =>
  layOut({
    INPUT: WINDOW_SIZE + SLACK,
    /** Each byte may be a break. The kernel may write two words past the last offset. */
    OFFSETS: (WINDOW_SIZE + 2) * WORD,
  }))();
