import { ByteList } from "../../internal/byte_list.ts";
import { addFixed, addVarint } from "../format/_bytes.ts";
import {
  ADDRESS_SIZE,
  CHECKSUM_SIZE,
  LENGTH_SIZES,
  MOST_PAGES_IN_A_PART,
  PART_FIELDS,
  type PartInfo,
  SIGNATURE,
  VERSION,
} from "../format/_layout.ts";
import { type Batch, POSTING, WORD } from "./_batch.ts";
import { BlockWriter, crc32, type Pieces } from "./_block_writer.ts";
import { DictionaryWriter } from "./_dictionary_writer.ts";
import { Vocabulary } from "./_vocabulary.ts";
import { WordLists } from "./_word_lists.ts";

/** A part ends at any of these. They bound the memory. */
const MOST_HELD_BYTES = 0x1800000; // 24 MiB
const MOST_UNITS = 0xf00000;
/** These are a little below a power of 2, so that the last page seldom doubles an array. */
const LIMITS = { wordsInAPart: 0xf0000, postingsInASegment: 0x1f0000 };
/** Half of what the page table can address. */
const LONGEST_PART = /* @__PURE__ */ (() => 2 ** (8 * ADDRESS_SIZE - 1))();

/** Turns batches into an index file. The bytes do not depend on how the pages are divided among batches. */
export class IndexWriter {
  readonly #hasText: boolean;
  readonly #limits: typeof LIMITS;
  readonly #blocks: BlockWriter;
  readonly #parts: PartInfo[] = [];
  /** These are those of the open part. */
  readonly #vocabulary = new Vocabulary();
  readonly #lists = new WordLists();
  readonly #table = new ByteList();
  #part = { pages: 0, words: [0, 0, 0], start: 0 };

  constructor(
    hasText: boolean,
    limits: typeof LIMITS = LIMITS,
    blocks: BlockWriter = new BlockWriter(),
  ) {
    this.#limits = limits;
    this.#blocks = blocks;
    this.#hasText = hasText;
  }

  header(): Uint8Array<ArrayBuffer> {
    return Uint8Array.of(...SIGNATURE, VERSION, 0, 0, 0);
  }

  *add(batch: Batch): Pieces {
    const blocks = this.#blocks;
    const lists = this.#lists;
    const vocabulary = this.#vocabulary;
    const numbers = new Int32Array(batch.bounds.length).fill(-1);
    let { positions } = batch;
    let first = 0;
    for (const { record, lengths, postingsEnd } of batch.pages) {
      const part = this.#part;
      const postings = batch.postings.subarray(first, first = postingsEnd);
      addFixed(this.#table, blocks.address - part.start, ADDRESS_SIZE);
      for (const [field, size] of LENGTH_SIZES.entries()) {
        const length = Math.min(lengths[field], 256 ** size - 1);
        addFixed(this.#table, length, size);
        part.words[field] += length;
      }
      yield* blocks.write(record);
      numberWords(postings, batch.units, batch.bounds, vocabulary, numbers);
      positions = positions.subarray(
        lists.add(part.pages++, postings, positions, numbers, vocabulary.count),
      );
      if (lists.isSegmentFull(this.#limits.postingsInASegment)) yield* this.#endSegment();
      const isPartFull = lists.heldBytes > MOST_HELD_BYTES ||
        vocabulary.count > this.#limits.wordsInAPart ||
        vocabulary.bounds[vocabulary.count] > MOST_UNITS || part.pages === MOST_PAGES_IN_A_PART ||
        blocks.address - part.start > LONGEST_PART;
      if (!isPartFull) continue;
      yield* this.#endPart();
      numbers.fill(-1);
    }
  }

  *finish(): Pieces {
    if (this.#part.pages > 0) yield* this.#endPart();
    yield* this.#blocks.flush();
    const footer = new ByteList();
    for (const value of [Number(this.#hasText), this.#blocks.address, this.#parts.length]) {
      addVarint(footer, value);
    }
    for (const part of this.#parts) for (const name of PART_FIELDS) addVarint(footer, part[name]);
    for (const seed of this.#blocks.seeds) addFixed(footer, seed, CHECKSUM_SIZE);
    const { size } = footer;
    addFixed(footer, size, 4);
    addFixed(footer, crc32(footer.bytes.subarray(0, size)), CHECKSUM_SIZE);
    footer.add(Uint8Array.from(SIGNATURE));
    yield footer.take();
  }

  #endSegment(): Pieces {
    return this.#blocks.write(this.#lists.endSegment(this.#vocabulary.count, this.#blocks.address));
  }

  *#endPart(): Pieces {
    const blocks = this.#blocks;
    yield* this.#endSegment();
    const listsAt = blocks.address;
    const dictionary = new DictionaryWriter(this.#vocabulary, this.#lists);
    while (!dictionary.isComplete) yield* blocks.write(dictionary.addLeaf());
    const leavesAt = blocks.address;
    yield* blocks.write(dictionary.leaves.take());
    const tableAt = blocks.address;
    yield* blocks.write(this.#table.take());
    const keysAt = blocks.address;
    yield* blocks.write(dictionary.keys.take());
    const { pages, start, words: [titleWords, keywordWords, textWords] } = this.#part;
    const addresses = { start, listsAt, leavesAt, tableAt, keysAt, end: blocks.address };
    this.#parts.push({ pages, titleWords, keywordWords, textWords, ...addresses });
    this.#part = { pages: 0, words: [0, 0, 0], start: blocks.address };
    this.#vocabulary.clear();
    this.#lists.clear();
  }
}

/** Gives each word of the postings its number in `vocabulary`. The units and bounds are those of the batch. */
function numberWords(
  postings: Int32Array,
  units: Uint16Array,
  bounds: Int32Array,
  vocabulary: Vocabulary,
  numbers: Int32Array,
): void {
  for (let i = 0; i < postings.length; i += POSTING) {
    const word = postings[i + WORD];
    if (numbers[word] < 0) numbers[word] = vocabulary.add(units, bounds[word], bounds[word + 1]);
  }
}
