/** The addresses in the memory of the kernel that reads and writes strings of JSON. */

import { layOut, WORD } from "../../../internal/layout.ts";

export const INPUT_SIZE = 0x8000; // 32 KiB
/** A copy may touch this many bytes past its range. */
export const SLACK = 16;

export const At = /* @__PURE__ */ (() =>
  layOut({
    /** For each character below U+0080, the letter after the backslash of its escape. */
    ESCAPE_LETTERS: 128,
    /** For each byte, the character that it stands for after a backslash, or 0. */
    ESCAPED_CHARACTERS: 256,
    /** The address after the text that `unescapeString` has written. */
    WRITTEN: WORD,
    INPUT: INPUT_SIZE + SLACK,
    /** One byte can become six. */
    OUTPUT: 6 * INPUT_SIZE + SLACK,
  }))();
