import { HuffmanCode } from "./_huffman.ts";

/** The most input that `feed` takes at once. */
export const FEED_SIZE = 32 * 1024;
/** Room for the start of a block header that a feed left unfinished, and for reads past the end. */
const INPUT_SLACK = 2048;
const HISTORY_SIZE = 32 * 1024;
const OUTPUT_END = HISTORY_SIZE + 256 * 1024;
/** The longest match, and the bytes that a copy by words may write past it. */
const OUTPUT_SLACK = 258 + 8;

const END_OF_BLOCK = 256;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Why `run` returned. */
export type Pause = "needs input" | "output full" | "finished";

/** Data that RFC 1951 does not allow. */
export class CorruptData extends Error {}

/**
 * A streaming decoder of DEFLATE (RFC 1951).
 *
 * A block header or a symbol is decoded as if all its bits were there. If it turns out to reach past
 * the input, it is dropped, and decoded again after the next feed. That spares the inner loop every
 * test but one, and the class any state within a symbol.
 */
export class Inflater {
  readonly #input = new Uint8Array(FEED_SIZE + 2 * INPUT_SLACK);
  readonly #inputView = new DataView(this.#input.buffer);
  /** Both count bits. */
  #position = 0;
  #inputEnd = 0;

  readonly #output = new Uint8Array(OUTPUT_END + OUTPUT_SLACK);
  readonly #outputView = new DataView(this.#output.buffer);
  #written = 0;
  #taken = 0;

  #block: "none" | "stored" | "coded" = "none";
  #isLastBlock = false;
  #storedLeft = 0;
  readonly #lengths = new Uint8Array(320);
  readonly #literals = new HuffmanCode();
  readonly #distances = new HuffmanCode();
  #hasFixedCodes = false;

  /** Starts a new stream, at the next whole byte of the input. */
  reset(): void {
    this.#written = this.#taken = 0;
    this.#isLastBlock = false;
  }

  /** Adds at most `FEED_SIZE` bytes. Call it only when more input was asked for. */
  feed(bytes: Uint8Array): void {
    const used = this.#position >> 3, end = this.#inputEnd >> 3;
    this.#input.copyWithin(0, used, end).set(bytes, end - used);
    this.#position &= 7;
    this.#inputEnd = (end - used + bytes.length) * 8;
  }

  /** The next whole byte of the input, for the frame around a stream, or -1 if there is none. */
  readByte(): number {
    this.#position = (this.#position + 7) & ~7;
    return this.#position < this.#inputEnd ? this.#readBits(8) : -1;
  }

  /** The output since the last call, lent until the next `run`. */
  take(): Uint8Array {
    return this.#output.subarray(this.#taken, this.#taken = this.#written);
  }

  /** Decodes as far as it can. All output must have been taken before. */
  run(): Pause {
    if (this.#written >= OUTPUT_END) {
      this.#output.copyWithin(0, this.#written - HISTORY_SIZE, this.#written);
      this.#written = this.#taken = HISTORY_SIZE;
    }
    for (;;) {
      if (this.#block === "none") {
        if (this.#isLastBlock) return "finished";
        if (!this.#tryBlockHeader()) return "needs input";
      }
      const ended = this.#block === "stored" ? this.#copyStored() : this.#decodeSymbols();
      if (!ended) return this.#written >= OUTPUT_END ? "output full" : "needs input";
      this.#block = "none";
    }
  }

  #peekBits(): number {
    return this.#inputView.getInt32(this.#position >> 3, true) >>> (this.#position & 7);
  }

  #readBits(count: number): number {
    const bits = this.#peekBits() & ((1 << count) - 1);
    this.#position += count;
    return bits;
  }

  #tryBlockHeader(): boolean {
    const start = this.#position;
    const isLast = this.#readBits(1) === 1;
    const type = this.#readBits(2);
    const fault = type === 0
      ? this.#readStoredLength()
      : type === 1
      ? this.#useFixedCodes()
      : type === 2
      ? this.#readCodes()
      : "invalid block type";
    if (this.#position > this.#inputEnd) {
      this.#position = start;
      return false;
    }
    if (fault !== null) throw new CorruptData(fault);
    this.#isLastBlock = isLast;
    this.#block = type === 0 ? "stored" : "coded";
    return true;
  }

  #readStoredLength(): string | null {
    this.#position = (this.#position + 7) & ~7;
    this.#storedLeft = this.#readBits(16);
    return (this.#storedLeft ^ this.#readBits(16)) === 0xffff
      ? null
      : "invalid stored block length";
  }

  #useFixedCodes(): null {
    if (this.#hasFixedCodes) return null;
    const lengths = this.#lengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
    this.#literals.assign(lengths.subarray(0, 288), false);
    this.#distances.assign(lengths.subarray(288), false);
    this.#hasFixedCodes = true;
    return null;
  }

  /** Section 3.2.7. Gives what is wrong with the codes, if anything. */
  #readCodes(): string | null {
    this.#hasFixedCodes = false;
    const literalCount = 257 + this.#readBits(5);
    const total = literalCount + 1 + this.#readBits(5);
    const lengthCodeCount = 4 + this.#readBits(4);
    if (literalCount > 286 || total - literalCount > 30) return "too many symbols";

    const lengths = this.#lengths.fill(0, 0, CODE_LENGTH_ORDER.length);
    for (let i = 0; i < lengthCodeCount; i++) lengths[CODE_LENGTH_ORDER[i]] = this.#readBits(3);
    const lengthCode = this.#distances;
    if (!lengthCode.assign(lengths.subarray(0, CODE_LENGTH_ORDER.length), false)) {
      return "invalid code for code lengths";
    }
    for (let count = 0; count < total;) {
      if (this.#position > this.#inputEnd) return null;
      const entry = lengthCode.decode(this.#peekBits());
      const symbol = entry >> 4;
      this.#position += entry & 15;
      if (symbol < 16) {
        lengths[count++] = symbol;
        continue;
      }
      const run = symbol === 18
        ? 11 + this.#readBits(7)
        : 3 + this.#readBits(symbol === 16 ? 2 : 3);
      if (count + run > total || (symbol === 16 && count === 0)) {
        return "invalid run of code lengths";
      }
      lengths.fill(symbol === 16 ? lengths[count - 1] : 0, count, count += run);
    }
    const valid = lengths[END_OF_BLOCK] !== 0 &&
      this.#literals.assign(lengths.subarray(0, literalCount), true) &&
      this.#distances.assign(lengths.subarray(literalCount, total), true);
    return valid ? null : "invalid Huffman code";
  }

  /** Returns whether the block has ended. */
  #copyStored(): boolean {
    const start = this.#position >> 3;
    const room = Math.max(0, OUTPUT_END - this.#written);
    const size = Math.min(this.#storedLeft, (this.#inputEnd >> 3) - start, room);
    this.#output.set(this.#input.subarray(start, start + size), this.#written);
    this.#written += size;
    this.#position += size * 8;
    return (this.#storedLeft -= size) === 0;
  }

  /** Section 3.2.5, with its two tables as formulas. Returns whether the block has ended. */
  #decodeSymbols(): boolean {
    const input = this.#inputView, output = this.#output, outputView = this.#outputView;
    const literals = this.#literals, distances = this.#distances;
    const inputEnd = this.#inputEnd;
    let position = this.#position, written = this.#written;
    let ended = false;
    while (written < OUTPUT_END) {
      // 25 bits at least: enough for a code and the extra bits of a length.
      const bits = input.getInt32(position >> 3, true) >> (position & 7);
      const entry = literals.decode(bits);
      const symbol = entry >> 4;
      let next = position + (entry & 15);
      if (next > inputEnd) break;
      if (symbol <= END_OF_BLOCK) {
        position = next;
        ended = symbol === END_OF_BLOCK;
        if (ended) break;
        output[written++] = symbol;
        continue;
      }

      if (symbol > 285) throw new CorruptData("invalid length code");
      let length = symbol === 285 ? 258 : symbol - 254;
      if (symbol >= 265 && symbol < 285) {
        const extra = (symbol - 261) >> 2;
        length = 3 +
          ((4 | (symbol - 261) & 3) << extra | (bits >> (entry & 15)) & ((1 << extra) - 1));
        next += extra;
      }
      const distanceEntry = distances.decode(input.getInt32(next >> 3, true) >> (next & 7));
      const distanceSymbol = distanceEntry >> 4;
      next += distanceEntry & 15;
      let distance = distanceSymbol + 1;
      if (distanceSymbol >= 4 && distanceSymbol < 30) {
        const extra = (distanceSymbol >> 1) - 1;
        const extraBits = (input.getInt32(next >> 3, true) >> (next & 7)) & ((1 << extra) - 1);
        distance = 1 + ((2 | distanceSymbol & 1) << extra | extraBits);
        next += extra;
      }
      if (next > inputEnd) break;
      if (distanceSymbol >= 30 || distance > written) throw new CorruptData("invalid distance");

      const end = written + length;
      if (distance < 4) {
        for (; written < end; written++) output[written] = output[written - distance];
      } else {
        for (; written < end; written += 4) {
          outputView.setInt32(written, outputView.getInt32(written - distance, true), true);
        }
      }
      written = end;
      position = next;
    }
    this.#position = position;
    this.#written = written;
    return ended;
  }
}
