import { tooLarge } from "./errors.ts";

/** V8 aborts the process, rather than throw, when an array grows a little past this. */
export const MAX_ARRAY_LENGTH = 100_000_000;

/** The longest string of V8, which has the lowest limit among the engines. */
export const MAX_STRING_LENGTH = 536_870_888;

/** Cloudflare's and Vercel's workers have 128 MB, so the default limits are lower there. */
export function isEdgeWorker(): boolean {
  return globalThis.navigator?.userAgent === "Cloudflare-Workers" || "EdgeRuntime" in globalThis;
}

/** Refuses a result that the engine could not hold, before any work is spent on it. */
export function checkResultSize(size: number, limit: number, result: string): void {
  if (size > limit) {
    throw tooLarge(`Cannot make ${result} of length ${size}: the limit is ${limit}`);
  }
}

/** An array of `items`, whose number is `length`. */
export function collect<T>(items: Iterable<T>, length: number): T[] {
  checkResultSize(length, MAX_ARRAY_LENGTH, "an array");
  return [...items];
}

/** Numbers with a comma and a space between them. There are `count` of them. */
export function joinNumbers(numbers: Iterable<number | bigint>, count: number): string {
  checkResultSize(3 * count, MAX_STRING_LENGTH, "a string");
  const parts: string[] = [];
  const part: (number | bigint)[] = [];
  let length = 0;
  for (const number of numbers) {
    // Joining in parts keeps the memory near that of the result.
    if (part.push(number) < 4096 && parts.length * 4096 + part.length < count) continue;
    parts.push(part.splice(0).join(", "));
    checkResultSize(length += parts.at(-1)!.length + 2, MAX_STRING_LENGTH, "a string");
  }
  return parts.join(", ");
}
