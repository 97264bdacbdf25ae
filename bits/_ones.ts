import type { BitStore } from "./_store.ts";
import { lowestOne, lowMask, wordOf } from "./_words.ts";

/** Iterators inherit from this to have `map`, `take` and the other helpers, where they exist. */
function iteratorPrototype(): object {
  return Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
}

/**
 * A cursor over the ones of a vector, which holds the current word. It asks the vector for its
 * length again only when the store has changed.
 */
export class OnesIterator implements IterableIterator<number> {
  readonly #vector: { readonly length: number };
  readonly #store: BitStore;
  readonly #offset: number;
  #version = -1;
  #end = 0;
  /** The index of the next word to load. */
  #index: number;
  /** The ones still to come of the current word, and the position in the vector of its bit 0. */
  #word = 0;
  #base = 0;

  static {
    Object.setPrototypeOf(this.prototype, iteratorPrototype());
  }

  constructor(vector: { readonly length: number }, store: BitStore, offset: number) {
    this.#vector = vector;
    this.#store = store;
    this.#offset = offset;
    this.#index = wordOf(offset);
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<number> {
    if (this.#version !== this.#store.version) this.#refresh();
    const word = this.#word !== 0 ? this.#word : this.#loadWord();
    this.#word = word & (word - 1);
    // One object literal for both outcomes lets the engine do without the object.
    const done = word === 0;
    return { value: done ? undefined : this.#base + lowestOne(word), done } as IteratorResult<
      number
    >;
  }

  /** Visits all the remaining ones. */
  visitAll(visit: (position: number) => unknown): void {
    const store = this.#store;
    this.#refresh();
    for (let word = this.#loadWord(); word !== 0; word = this.#loadWord()) {
      const top = this.#base + 31, version = store.version;
      do {
        const rest = word & (word - 1);
        visit(top - Math.clz32(word ^ rest));
        word = rest;
        if (store.version !== version) {
          this.#word = word;
          word = this.#refresh();
        }
      } while (word !== 0);
    }
  }

  /** Follows a change of length, and returns what is left of the current word. */
  #refresh(): number {
    const length = this.#vector.length;
    this.#end = this.#offset + length;
    this.#version = this.#store.version;
    const left = length - this.#base;
    if (left < 32) this.#word &= left > 0 ? lowMask(left) : 0;
    return this.#word;
  }

  /** The next word that has a one within the vector, or 0 at the end. */
  #loadWord(): number {
    const { words } = this.#store;
    const last = wordOf(this.#end + 31) - 1;
    for (let index = this.#index; index <= last; index++) {
      let word = words[index] | 0;
      if (word === 0) continue;
      const base = index * 32 - this.#offset;
      if (base < 0) word &= -1 << -base;
      if (index === last) word &= lowMask(((this.#end - 1) & 31) + 1);
      if (word === 0) continue;
      this.#index = index + 1;
      this.#base = base;
      return word;
    }
    this.#index = Math.max(this.#index, last + 1);
    return 0;
  }
}
