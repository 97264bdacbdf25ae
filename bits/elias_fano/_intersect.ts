/**
 * Intersects lists a window of values at a time. The shortest list marks its values in a table. Each other list
 * then looks its own values up there, or is searched for the marked ones if it is much denser. A merge was half
 * as fast, because each of its steps waits for the last.
 */

import { checkResultSize, MAX_ARRAY_LENGTH } from "../../internal/limits.ts";
import { Decoder, SEARCH_COST } from "./_decoder.ts";
import type { Encoding } from "./_encoding.ts";
import { Survivors, WINDOW } from "./_survivors.ts";

let scratch: Survivors | undefined;

/** The distinct values that all lists have. */
export function intersect(lists: Encoding[]): number[] {
  const found: number[] = [];
  if (lists.length === 0) return found;
  const decoders = [...lists].sort((a, b) => a.length - b.length).map((list) => new Decoder(list));
  const survivors = scratch ??= new Survivors();
  for (let start = 0; (start = decoders[0].skipTo(start)) < Infinity;) {
    survivors.openWindow(start);
    survivors.sweep(decoders[0], Infinity);
    let nextStart = start + WINDOW;
    for (let i = 1; i < decoders.length && survivors.count > 0; i++) {
      retain(survivors, decoders[i], start);
      nextStart = Math.max(nextStart, decoders[i].value);
    }
    checkResultSize(found.length + survivors.count, MAX_ARRAY_LENGTH, "an array");
    for (let i = 0; i < survivors.count; i++) found.push(start + survivors.offsets[i]);
    start = nextStart;
  }
  return found;
}

/** Keeps the survivors that a list has too. */
function retain(survivors: Survivors, decoder: Decoder, start: number): void {
  const { offsets, count } = survivors;
  const worthReading = SEARCH_COST * count;
  survivors.openRound();
  decoder.skipTo(start + offsets[0]);
  // A cluster may hold far more values than the average says. The search then takes over.
  if (WINDOW / decoder.list.bucketSize <= worthReading) survivors.sweep(decoder, 2 * worthReading);
  if (decoder.value >= start + WINDOW) return;
  for (let i = survivors.count; i < count; i++) {
    const value = start + offsets[i];
    if (decoder.skipTo(value) === value) survivors.offer(offsets[i]);
  }
}
