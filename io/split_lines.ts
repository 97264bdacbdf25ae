import { checkTypedArray } from "../internal/checks.ts";
import { toSplitSettings } from "./lines/_settings.ts";
import { copyLines, Splitter } from "./lines/_splitter.ts";
import type { Line } from "./lines.ts";
import type { SplitOptions } from "./options.ts";

/**
 * The lines of bytes that are already in memory. It unpacks and sniffs nothing. The lines are copies.
 *
 * @example
 * ```ts
 * import { splitLines } from "@bitloom/bitloom/io";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = new TextEncoder().encode("a\r\n\nbc");
 * assertEquals([...splitLines(bytes)].map((line) => line.length), [1, 0, 2]);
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
