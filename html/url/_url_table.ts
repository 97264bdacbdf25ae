import { LONGEST_HASHED } from "../../internal/long_keys.ts";

/**
 * Finds the repeats in a page's addresses. A `Map` hashes every character of each new string. This table
 * hashes a few, and is twice as fast. Addresses that it cannot tell apart go to a `Map`, so no page is slow.
 */
export class UrlTable<Entry extends { url: string }> {
  /** The distinct entries, in order. */
  readonly entries: Entry[] = [];
  /** One more than the index of an entry, or 0. */
  readonly #slots: number[];
  readonly #shift: number;
  #overflow: Map<string, Entry> | undefined;
  #pieces: Map<string, number> | undefined;

  constructor(mostEntries: number) {
    this.#shift = Math.max(12, Math.clz32(4 * mostEntries + 1));
    this.#slots = new Array(2 ** (32 - this.#shift)).fill(0);
  }

  /** Gives the first entry that has the same address. That is `entry` itself, if it is new. */
  add(entry: Entry): Entry {
    const { url } = entry;
    const slot = sampledHash(url) >>> this.#shift;
    const taken = this.#slots[slot];
    if (taken === 0) {
      this.#slots[slot] = this.entries.push(entry);
      return entry;
    }
    const first = this.entries[taken - 1];
    if (first.url === url) return first;
    const key = url.length > LONGEST_HASHED ? this.#shortKeyOf(url) : url;
    const known = (this.#overflow ??= new Map()).get(key);
    if (known !== undefined) return known;
    this.#overflow.set(key, entry);
    this.entries.push(entry);
    return entry;
  }

  /** Each distinct piece of an address gets a number, and the key lists those. */
  #shortKeyOf(url: string): string {
    const pieces = this.#pieces ??= new Map();
    let key = "";
    for (let at = 0; at < url.length; at += LONGEST_HASHED) {
      const piece = url.slice(at, at + LONGEST_HASHED);
      if (!pieces.has(piece)) pieces.set(piece, pieces.size);
      key += ` ${pieces.get(piece)}`;
    }
    return key;
  }
}

/** Addresses differ most at their ends, so the steps grow from there. */
function sampledHash(url: string): number {
  let hash = url.length;
  for (let at = url.length - 1, step = 1; at >= 0; at -= step, step += 1 + (step >> 1)) {
    hash = Math.imul(hash ^ url.charCodeAt(at), 0x9e3779b1);
  }
  return hash;
}
