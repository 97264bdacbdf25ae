import { tooLarge } from "./errors.ts";

/**
 * V8 hashes a longer string by its length alone. So a `Set`, a `Map` or an object with many such keys of one
 * length takes quadratic time.
 */
export const LONGEST_HASHED = 16_383;
const MOST_OF_A_LENGTH = 200;

/** Refuses the long strings of a page before they make a collection slow. */
export class LongKeys {
  readonly #things: string;
  #byLength: Map<number, Set<string>> | undefined;

  constructor(things: string) {
    this.#things = things;
  }

  /** Gives `key` back. */
  check(key: string): string {
    if (key.length <= LONGEST_HASHED) return key;
    const byLength = this.#byLength ??= new Map();
    const keys = byLength.get(key.length) ?? new Set();
    byLength.set(key.length, keys.add(key));
    if (keys.size <= MOST_OF_A_LENGTH) return key;
    throw tooLarge(
      `Cannot read over ${MOST_OF_A_LENGTH} distinct ${this.#things} that each have ${key.length} characters`,
    );
  }
}
