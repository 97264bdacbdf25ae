import { withRoom } from "../format/_bytes.ts";

/** Words, one after the other. Word `i` is the units from `bounds[i]` to `bounds[i + 1]`. */
export interface WordList {
  readonly units: Uint16Array;
  readonly bounds: Int32Array;
}

/** Gives each distinct word a number. It makes no strings, which would take most of the time. */
export class Vocabulary implements WordList {
  count = 0;
  units: Uint16Array = new Uint16Array(1024);
  bounds: Int32Array = new Int32Array(256);
  /** Pairs of a hash and a word's number plus 1. */
  #slots = new Int32Array(2 * 1024);
  /** A page cannot be made to fill one run of slots. No result depends on it. */
  readonly #seed = Math.random() * 2 ** 32 | 0;

  /** The number of the word from `from` to `to`. A new word gets the next one. */
  add(source: Uint8Array | Uint16Array, from: number, to: number): number {
    let hash = this.#seed;
    for (let i = from; i < to; i++) {
      hash = Math.imul(hash << 5 | hash >>> 27, 0x9e3779b1) ^ source[i];
    }
    hash = Math.imul(hash, 0x9e3779b1);
    const slots = this.#slots;
    const { units, bounds } = this;
    const mask = slots.length - 2;
    for (let slot = (hash ^ hash >>> 15) & mask;; slot = slot + 2 & mask) {
      const word = slots[slot + 1] - 1;
      if (word < 0) return this.#insert(source, from, to, hash, slot);
      if (slots[slot] !== hash) continue;
      let at = bounds[word];
      let i = from;
      if (bounds[word + 1] - at !== to - from) continue;
      while (i < to && units[at++] === source[i]) i++;
      if (i === to) return word;
    }
  }

  /** It keeps its memory. */
  clear(): void {
    this.count = 0;
    this.#slots.fill(0);
  }

  /** The numbers of the words, in the order of their UTF-16 units. */
  sorted(): Int32Array {
    const order = new Int32Array(this.count);
    for (let word = 0; word < order.length; word++) order[word] = word;
    for (const stack = [0, this.count, 0]; stack.length > 0;) this.#partition(order, stack);
    return order;
  }

  /** A step of Bentley and Sedgewick's multikey quicksort. `stack` has the start, end and depth of each unsorted range. */
  #partition(order: Int32Array, stack: number[]): void {
    const depth = stack.pop()!;
    const to = stack.pop()!;
    const from = stack.pop()!;
    const pivot = this.#unitOf(order[from + Math.floor(Math.random() * (to - from))], depth);
    let less = from;
    let more = to;
    for (let i = from; i < more;) {
      const word = order[i];
      const unit = this.#unitOf(word, depth);
      let other = i;
      if (unit < pivot) other = less++;
      else if (unit > pivot) other = --more;
      order[i] = order[other];
      order[other] = word;
      if (unit <= pivot) i++;
    }
    if (less - from > 1) stack.push(from, less, depth);
    if (more - less > 1) stack.push(less, more, depth + 1);
    if (to - more > 1) stack.push(more, to, depth);
  }

  #unitOf(word: number, depth: number): number {
    const at = this.bounds[word] + depth;
    return at < this.bounds[word + 1] ? this.units[at] : -1;
  }

  #insert(
    source: Uint8Array | Uint16Array,
    from: number,
    to: number,
    hash: number,
    slot: number,
  ): number {
    const word = this.count++;
    let end = this.bounds[word];
    const units = this.units = withRoom(this.units, end + to - from);
    while (from < to) units[end++] = source[from++];
    (this.bounds = withRoom(this.bounds, word + 2))[word + 1] = end;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = word + 1;
    if (4 * this.count > this.#slots.length) this.#grow();
    return word;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let slot = (old[i] ^ old[i] >>> 15) & mask;
      while (slots[slot + 1] !== 0) slot = slot + 2 & mask;
      slots[slot] = old[i];
      slots[slot + 1] = old[i + 1];
    }
  }
}
