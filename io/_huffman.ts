const MAX_CODE_LENGTH = 15;
/** Codes up to this length are found by one look-up. The rare longer ones go bit by bit. */
const TABLE_BITS = 10;

/** What `decode` gives for bits that are no code: a symbol that no alphabet has, one bit long. */
const NO_SYMBOL = 0x7ff << 4 | 1;

/** A canonical Huffman code of RFC 1951, section 3.2.2. */
export class HuffmanCode {
  readonly #table = new Uint16Array(1 << TABLE_BITS);
  /** The number of codes of each length, and the symbols in the order of their codes. */
  readonly #counts = new Uint16Array(MAX_CODE_LENGTH + 1);
  readonly #symbols = new Uint16Array(288);

  /**
   * Takes the code length of each symbol, and tells whether they make a code. As in zlib, it must be
   * complete, unless `mayBeSparse` allows no symbol at all, or a single one of one bit.
   */
  assign(lengths: Uint8Array, mayBeSparse: boolean): boolean {
    const counts = this.#counts.fill(0);
    for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
    const nextCode = [0, 0];
    const nextIndex = [0, 0];
    let unused = 1;
    for (let length = 1; length <= MAX_CODE_LENGTH; length++) {
      unused = 2 * unused - counts[length];
      if (unused < 0) return false;
      nextCode.push((nextCode[length] + counts[length]) << 1);
      nextIndex.push(nextIndex[length] + counts[length]);
    }
    if (unused > 0 && !(mayBeSparse && counts[0] + counts[1] === lengths.length)) return false;

    const table = this.#table.fill(0);
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      if (length === 0) continue;
      this.#symbols[nextIndex[length]++] = symbol;
      if (length > TABLE_BITS) continue;
      const first = reverseBits(nextCode[length]++, length);
      for (let i = first; i < table.length; i += 1 << length) table[i] = symbol << 4 | length;
    }
    return true;
  }

  /** The symbol that the lowest of `bits` encode, times 16, plus the length of its code. */
  decode(bits: number): number {
    return this.#table[bits & ((1 << TABLE_BITS) - 1)] || this.#decodeLong(bits);
  }

  #decodeLong(bits: number): number {
    let code = 0, firstCode = 0, firstIndex = 0;
    for (let length = 1; length <= MAX_CODE_LENGTH; length++, bits >>= 1) {
      code = code << 1 | bits & 1;
      const count = this.#counts[length];
      if (code - firstCode < count) {
        return this.#symbols[firstIndex + code - firstCode] << 4 | length;
      }
      firstIndex += count;
      firstCode = (firstCode + count) << 1;
    }
    return NO_SYMBOL;
  }
}

/** Codes are packed highest bit first, into a stream that is read lowest bit first. */
function reverseBits(code: number, length: number): number {
  let reversed = 0;
  for (let i = 0; i < length; i++, code >>= 1) reversed = reversed << 1 | code & 1;
  return reversed;
}
