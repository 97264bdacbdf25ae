/** What the host can call in the inflater. */

import { makeCrcTables } from "./_crc32.ts";
import { defineMeanings } from "./_tables.ts";

export { beginStream, inflate } from "./_blocks.ts";
export { crc32 } from "./_crc32.ts";

export function setUp(): void {
  defineMeanings();
  makeCrcTables();
}
