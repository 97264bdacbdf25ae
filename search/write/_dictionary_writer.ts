import { ByteList } from "../../internal/byte_list.ts";
import { addVarint } from "../format/_bytes.ts";
import { LEAF_SIZE } from "../format/_layout.ts";
import type { Vocabulary } from "./_vocabulary.ts";
import type { WordLists } from "./_word_lists.ts";

/** Writes the words of a part in their order, a leaf at a time. */
export class DictionaryWriter {
  readonly leaves = new ByteList();
  /** For each leaf: the shortest start of its first word that tells it from the word before, and its sizes. */
  readonly keys = new ByteList();
  readonly #units: Uint16Array;
  readonly #bounds: Int32Array;
  readonly #order: Int32Array;
  readonly #wordLists: WordLists;
  readonly #lists = new ByteList();
  #done = 0;

  constructor(vocabulary: Vocabulary, wordLists: WordLists) {
    this.#units = vocabulary.units;
    this.#bounds = vocabulary.bounds;
    this.#order = vocabulary.sorted();
    this.#wordLists = wordLists;
  }

  get isComplete(): boolean {
    return this.#done === this.#order.length;
  }

  /** Gives the lists of the leaf's words. The next call overwrites them. */
  addLeaf(): Uint8Array {
    const { leaves, keys } = this;
    const leafStart = leaves.size;
    const start = this.#bounds[this.#order[this.#done]];
    this.#addUnits(keys, start, start + this.#sharedWithLast() + 1);
    this.#addWord(0);
    while (leaves.size - leafStart < LEAF_SIZE && !this.isComplete) {
      this.#addWord(this.#sharedWithLast());
    }
    addVarint(keys, leaves.size - leafStart);
    addVarint(keys, this.#lists.size);
    return this.#lists.take();
  }

  /** The number of units that the next word and the one before both start with. */
  #sharedWithLast(): number {
    if (this.#done === 0) return 0;
    const units = this.#units;
    const last = this.#order[this.#done - 1];
    const lastStart = this.#bounds[last];
    const lastSize = this.#bounds[last + 1] - lastStart;
    const start = this.#bounds[this.#order[this.#done]];
    let shared = 0;
    while (shared < lastSize && units[lastStart + shared] === units[start + shared]) shared++;
    return shared;
  }

  #addWord(shared: number): void {
    const word = this.#order[this.#done++];
    addVarint(this.leaves, shared);
    this.#addUnits(this.leaves, this.#bounds[word] + shared, this.#bounds[word + 1]);
    this.#wordLists.writeList(word, this.leaves, this.#lists);
  }

  #addUnits(output: ByteList, from: number, to: number): void {
    addVarint(output, to - from);
    for (let at = from; at < to; at++) addVarint(output, this.#units[at]);
  }
}
