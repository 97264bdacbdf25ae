import { withIteratorHelpers } from "../internal/iterator.ts";
import type { BitStore } from "./_store.ts";
import { lowMask, wordOf, wordsFor } from "./_words.ts";

/**
 * A cursor over the ones of a vector. It reads the current word again for each one, so a sieve may clear
 * the bits ahead of it. It asks the vector for its length again only when the store has changed.
 */
class OnesCursor implements IterableIterator<number> {
  readonly #vector: { readonly length: number };
  readonly #store: BitStore;
  readonly #offset: number;
  #version = -1;
  #storeLength = -1;
  /** The last word of the vector, and the mask of its bits that belong to the vector. */
  #last = 0;
  #lastMask = 0;
  /** The current word, and the bits of it that are still to come. */
  #index: number;
  #ahead: number;

  constructor(vector: { readonly length: number }, store: BitStore, offset: number) {
    this.#vector = vector;
    this.#store = store;
    this.#offset = offset;
    this.#index = wordOf(offset);
    this.#ahead = -1 << offset;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<number> {
    const word = this.#seek();
    const passed = word ^ (word - 1);
    this.#ahead &= ~passed;
    // One object literal for both outcomes lets the engine skip the allocation.
    const done = word === 0;
    const value = done ? undefined : this.#index * 32 - this.#offset + 31 - Math.clz32(passed);
    return { value, done } as IteratorResult<number>;
  }

  /** Visits all the remaining ones. */
  visitAll(visit: (position: number) => unknown): void {
    const store = this.#store;
    for (let word; (word = this.#seek()) !== 0;) {
      const { words, version } = store;
      const index = this.#index;
      const top = index * 32 - this.#offset + 31;
      const mask = index === this.#last ? this.#lastMask : -1;
      let passed;
      do {
        passed = word ^ (word - 1);
        visit(top - Math.clz32(passed));
      } while (store.version === version && (word = words[index] & ~passed & mask) !== 0);
      this.#ahead = ~passed;
    }
  }

  /** Moves to the next word with unvisited ones, and returns those ones. At the end it returns 0. */
  #seek(): number {
    if (this.#version !== this.#store.version || this.#storeLength !== this.#store.length) {
      this.#followLength();
    }
    const { words } = this.#store;
    const last = this.#last;
    let index = this.#index;
    let ahead = this.#ahead;
    while (index < last && (words[index] & ahead) === 0) index++, ahead = -1;
    this.#index = index;
    this.#ahead = ahead;
    return index > last ? 0 : words[index] & ahead & (index === last ? this.#lastMask : -1);
  }

  #followLength(): void {
    const end = this.#offset + this.#vector.length;
    this.#last = wordsFor(end) - 1;
    this.#lastMask = lowMask(((end - 1) & 31) + 1);
    this.#version = this.#store.version;
    this.#storeLength = this.#store.length;
  }
}

export const OnesIterator: typeof OnesCursor = /* @__PURE__ */ withIteratorHelpers(OnesCursor);
