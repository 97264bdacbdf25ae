/**
 * Kernel code: what the host can call in the inflater. `npm run generate` makes `_kernel_wasm.ts` and
 * `_kernel_plain.ts` from this file and all that it imports.
 */

import { makeCrcTables } from "./_crc32.ts";
import { defineMeanings } from "./_tables.ts";

export { beginStream, inflate } from "./_blocks.ts";
export { crc32 } from "./_crc32.ts";

export function setUp(): void {
  defineMeanings();
  makeCrcTables();
}
