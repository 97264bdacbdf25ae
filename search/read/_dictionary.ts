import { ByteReader, malformed } from "../format/_bytes.ts";
import type { PartInfo } from "../format/_layout.ts";
import type { Format } from "../format/_versions.ts";
import { LONGEST_WORD } from "../words/_scanner.ts";
import { mayHoldTypo } from "../words/_typos.ts";
import type { Range } from "./_block_reader.ts";

/** A word of the dictionary, the number of its pages, and the addresses of its list. */
export interface Entry {
  readonly word: string;
  readonly pages: number;
  readonly list: Range;
}

/** Whether a word is wanted. It is the first `size` of `units`, because a string for each would take most of the time. */
export type WordTest = (units: Uint16Array, size: number) => boolean;

/** In version 1, the last word of a leaf starts before this byte. Its list may be far longer. */
const FIRST_LEAF_SIZE = 4096;
const LONGEST_ENTRY = /* @__PURE__ */ (() => 3 * LONGEST_WORD + 16)();

/** Knows where the words of a part stand. A leaf is known by its index. */
export class Dictionary {
  readonly #hasListsInLeaves: boolean;
  /** Each is greater than all words of the leaves before it, and starts the first word of its own. */
  readonly #keys: string[] = [];
  /** The address of each leaf, and then their end. */
  readonly #bounds: number[];
  /** The address of each leaf's first list. */
  readonly #lists: number[] = [];
  readonly #units = new Uint16Array(LONGEST_WORD);

  constructor(
    { listsAt, leavesAt, tableAt }: PartInfo,
    keys: Uint8Array,
    { hasListsInLeaves }: Format,
  ) {
    this.#hasListsInLeaves = hasListsInLeaves;
    this.#bounds = [leavesAt];
    for (const reader = new ByteReader(keys); !reader.isOver;) {
      this.#keys.push(readUnits(reader));
      this.#bounds.push(this.#bounds.at(-1)! + reader.varint());
      this.#lists.push(listsAt);
      if (!hasListsInLeaves) listsAt += reader.varint();
    }
    if (this.#bounds.at(-1) !== tableAt || (!hasListsInLeaves && listsAt !== leavesAt)) {
      throw malformed();
    }
  }

  /** The leaves that may hold a word, or words with a prefix. */
  leavesOf(word: string, isPrefix: boolean): number[] {
    const keys = this.#keys;
    let end = 0;
    for (let high = keys.length; end < high;) {
      const middle = (end + high) >> 1;
      if (keys[middle] <= word) end = middle + 1;
      else high = middle;
    }
    const leaves = end > 0 ? [end - 1] : [];
    while (isPrefix && keys[end]?.startsWith(word)) leaves.push(end++);
    return leaves;
  }

  /** The leaves that may hold a word that is one edit away. */
  leavesNear(word: string): number[] {
    const keys = this.#keys;
    return [...keys.keys()].filter((leaf) =>
      mayHoldTypo(word, keys[leaf], keys[leaf + 1] ?? "\uffff")
    );
  }

  rangeOf(leaf: number): Range {
    const from = this.#bounds[leaf];
    const longest = this.#hasListsInLeaves ? FIRST_LEAF_SIZE + LONGEST_ENTRY : Infinity;
    return [from, Math.min(this.#bounds[leaf + 1], from + longest)];
  }

  /** Adds the wanted entries of a leaf to `entries`. `bytes` are those of its range. */
  scan(leaf: number, bytes: Uint8Array, isWanted: WordTest, entries: Entry[]): void {
    const reader = new ByteReader(bytes);
    const units = this.#units;
    const hasLists = this.#hasListsInLeaves;
    const end = hasLists ? Math.min(bytes.length, FIRST_LEAF_SIZE) : bytes.length;
    for (let address = this.#lists[leaf], size = 0; reader.at < end;) {
      const shared = reader.varint();
      if (shared > size || (size = shared + reader.varint()) > LONGEST_WORD) throw malformed();
      for (let i = shared; i < size; i++) units[i] = reader.varint();
      const pages = reader.varint();
      const listSize = reader.varint();
      if (hasLists) {
        address = this.#bounds[leaf] + reader.at;
        reader.at += listSize;
      }
      if (isWanted(units, size)) {
        entries.push({ word: toWord(units, size), pages, list: [address, address + listSize] });
      }
      address += listSize;
    }
  }
}

export function startsWith(units: Uint16Array, size: number, start: string): boolean {
  if (size < start.length) return false;
  // Neighbours in the dictionary differ at their ends.
  for (let i = start.length - 1; i >= 0; i--) if (units[i] !== start.charCodeAt(i)) return false;
  return true;
}

function toWord(units: Uint16Array, size: number): string {
  let word = "";
  for (let i = 0; i < size; i++) word += String.fromCharCode(units[i]);
  return word;
}

function readUnits(reader: ByteReader): string {
  let text = "";
  for (let left = reader.varint(); left > 0; left--) text += String.fromCharCode(reader.varint());
  return text;
}
