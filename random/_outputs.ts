import { checkInteger } from "../internal/checks.ts";
import type { Algorithm } from "./_algorithm.ts";
import { KERNEL_OUTPUTS } from "./_kernel.ts";
import { isBiased, isPowerOfTwo, remainderOf } from "./_remainder.ts";

/** Blocks start small, so that a generator used for a few draws stays cheap, and then double. */
const FIRST_BLOCK = 4;
const LARGEST_BLOCK = 1024;
/** Below this, a call into Wasm costs more than it saves. */
const MIN_KERNEL_BLOCK = 64;

const TWO_TO_32 = 2 ** 32;

/**
 * The stream of a generator's 64-bit outputs, and the draws made from them.
 *
 * Outputs are made a block at a time, where the state stays in registers, and a draw only reads one.
 * All five generators share these methods at full speed, as the engine sees one class here. A step for
 * each draw is too large to inline reliably, and took up to twice as long. Nobody can tell from outside:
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
    // Each half is scaled first: V8 would add whole numbers as integers, and convert them twice.
    return (this.#block[at + 1] >>> 0) * 2 ** -32 + (this.#block[at] >>> 11) * 2 ** -53;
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
    const kernel = out.length < MIN_KERNEL_BLOCK ? null : this.algorithm.kernel();
    let done = 0;
    while (done < out.length && (kernel === null || this.#next < this.#end)) {
      out[done++] = this.double();
    }
    for (; done < out.length; done += KERNEL_OUTPUTS) {
      const count = Math.min(KERNEL_OUTPUTS, out.length - done);
      out.set(kernel!.doubles(this.#state, count), done);
    }
  }

  /**
   * An integer below `bound`, which is checked here. With `u` the top 63 bits of an output, it is
   * `u % bound`: for a bound below 2^12, each of three pieces of `u` times the remainder of its weight.
   * If the bound is a constant, the engine folds the weights and divides by multiplying. All stays below
   * 2^31, past which JavaScriptCore's `%` is seven times slower.
   */
  below(bound: number): number {
    const isSmall = typeof bound === "number" && (bound & 0xfff) === bound;
    if (!isSmall || (bound & (bound - 1)) === 0) return this.#belowAny(bound);
    const at = this.#take();
    const high = this.#block[at + 1], low = this.#block[at];
    // A small bound can reject no other output. This one goes back, for the general rule.
    if (high === -1) return this.#next = at, this.#belowAny(bound);
    const weight30 = 0x40000000 % bound, weight46 = (weight30 << 16) % bound;
    const top = Math.imul(high >>> 15, weight46);
    const middle = Math.imul(high << 1 & 0xffff | low >>> 31, weight30);
    return (top + middle + (low << 1 >>> 2) & 0x7fffffff) % bound | 0;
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

  #belowAny(bound: number): number {
    checkInteger(bound, "a bound", 1, Number.MAX_SAFE_INTEGER);
    if (isPowerOfTwo(bound)) return this.#belowPowerOfTwo(bound);
    for (;;) {
      const at = this.#take();
      const high = this.#block[at + 1] >>> 1;
      const low = this.#block[at + 1] << 31 | this.#block[at] >>> 1;
      const remainder = remainderOf(high, low, bound);
      if (!isBiased(high, low, remainder, bound)) return remainder;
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
    const kernel = count < MIN_KERNEL_BLOCK ? null : algorithm.kernel();
    if (kernel === null) algorithm.generate(this.#state, this.#block, count);
    else this.#block.set(kernel.words(this.#state, count, size));
    this.#topOffset = twoMixes ? end + 1 : 1;
    this.#intOffset = algorithm.intSource === "low" ? 0 : this.#topOffset;
    this.#next = 0;
    this.#end = end;
  }
}
