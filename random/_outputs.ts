import type { Algorithm } from "./_algorithm.ts";
import { generatorKernel, KERNEL_OUTPUTS } from "./_kernel.ts";

/** Blocks start small, so that a generator used for a few draws stays cheap, and then double. */
const FIRST_BLOCK = 4;
const LARGEST_BLOCK = 512;
/** Below this, a call into Wasm costs more than it saves. */
const MIN_KERNEL_BLOCK = 64;

const TWO_TO_32 = 0x100000000;
const TWO_TO_MINUS_53 = 1 / 0x20000000000000;
/** More than the rounding error of any sum or product below 2^63. */
const ROUNDING_MARGIN = 8192;

/**
 * The stream of a generator's 64-bit outputs, and the draws made from them.
 *
 * Outputs are made a block at a time, where the state stays in registers, and a draw only reads one.
 * That is more than twice as fast as a step for each draw. It also lets all five generators share
 * these methods at full speed, as the engine sees one class here. Nobody can tell from outside:
 * `settle` goes back to the state after the last output that was used.
 */
export class Outputs {
  readonly algorithm: Algorithm;
  /** The states after and before the block. */
  readonly #state: Int32Array;
  readonly #stateBeforeBlock: Int32Array;
  #block = new Int32Array(2 * FIRST_BLOCK);
  #next = 0;
  #end = 0;
  /** From an output's low word to the word of `nextInt()`, and to that of floats and booleans. */
  #intOffset = 0;
  #topOffset = 0;

  constructor(algorithm: Algorithm) {
    this.algorithm = algorithm;
    this.#state = new Int32Array(2 * algorithm.stateSize);
    this.#stateBeforeBlock = this.#state.slice();
  }

  /** Drops the outputs made ahead, and gives the true state, which the caller may change. */
  settle(): Int32Array {
    if (this.#next < this.#end) {
      this.#state.set(this.#stateBeforeBlock);
      this.algorithm.generate(this.#state, this.#block, this.#next >> 1);
    }
    this.#next = this.#end = 0;
    return this.#state;
  }

  long(): bigint {
    const at = this.#take();
    return BigInt(this.#block[at + 1]) << 32n | BigInt(this.#block[at] >>> 0);
  }

  int(): number {
    const at = this.#take();
    return this.#block[at + this.#intOffset];
  }

  /** The word whose top bits make a float or a boolean. */
  topWord(): number {
    const at = this.#take();
    return this.#block[at + this.#topOffset];
  }

  double(): number {
    const at = this.#take();
    return ((this.#block[at + 1] >>> 0) * 0x200000 + (this.#block[at] >>> 11)) * TWO_TO_MINUS_53;
  }

  /** Fills `bytes` from its end backwards, with each output's lowest byte first. */
  fillBytes(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let end = bytes.length; end > 0; end -= 8) {
      const at = this.#take();
      if (end >= 8) {
        view.setInt32(end - 4, this.#block[at]);
        view.setInt32(end - 8, this.#block[at + 1]);
      } else {
        for (let i = 0; i < end; i++) bytes[end - 1 - i] = this.#block[at + (i >> 2)] >> (8 * i);
      }
    }
  }

  fillDoubles(out: Float64Array): void {
    const kernel = out.length < LARGEST_BLOCK ? null : generatorKernel();
    let done = 0;
    while (done < out.length && (kernel === null || this.#next < this.#end)) {
      out[done++] = this.double();
    }
    for (; done < out.length; done += KERNEL_OUTPUTS) {
      const count = Math.min(KERNEL_OUTPUTS, out.length - done);
      out.set(kernel!.doubles(this.algorithm.name, this.#state, count), done);
    }
  }

  /**
   * An integer below a `bound` of at most 2^30. With `u` the top 63 bits of an output, it is
   * `u % bound`. Doubles give a quotient a little too low; what that leaves of `u` is small, so its
   * lowest 32 bits, which integers give exactly, are all of it.
   */
  belowSmall(bound: number): number {
    if ((bound & (bound - 1)) === 0) return this.belowAny(bound);
    for (;;) {
      const at = this.#take();
      const high = this.#block[at + 1] >>> 1;
      const low = this.#block[at + 1] << 31 | this.#block[at] >>> 1;
      const quotient = (high * TWO_TO_32 + (low >>> 0) - ROUNDING_MARGIN) / bound - 1;
      const remainder = ((low - Math.imul(quotient, bound)) >>> 0) % bound | 0;
      if (high !== 0x7fffffff || !isBiased(high, low, remainder, bound)) return remainder;
    }
  }

  /** An integer below any safe `bound`. */
  belowAny(bound: number): number {
    const boundLow = bound | 0, boundHigh = (bound / TWO_TO_32) | 0;
    const single = boundHigh === 0 ? boundLow : boundLow === 0 ? boundHigh : 3;
    if ((single & (single - 1)) === 0) return this.#belowPowerOfTwo(bound);
    for (;;) {
      const at = this.#take();
      const high = this.#block[at + 1] >>> 1;
      const low = this.#block[at + 1] << 31 | this.#block[at] >>> 1;
      // Here what is left of `u` is large, so doubles estimate it, and integers correct that.
      const estimate = high * TWO_TO_32 + (low >>> 0);
      const quotient = Math.floor((estimate - ROUNDING_MARGIN) / bound);
      const left = estimate - quotient * bound;
      const error = (low - Math.imul(quotient, boundLow) - (left | 0)) | 0;
      const reduced = left - bound + error;
      const remainder = reduced >= 0 ? reduced : left + error;
      if (!isBiased(high, low, remainder, bound)) return remainder;
    }
  }

  /** A bigint below a `bound` of at most 2^63. */
  belowLong(bound: bigint): bigint {
    const { powerOfTwoBits } = this.algorithm;
    for (;;) {
      const output = BigInt.asUintN(64, this.long());
      if (powerOfTwoBits !== null && (bound & (bound - 1n)) === 0n) {
        return powerOfTwoBits === "top" ? output * bound >> 64n : output & (bound - 1n);
      }
      const remainder = (output >> 1n) % bound;
      if (((output >> 1n) - remainder + bound - 1n) >> 63n === 0n) return remainder;
    }
  }

  /** No draw is biased here, so the general rule, `u % bound`, is the low bits of `u`. */
  #belowPowerOfTwo(bound: number): number {
    const { powerOfTwoBits } = this.algorithm;
    if (powerOfTwoBits === "top") return Math.floor(this.double() * bound);
    const at = this.#take();
    let low = this.#block[at], high = this.#block[at + 1];
    if (powerOfTwoBits === null) low = high << 31 | low >>> 1, high >>>= 1;
    const mask = bound - 1;
    return (high & (mask / TWO_TO_32)) * TWO_TO_32 + ((low & mask) >>> 0);
  }

  /** Uses up one output, and gives the index of its low word in the block. */
  #take(): number {
    if (this.#next === this.#end) this.#refill();
    const at = this.#next;
    this.#next = at + 2;
    return at;
  }

  #refill(): void {
    const { algorithm } = this;
    const count = Math.min(Math.max(this.#end, FIRST_BLOCK), LARGEST_BLOCK);
    const end = 2 * count;
    const twoMixes = algorithm.intSource === "second mix";
    const size = twoMixes ? 2 * end : end;
    if (this.#block.length < size) this.#block = new Int32Array(size);
    this.#stateBeforeBlock.set(this.#state);
    const kernel = count < MIN_KERNEL_BLOCK ? null : generatorKernel();
    if (kernel === null) algorithm.generate(this.#state, this.#block, count);
    else this.#block.set(kernel.words(algorithm.name, this.#state, count, size));
    this.#topOffset = twoMixes ? end + 1 : 1;
    this.#intOffset = algorithm.intSource === "low" ? 0 : this.#topOffset;
    this.#next = 0;
    this.#end = end;
  }
}

/** Whether `u` lies in the last, incomplete run of `bound` values below 2^63. */
function isBiased(high: number, low: number, remainder: number, bound: number): boolean {
  return (0x7fffffff - high) * TWO_TO_32 + (~low >>> 0) < bound - 1 - remainder;
}
