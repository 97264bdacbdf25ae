import { checkInteger, wrongType } from "../internal/checks.ts";
import { FIND_ONE, FIND_ZERO } from "./_search.ts";
import { UNCHANGING } from "./_store.ts";
import { lowMask, popcount, selectInWord, toInt, wordOf } from "./_words.ts";
import { AbstractBitVector } from "./abstract_bit_vector.ts";

const BLOCK_BITS = 256;
const BLOCK_WORDS = 8;
/** A superblock is 2^8 blocks, so a count from its start fits 16 bits. */
const SUPERBLOCK_SHIFT = 8;
/** Ones and zeros each get at most one sample for this many bits of the vector. */
const BITS_PER_SAMPLE = 16384;

/** Where every `step`-th one, or zero, lies. */
interface Samples {
  readonly flip: number;
  readonly total: number;
  /** The sampling step is a power of two, so dividing by it is exact. */
  readonly step: number;
  /** The block of each sampled bit, then the last block. */
  readonly blocks: Uint32Array;
}

/**
 * An index that counts and finds the bits of a vector. It adds 6.8% to their size.
 *
 * `rank` takes constant time. It adds a superblock's count, a block's count, and the popcount of the at
 * most 128 bits up to the nearer end of the block. These are the two levels of Vigna's "Broadword
 * Implementation of Rank/Select Queries". `select` starts from a sample and searches the same counts, as in
 * Zhou, Andersen and Kaminsky's "Space-Efficient, High-Performance Rank & Select Structures". It takes a
 * few steps on evenly spread bits and a logarithmic number at worst, and reads one block.
 *
 * The index holds a copy of the bits. It answers for the vector as that was when the index was built.
 *
 * @example
 * ```js
 * import { BitVector, RankSelect } from "@bitloom/bitloom/bits";
 *
 * const recordStarts = new RankSelect(BitVector.fromOnes([0, 40, 95], 120));
 * // Which record holds byte 50?
 * console.log(recordStarts.rank(50 + 1) - 1); // => 1
 * // Where does record 2 start?
 * console.log(recordStarts.select(2)); // => 95
 * ```
 */
export class RankSelect {
  readonly #words: Uint32Array;
  readonly #length: number;
  /** Below this, a position lies in a whole block, and fits 31 bits with half a block added. */
  readonly #fastEnd: number;
  /** The ones before each superblock, and before each block from the start of its superblock. */
  readonly #superblockRanks: Float64Array;
  readonly #blockRanks: Uint16Array;
  readonly #ones: Samples;
  readonly #zeros: Samples;

  /** Builds the index in one pass over `vector`. */
  constructor(vector: AbstractBitVector) {
    if (!(vector instanceof AbstractBitVector)) {
      throw wrongType(vector, "the vector to index", "a BitVector or a SubBitVector");
    }
    this.#words = UNCHANGING.has(vector) ? vector.words() : vector.copy().words();
    this.#length = vector.length;
    const lastBlock = Math.floor(this.#length / BLOCK_BITS);
    this.#fastEnd = Math.min(lastBlock * BLOCK_BITS, 2 ** 31 - BLOCK_BITS);
    this.#blockRanks = new Uint16Array(lastBlock + 1);
    this.#superblockRanks = new Float64Array((lastBlock >> SUPERBLOCK_SHIFT) + 1);
    this.#countBlocks();
    const ones = this.rank(this.#length);
    this.#ones = this.#sample(FIND_ONE, ones);
    this.#zeros = this.#sample(FIND_ZERO, this.#length - ones);
  }

  /** The size of the index alone, without its copy of the bits. */
  get byteLength(): number {
    return this.#superblockRanks.byteLength + this.#blockRanks.byteLength +
      this.#ones.blocks.byteLength + this.#zeros.blocks.byteLength;
  }

  /**
   * The number of ones before `index`.
   *
   * @throws {RangeError} If `index` is not an integer from 0 to the vector's length.
   */
  rank(index: number): number {
    if (typeof index !== "number" || index >>> 0 !== index || index >= this.#fastEnd) {
      return this.#rankAnywhere(index);
    }
    // No branch here depends on the index: a mispredicted one costs more than the whole sum.
    const words = this.#words;
    const first = (index >> 7) << 2;
    const word = (index >> 5) & 3;
    const partial = ~(-1 << index);
    // All ones in the upper half of a block, which is counted backwards from the next block.
    const back = (index << 24) >> 31;
    const a = words[first] & ((-word >> 31 | partial) ^ back);
    const b = words[first + 1] & (((1 - word) >> 31 | partial & (-word >> 31)) ^ back);
    const c = words[first + 2] & (((2 - word) >> 31 | partial & ((1 - word) >> 31)) ^ back);
    const d = words[first + 3] & ((partial & ((2 - word) >> 31)) ^ back);
    // A carry-save adder folds three of the words into two.
    const count = popcount(a ^ b ^ c) + 2 * popcount(a & b | c & (a ^ b)) + popcount(d);
    const block = (index + BLOCK_BITS / 2) >> 8;
    return (this.#superblockRanks[block >> SUPERBLOCK_SHIFT] | 0) + this.#blockRanks[block] +
        (count ^ back) - back | 0;
  }

  /**
   * The number of zeros before `index`.
   *
   * @throws {RangeError} If `index` is not an integer from 0 to the vector's length.
   */
  rankZero(index: number): number {
    const ones = this.rank(index);
    return index - ones;
  }

  /**
   * The position of the `k`-th one.
   *
   * It never scans the vector. It takes a few steps if the bits are evenly spread.
   *
   * @param k Counts from 0, so `select(0)` finds the first one.
   * @returns -1 if the vector has `k` ones or fewer.
   */
  select(k: number): number {
    return this.#select(k, this.#ones);
  }

  /**
   * The position of the `k`-th zero.
   *
   * @param k Counts from 0, so `selectZero(0)` finds the first zero.
   * @returns -1 if the vector has `k` zeros or fewer.
   */
  selectZero(k: number): number {
    return this.#select(k, this.#zeros);
  }

  #countBlocks(): void {
    const words = this.#words;
    let rank = 0;
    for (let block = 0; block < this.#blockRanks.length; block++) {
      const superblock = block >> SUPERBLOCK_SHIFT;
      if (superblock << SUPERBLOCK_SHIFT === block) this.#superblockRanks[superblock] = rank;
      this.#blockRanks[block] = rank - this.#superblockRanks[superblock];
      const end = Math.min((block + 1) * BLOCK_WORDS, words.length);
      for (let i = block * BLOCK_WORDS; i < end; i++) rank += popcount(words[i]);
    }
  }

  /** The rarer the bit, the denser its samples, so that they stay the same distance apart. */
  #sample(flip: number, total: number): Samples {
    let step = 1;
    while (total / step > Math.max(1, this.#length / BITS_PER_SAMPLE)) step *= 2;
    const lastBlock = this.#blockRanks.length - 1;
    const blocks = new Uint32Array(Math.ceil(total / step) + 1).fill(lastBlock);
    for (let sample = 0, block = 0; sample < blocks.length - 1; sample++) {
      while (block < lastBlock && this.#before(block + 1, flip) <= sample * step) block++;
      blocks[sample] = block;
    }
    return { flip, total, step, blocks };
  }

  /** The ones, or the zeros, before a block. */
  #before(block: number, flip: number): number {
    const ones = this.#superblockRanks[block >> SUPERBLOCK_SHIFT] + this.#blockRanks[block];
    return flip === FIND_ONE ? ones : block * BLOCK_BITS - ones;
  }

  #rankAnywhere(index: number): number {
    checkInteger(index, "the position of a rank", 0, this.#length);
    const last = wordOf(index);
    const block = last >> 3;
    let rank = this.#before(block, FIND_ONE);
    for (let i = block * BLOCK_WORDS; i < last; i++) rank += popcount(this.#words[i]);
    return (index & 31) === 0 ? rank : rank + popcount(this.#words[last] & lowMask(index & 31));
  }

  #select(k: number, { flip, total, step, blocks }: Samples): number {
    checkInteger(k, "the number of a bit to select", 0, Number.MAX_SAFE_INTEGER);
    if (k >= total) return -1;
    const place = k / step;
    const sample = place | 0;
    let low = blocks[sample] | 0;
    let high = blocks[sample + 1] | 0;
    // Evenly spread bits lie next to the interpolated block, which saves most of the binary search.
    const guess = low + (((place - sample) * (high - low)) | 0);
    if (guess - 1 > low && this.#before(guess - 1, flip) <= k) low = guess - 1;
    if (guess + 2 < high && this.#before(guess + 3, flip) > k) high = guess + 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      // Without a branch: the processor could not predict it.
      const beyond = 0 - toInt(this.#before(middle, flip) > k);
      low = (low & beyond) | (middle & ~beyond);
      high = ((middle - 1) & beyond) | (high & ~beyond);
    }

    const words = this.#words;
    let left = (k - this.#before(low, flip)) | 0;
    const end = Math.min((low + 1) * BLOCK_WORDS, words.length);
    for (let i = low * BLOCK_WORDS; i < end; i++) {
      const word = words[i] ^ flip;
      const count = popcount(word);
      if (left < count) return i * 32 + selectInWord(word, left);
      left -= count;
    }
    return -1;
  }
}
