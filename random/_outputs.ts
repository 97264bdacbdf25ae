import { checkInteger } from "../internal/checks.ts";
import type { Algorithm, State } from "./_algorithm.ts";
import { type Block, borrowBlock } from "./_blocks.ts";
import { KERNEL_OUTPUTS } from "./_kernel.ts";
import { isPowerOfTwo, remainderOf, SMALL_BOUNDS, smallRemainderOf } from "./_remainder.ts";
import { copyState } from "./_state.ts";

/** A generator makes this many outputs one by one before it takes a block. The block size then doubles. */
const SINGLE_STEPS = 128;
const FIRST_BLOCK = 16;
/** A shorter fill is faster without Wasm. */
const MIN_KERNEL_FILL = 64;

const TWO_TO_32 = 0x100000000;
/** What a block is made for, if it is not for a bound. */
const FOR_WORDS = 0, FOR_DOUBLES = -1;

/** A single output is used at once, so all generators can put it here. */
const single = /* @__PURE__ */ new Int32Array(4);
const NO_DOUBLES = /* @__PURE__ */ new Float64Array(0);

/** `structuredClone` reads this. It would otherwise give an empty object, with no error. */
const CLONE_GUARD = {
  get clone(): never {
    throw new TypeError(
      "Cannot clone a generator: send its toJSON(), and restore that with fromJSON",
    );
  },
};

/**
 * The stream of a generator's 64-bit outputs, and the draws made from them.
 *
 * A busy generator makes its outputs a block at a time, where the state stays in registers, and a draw only
 * reads one. All five generators share these methods at full speed, as the engine sees one class here.
 * Callers cannot see this: `settle` goes back to the state after the last output that was used.
 */
export class Outputs {
  readonly guard: object = CLONE_GUARD;
  readonly #algorithm: Algorithm;
  /** The state after the outputs that have been made. */
  readonly #state: State;
  #borrowed: Block | null = null;
  #singleSteps = 0;
  #block: Int32Array = single;
  #doubles: Float64Array = NO_DOUBLES;
  #remainders: Int32Array = single;
  #next = 0;
  #end = 0;
  /** Up to these places, the block has finished doubles, or remainders for `#madeFor`. */
  #doublesEnd = 0;
  #remaindersEnd = 0;
  #madeFor = FOR_WORDS;
  /** From an output's low word to the word of `nextInt()`, and to that of floats and booleans. */
  #intOffset = 0;
  #topOffset = 0;

  constructor(algorithm: Algorithm) {
    const size = algorithm.stateSize;
    this.#algorithm = algorithm;
    this.#state = size === 4 ? [0, 0, 0, 0, 0, 0, 0, 0] : size === 2 ? [0, 0, 0, 0] : [0, 0];
  }

  get algorithm(): Algorithm {
    return this.#algorithm;
  }

  /** Drops the outputs made ahead, and gives the true state, which the caller may change. */
  settle(): State {
    if (this.#next < this.#end) {
      copyState(this.#borrowed!.stateBefore, this.#state);
      this.#algorithm.generate(this.#state, this.#block, this.#next >> 1);
    }
    this.#next =
      this.#end =
      this.#doublesEnd =
      this.#remaindersEnd =
        0;
    return this.#state;
  }

  /** Goes back to single steps. */
  giveBack(): void {
    this.settle();
    this.#borrowed = null;
    this.#singleSteps = 0;
    this.#block = this.#remainders = single;
    this.#doubles = NO_DOUBLES;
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
    const next = this.#next;
    if (next < this.#doublesEnd) {
      this.#next = next + 2 | 0;
      return this.#doubles[next >> 1];
    }
    // No call here gives the result: V8 would then box the doubles of both branches.
    const at = this.#take(FOR_DOUBLES);
    // Each half is scaled first: V8 would add whole numbers as integers, and convert them twice.
    return (this.#block[at + 1] >>> 0) * 2 ** -32 + (this.#block[at] >>> 11) * 2 ** -53;
  }

  shortDouble(): number {
    return Math.floor(this.double() * 2 ** 52) / 2 ** 52;
  }

  float(): number {
    return (this.topWord() >>> 8) / 2 ** 24;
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
    const kernel = out.length < MIN_KERNEL_FILL ? null : this.algorithm.kernel();
    let done = 0;
    while (done < out.length && (kernel === null || this.#next < this.#end)) {
      out[done++] = this.double();
    }
    for (; done < out.length; done += KERNEL_OUTPUTS) {
      const count = Math.min(KERNEL_OUTPUTS, out.length - done);
      const room = kernel!.fillRoom;
      kernel!.generate(this.#state, room, count, true);
      out.set(firstOf(room.doubles, count), done);
    }
  }

  /** Fills `out` with integers below a checked `bound` of at most 2^32. */
  fillBelow(out: Int32Array | Uint32Array, bound: number): void {
    const kernel = out.length < MIN_KERNEL_FILL || isPowerOfTwo(bound)
      ? null
      : this.#algorithm.kernel();
    let done = 0;
    while (kernel !== null && done < out.length) {
      const count = Math.min(KERNEL_OUTPUTS, out.length - done), before = this.settle().slice();
      const room = kernel.fillRoom;
      kernel.generate(this.#state, room, count);
      if (!kernel.reduce(room, count, bound)) {
        copyState(before, this.#state);
        break;
      }
      out.set(firstOf(room.remainders, count), done);
      done += count;
    }
    while (done < out.length) out[done++] = this.below(bound);
  }

  /** An integer below `bound`, which is checked here. With `u` the top 63 bits of an output, it is `u % bound`. */
  below(bound: number): number {
    const next = this.#next;
    if (next >= this.#remaindersEnd || bound !== this.#madeFor) return this.#makeBelow(bound);
    this.#next = next + 2 | 0;
    return this.#remainders[next >> 1];
  }

  /**
   * This is one long method, because V8 inlines none of over 460 bytes of bytecode. It has about 490. Inlined, it
   * made a caller's loop twice as slow.
   */
  #makeBelow(bound: number): number {
    const isSmall = typeof bound === "number" && (bound & SMALL_BOUNDS - 1) === bound;
    if (isSmall && (bound & (bound - 1)) !== 0) {
      const at = this.#take(bound | 0);
      const high = this.#block[at + 1], low = this.#block[at];
      if (high !== -1) return smallRemainderOf(high >>> 1, high << 31 | low >>> 1, bound);
      // A small bound can reject only this kind of output. Put it back, and use the general rule.
      this.#next = at;
    }

    checkInteger(bound, "a bound", 1, Number.MAX_SAFE_INTEGER);
    if (isPowerOfTwo(bound)) {
      const { powerOfTwoBits } = this.#algorithm;
      if (powerOfTwoBits === "top") return Math.floor(this.double() * bound);
      // No draw is biased here, so the general rule, `u % bound`, is the low bits of `u`.
      const at = this.#take(), mask = bound - 1;
      let low = this.#block[at], high = this.#block[at + 1];
      if (powerOfTwoBits === null) low = high << 31 | low >>> 1, high >>>= 1;
      return (high & (mask / TWO_TO_32)) * TWO_TO_32 + ((low & mask) >>> 0);
    }

    for (;;) {
      const at = this.#take();
      const high = this.#block[at + 1] >>> 1;
      const low = this.#block[at + 1] << 31 | this.#block[at] >>> 1;
      const remainder = remainderOf(high, low, bound);
      // `u` is drawn again if it lies in the last, incomplete run of `bound` values below 2^63.
      const valuesAbove = (0x7fffffff - high) * TWO_TO_32 + (~low >>> 0);
      if (valuesAbove >= bound - 1 - remainder) return remainder;
    }
  }

  /** A bigint below a `bound` of at most 2^63. `powerOfTwoBits` picks the bits for a power of two. */
  belowLong(
    bound: bigint,
    powerOfTwoBits: Algorithm["powerOfTwoBits"] = this.#algorithm.powerOfTwoBits,
  ): bigint {
    for (;;) {
      const output = BigInt.asUintN(64, this.long());
      if (powerOfTwoBits !== null && (bound & (bound - 1n)) === 0n) {
        return powerOfTwoBits === "top" ? output * bound >> 64n : output & (bound - 1n);
      }
      const remainder = (output >> 1n) % bound;
      if (((output >> 1n) - remainder + bound - 1n) >> 63n === 0n) return remainder;
    }
  }

  /** Uses up one output, and gives the index of its low word in the block. */
  #take(purpose: number = FOR_WORDS): number {
    if (this.#next === this.#end) this.#refill(purpose);
    const at = this.#next;
    this.#next = at + 2;
    return at;
  }

  /** This is one long method too. Inlined, it made `nextInt` too large for a caller to inline: 24 ns, not 7. */
  #refill(purpose: number): void {
    const algorithm = this.#algorithm;
    let count = 1;
    this.#doublesEnd = this.#remaindersEnd = 0;
    if (this.#borrowed === null && this.#singleSteps++ < SINGLE_STEPS) {
      algorithm.generate(this.#state, single, 1);
    } else {
      if (this.#borrowed === null) {
        this.#borrowed = borrowBlock(this, algorithm);
        this.#block = this.#borrowed.words;
        this.#doubles = this.#borrowed.doubles;
        this.#remainders = this.#borrowed.remainders;
      }
      const block = this.#borrowed, kernel = algorithm.kernel();
      count = Math.min(Math.max(this.#end, FIRST_BLOCK), KERNEL_OUTPUTS);
      copyState(this.#state, block.stateBefore);
      if (kernel === null) algorithm.generate(this.#state, block.words, count);
      else {
        kernel.generate(this.#state, block, count);
        // The draw that finds the block empty is probably the most common kind, so Wasm converts all
        // outputs for it. A shuffle has a new bound for each draw, so the same kind must come twice in a
        // row.
        if (purpose !== this.#madeFor) this.#madeFor = purpose;
        else if (purpose === FOR_DOUBLES) {
          kernel.toDoubles(block, count);
          this.#doublesEnd = 2 * count;
        } else if (purpose !== FOR_WORDS && kernel.reduce(block, count, purpose)) {
          this.#remaindersEnd = 2 * count;
        }
      }
    }
    this.#topOffset = algorithm.intSource === "second mix" ? 2 * count + 1 : 1;
    this.#intOffset = algorithm.intSource === "low" ? 0 : this.#topOffset;
    this.#next = 0;
    this.#end = 2 * count;
  }
}

/** Only the last part of a fill needs a new view. */
function firstOf(draws: Float64Array | Int32Array, count: number): ArrayLike<number> {
  return count === draws.length ? draws : draws.subarray(0, count);
}
