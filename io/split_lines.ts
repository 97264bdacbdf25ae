import { checkTypedArray } from "../internal/checks.ts";
import { toSplitSettings } from "./lines/_settings.ts";
import { copyLines, Splitter } from "./lines/_splitter.ts";
import type { Line } from "./lines.ts";
import type { SplitOptions } from "./options.ts";

/**
 * Splits bytes in memory into lines. The lines are copies. It does not detect or unpack compression.
 *
 * @throws {RangeError} During iteration, at a line that is longer than `maxLineLength`.
 *
 * @example
 * ```js
 * import { splitLines } from "@bitloom/bitloom/io";
 *
 * const bytes = new TextEncoder().encode("a\r\n\nbc");
 * for (const line of splitLines(bytes)) console.log(line.length); // => 1; 0; 2
 * ```
 */
export function splitLines(bytes: Uint8Array, options: SplitOptions = {}): IterableIterator<Line> {
  checkTypedArray(bytes, "the bytes", "Uint8Array");
  return linesOf(bytes, new Splitter(toSplitSettings(options), "the bytes"));
}

function* linesOf(bytes: Uint8Array, splitter: Splitter): Generator<Line> {
  for (const batch of splitter.split(bytes)) yield* copyLines(batch);
  for (const batch of splitter.finish()) yield* copyLines(batch);
}
