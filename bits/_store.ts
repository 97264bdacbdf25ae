import { checkInteger } from "../internal/checks.ts";
import { fillBits, moveBits } from "./_move.ts";
import { type BitRange, wordOf, wordsFor } from "./_words.ts";

/** 4 GiB of words, the largest array that every engine allows. */
export const MAX_BITS = 0x800000000;

/** The vectors that no user can reach, and that never change. An index need not copy their words. */
export const UNCHANGING: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/**
 * The words of a vector, shared with its views. Bits past `length` may hold anything: every
 * routine masks them, and growing clears them.
 */
export class BitStore {
  words: Uint32Array;
  length: number;
  /** Changes with the array or the length, except in a `push` that fits. Views and loops then recheck. */
  version = 0;
  /** Whether the array came from the user, and so may share memory with another store's. */
  borrowed = false;

  constructor(length: number) {
    checkInteger(length, "the length of a bit vector", 0, MAX_BITS);
    this.words = new Uint32Array(wordsFor(length));
    this.length = length;
  }

  range(from: number, to: number): BitRange {
    return { words: this.words, start: from, length: to - from };
  }

  /** Whether a write to this store could change `other`. */
  sharesMemoryWith(other: BitStore): boolean {
    // Reading `buffer` moves a small array off the heap, so it comes last.
    return this === other ||
      ((this.borrowed || other.borrowed) && this.words.buffer === other.words.buffer);
  }

  /** Adds one bit at the end. */
  push(bit: boolean): void {
    const position = this.length;
    const index = wordOf(position);
    if (index === this.words.length) this.#grow(position + 1);
    const { words } = this;
    words[index] = (words[index] & ~(1 << position)) | ((bit ? 1 : 0) << position);
    this.length = position + 1;
  }

  /** Puts `added` zeros in the place of the `removed` bits at `position`. */
  splice(position: number, removed: number, added: number): void {
    const oldLength = this.length;
    const length = oldLength + added - removed;
    const fresh = length > this.words.length * 32;
    if (fresh) this.#grow(length);
    const tailStart = position + removed;
    if (tailStart < oldLength && added !== removed) {
      moveBits(this.words, position + added, this.range(tailStart, oldLength));
    }
    // New words are zeros already, and pages that nobody touches take no memory.
    const dirtyEnd = fresh ? wordsFor(oldLength) * 32 : length;
    if (added > 0) fillBits(this.range(position, Math.min(position + added, dirtyEnd)), false);
    // Not needed for any result, but it keeps the last word clean for readers of `words()`.
    if (length < oldLength && !this.borrowed) {
      fillBits(this.range(length, wordsFor(length) * 32), false);
    }
    this.length = length;
    this.version++;
  }

  /** Moves the bits to a new array with room for `capacity` of them. */
  reallocate(capacity: number): void {
    const words = new Uint32Array(wordsFor(capacity));
    moveBits(words, 0, this.range(0, this.length));
    this.words = words;
    this.borrowed = false;
    this.version++;
  }

  #grow(length: number): void {
    checkInteger(length, "the length of a bit vector", 0, MAX_BITS);
    this.reallocate(Math.min(Math.max(length, this.words.length * 48, 128), MAX_BITS));
  }
}
