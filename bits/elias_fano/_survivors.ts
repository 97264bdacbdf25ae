import { wordOf } from "../_words.ts";
import type { Decoder } from "./_decoder.ts";

/** The table of a window fits the second-level cache. */
export const WINDOW = 32768;
const LAST_ROUND = 0xffff;
/** A field of this many bits lies within four bytes, wherever it starts. */
const WIDEST_FAST = 25;

/** The values of a window that all lists so far have. Each list takes one round. */
export class Survivors {
  count = 0;
  /** The values in ascending order, as offsets in the window. Each round overwrites the previous one's. */
  readonly offsets = new Uint16Array(WINDOW);
  /**
   * The last round that each offset has survived. Round numbers keep growing, so the table needs no
   * clearing.
   */
  readonly #rounds = new Uint16Array(WINDOW);
  #round = 0;
  /** An offset must have survived this round. */
  #required = 0;
  #start = 0;

  /** Starts the round of the first list, in which any value survives. */
  openWindow(start: number): void {
    this.openRound();
    this.#start = start;
    this.#required = 0;
  }

  openRound(): void {
    if (this.#round === LAST_ROUND) {
      this.#rounds.fill(0);
      for (let i = 0; i < this.count; i++) this.#rounds[this.offsets[i]] = 1;
      this.#round = 1;
    }
    this.#required = this.#round++;
    this.count = 0;
  }

  /** Takes a value of the current list. A repeat is ignored. */
  offer(offset: number): void {
    const last = this.#rounds[offset];
    if (last < this.#required || last === this.#round) return;
    this.#rounds[offset] = this.#round;
    this.offsets[this.count++] = offset;
  }

  /** Offers a decoder's values within the window, from the current one on, but no more than `limit`. */
  sweep(decoder: Decoder, limit: number): void {
    const end = this.#start + WINDOW;
    const stop = decoder.index + limit;
    while (decoder.value < end && decoder.index < stop) {
      const steps = Math.min(stop - decoder.index, decoder.list.length - decoder.index - 64, 65536);
      const { lowWidth } = decoder.list;
      if (steps > 0 && lowWidth <= WIDEST_FAST) this.#sweepFast(decoder, steps | 0);
      else {
        this.offer(decoder.value - this.#start);
        decoder.next();
      }
    }
  }

  /** `offer` and `Decoder.next` in local variables, which is faster. It must not reach the list's end. */
  #sweepFast(decoder: Decoder, steps: number): void {
    const { highWords, bucketSize, lowWidth, lowBytes } = decoder.list;
    const start = this.#start;
    const width = lowWidth | 0;
    const mask = ~(-1 << width);
    const index = decoder.index + 1;
    const firstLow = 4 * wordOf(index * width);
    let position = index * width & 31;
    let wordIndex = decoder.wordIndex | 0;
    let ahead = decoder.ahead | 0;
    let base = (32 * wordIndex + 31 - index) * bucketSize;
    let { value } = decoder;
    const rounds = this.#rounds;
    const round = this.#round | 0;
    const required = this.#required | 0;
    const { offsets } = this;
    const end = start + WINDOW;
    let step = 0;
    let count = this.count | 0;
    for (; step < steps && value < end; step++) {
      const offset = value - start | 0;
      const last = rounds[offset];
      if (last >= required && last !== round) rounds[offset] = round, offsets[count++] = offset;
      while (ahead === 0) ahead = highWords[++wordIndex] | 0, base += 32 * bucketSize;
      const rest = ahead & (ahead - 1 | 0);
      const low = lowBytes.getInt32(firstLow + (position >> 3), true) >> (position & 7) & mask;
      value = base - (Math.clz32(ahead ^ rest) + step | 0) * bucketSize + low;
      position = position + width | 0;
      ahead = rest;
    }
    this.count = count;
    decoder.index += step;
    decoder.value = value;
    decoder.wordIndex = wordIndex;
    decoder.ahead = ahead;
  }
}
