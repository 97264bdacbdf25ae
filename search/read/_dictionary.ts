import { ByteReader, malformed } from "../format/_bytes.ts";
import { LEAF_SIZE, type PartInfo } from "../format/_layout.ts";
import { LONGEST_WORD } from "../words/_scanner.ts";
import type { Range } from "./_block_reader.ts";

/** A word of the dictionary: the number of its pages, and the addresses of its list. */
export interface Entry {
  readonly pages: number;
  readonly list: Range;
}

/** Of a leaf's last entry, all but the list is within this many bytes after `LEAF_SIZE`. */
const LONGEST_ENTRY = /* @__PURE__ */ (() => 3 * LONGEST_WORD + 16)();

/** Knows where the words of a part stand. */
export class Dictionary {
  /** Each is greater than all words of the leaves before it, and starts the first word of its own. */
  readonly #keys: string[] = [];
  /** The address of each leaf, and then their end. */
  readonly #bounds: number[];

  constructor({ leavesAt, tableAt }: PartInfo, keys: Uint8Array) {
    this.#bounds = [leavesAt];
    for (const reader = new ByteReader(keys); !reader.isOver;) {
      this.#keys.push(readUnits(reader));
      this.#bounds.push(leavesAt += reader.varint());
    }
    if (leavesAt !== tableAt) throw malformed();
  }

  /** The leaves that may hold a word, or words with a prefix. A long list at the end of a leaf is left out. */
  leavesOf(word: string, isPrefix: boolean): Range[] {
    const keys = this.#keys;
    const bounds = this.#bounds;
    const leaves: Range[] = [];
    let end = 0;
    for (let high = keys.length; end < high;) {
      const middle = (end + high) >> 1;
      if (keys[middle] <= word) end = middle + 1;
      else high = middle;
    }
    const first = Math.max(0, end - 1);
    while (isPrefix && keys[end]?.startsWith(word)) end++;
    for (let i = first; i < end; i++) {
      leaves.push([bounds[i], Math.min(bounds[i + 1], bounds[i] + LEAF_SIZE + LONGEST_ENTRY)]);
    }
    return leaves;
  }
}

/** The entries of a leaf that match. `address` is that of the leaf. */
export function findEntries(
  leaf: Uint8Array,
  address: number,
  wanted: string,
  isPrefix: boolean,
): Entry[] {
  const reader = new ByteReader(leaf);
  const entries: Entry[] = [];
  // Only the length of the match is tracked, because a string for each word would take most of the time.
  for (let matched = 0; reader.at < Math.min(leaf.length, LEAF_SIZE);) {
    const shared = reader.varint();
    const length = shared + reader.varint();
    matched = Math.min(matched, shared);
    for (let i = shared; i < length; i++) {
      if (reader.varint() === wanted.charCodeAt(i) && matched === i) matched++;
    }
    const pages = reader.varint();
    const size = reader.varint();
    const from = address + reader.at;
    if (matched === wanted.length && (isPrefix || length === matched)) {
      entries.push({ pages, list: [from, from + size] });
    }
    reader.at += size;
  }
  return entries;
}

function readUnits(reader: ByteReader): string {
  let text = "";
  for (let left = reader.varint(); left > 0; left--) text += String.fromCharCode(reader.varint());
  return text;
}
