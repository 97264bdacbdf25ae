/** The addresses in the memory of the kernel that writes JSON. */

import { layOut } from "../../../../internal/layout.ts";

export const INPUT_SIZE = 0x8000; // 32 KiB
/** A copy may touch this many bytes past its range. */
const SLACK = 16;

export const At = layOut({
  /** For each character below U+0080, the letter after the backslash of its escape. */
  ESCAPE_LETTERS: 128,
  INPUT: INPUT_SIZE + SLACK,
  /** One byte can become six. */
  OUTPUT: 6 * INPUT_SIZE + SLACK,
});
