import { checkInteger } from "../internal/checks.ts";
import type { Algorithm, State } from "./_algorithm.ts";
import { type Block, borrowBlock, FOR_DOUBLES, FOR_WORDS, SINGLE } from "./_blocks.ts";
import { KERNEL_OUTPUTS } from "./_kernel.ts";
import { isPowerOfTwo, remainderOf, SMALL_BOUNDS, smallRemainderOf } from "./_remainder.ts";
import { copyState } from "./_state.ts";

/** A generator makes this many outputs one by one before it takes a block. The block size then doubles. */
const SINGLE_STEPS = 128;
const FIRST_BLOCK = 16;
/** A shorter fill is faster without Wasm. */
const MIN_KERNEL_FILL = 64;

const TWO_TO_32 = 0x100000000;

/** All generators work on their states in these arrays, by the number of 64-bit words. */
const WORKING_STATES: State[] = [[], [0, 0], [0, 0, 0, 0], [], [0, 0, 0, 0, 0, 0, 0, 0]];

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
  #block: Block = SINGLE;
  #singleSteps = 0;
  /** The state before the outputs of the block. An array would double the memory of a generator. */
  #s0 = 0;
  #s1 = 0;
  #s2 = 0;
  #s3 = 0;
  #s4 = 0;
  #s5 = 0;
  #s6 = 0;
  #s7 = 0;

  constructor(algorithm: Algorithm) {
    this.#algorithm = algorithm;
  }

  get algorithm(): Algorithm {
    return this.#algorithm;
  }

  /** Drops the outputs made ahead, and gives the true state. The next call of any generator reuses the array. */
  settle(): State {
    const block = this.#block;
    const state = this.#load();
    if (block === SINGLE || block.end === 0) return state;
    if (block.next === block.end) copyState(block.stateAfter, state);
    else this.#algorithm.generate(state, block.words, block.next >> 1);
    this.restart(state);
    return state;
  }

  /** Goes on from `state`. */
  restart(state: State): void {
    this.#block.clear();
    this.#s0 = state[0], this.#s1 = state[1];
    if (state.length > 2) this.#s2 = state[2], this.#s3 = state[3];
    if (state.length <= 4) return;
    this.#s4 = state[4], this.#s5 = state[5], this.#s6 = state[6], this.#s7 = state[7];
  }

  #load(): State {
    const state = WORKING_STATES[this.#algorithm.stateSize];
    state[0] = this.#s0, state[1] = this.#s1;
    if (state.length > 2) state[2] = this.#s2, state[3] = this.#s3;
    if (state.length <= 4) return state;
    state[4] = this.#s4, state[5] = this.#s5, state[6] = this.#s6, state[7] = this.#s7;
    return state;
  }

  /** Goes back to single steps. */
  giveBack(): void {
    this.settle();
    this.#block = SINGLE;
    this.#singleSteps = 0;
  }

  long(): bigint {
    const at = this.#take();
    return BigInt(this.#block.words[at + 1]) << 32n | BigInt(this.#block.words[at] >>> 0);
  }

  int(): number {
    const at = this.#take();
    return this.#block.words[at + this.#block.intOffset];
  }

  /** The word whose top bits make a float or a boolean. */
  topWord(): number {
    const at = this.#take();
    return this.#block.words[at + this.#block.topOffset];
  }

  double(): number {
    const block = this.#block;
    const { next } = block;
    if (next < block.doublesEnd) {
      block.next = next + 2 | 0;
      return block.doubles[next >> 1];
    }
    // No call here gives the result: V8 would then box the doubles of both branches.
    const at = this.#take(FOR_DOUBLES);
    const { words } = this.#block;
    // Each half is scaled first: V8 would add whole numbers as integers, and convert them twice.
    return (words[at + 1] >>> 0) * 2 ** -32 + (words[at] >>> 11) * 2 ** -53;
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
        view.setInt32(end - 4, this.#block.words[at]);
        view.setInt32(end - 8, this.#block.words[at + 1]);
      } else {
        for (let i = 0; i < end; i++) {
          bytes[end - 1 - i] = this.#block.words[at + (i >> 2)] >> (8 * i);
        }
      }
    }
  }

  fillDoubles(out: Float64Array): void {
    const kernel = out.length < MIN_KERNEL_FILL ? null : this.algorithm.kernel();
    let done = 0;
    while (done < out.length && (kernel === null || this.#block.next < this.#block.end)) {
      out[done++] = this.double();
    }
    for (; done < out.length; done += KERNEL_OUTPUTS) {
      const count = Math.min(KERNEL_OUTPUTS, out.length - done);
      const room = kernel!.fillRoom;
      const state = this.settle();
      kernel!.generate(state, room, count, true);
      this.restart(state);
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
      const count = Math.min(KERNEL_OUTPUTS, out.length - done);
      const room = kernel.fillRoom;
      const state = this.settle();
      kernel.generate(state, room, count);
      if (!kernel.reduce(room, count, bound)) break;
      this.restart(state);
      out.set(firstOf(room.remainders, count), done);
      done += count;
    }
    while (done < out.length) out[done++] = this.below(bound);
  }

  /** An integer below `bound`, which is checked here. With `u` the top 63 bits of an output, it is `u % bound`. */
  below(bound: number): number {
    const block = this.#block;
    const { next } = block;
    if (next >= block.remaindersEnd || bound !== block.madeFor) return this.#makeBelow(bound);
    block.next = next + 2 | 0;
    return block.remainders[next >> 1];
  }

  /**
   * This is one long method, because V8 inlines none of over 460 bytes of bytecode. Inlined, it
   * made a caller's loop twice as slow.
   */
  #makeBelow(bound: number): number {
    const isSmall = typeof bound === "number" && (bound & SMALL_BOUNDS - 1) === bound;
    if (isSmall && (bound & (bound - 1)) !== 0) {
      const at = this.#take(bound | 0);
      const high = this.#block.words[at + 1];
      const low = this.#block.words[at];
      if (high !== -1) return smallRemainderOf(high >>> 1, high << 31 | low >>> 1, bound);
      // A small bound can reject only this kind of output. Put it back, and use the general rule.
      this.#block.next = at;
    }

    checkInteger(bound, "a bound", 1, Number.MAX_SAFE_INTEGER);
    if (isPowerOfTwo(bound)) {
      const { powerOfTwoBits } = this.#algorithm;
      if (powerOfTwoBits === "top") return Math.floor(this.double() * bound);
      // No draw is biased here, so the general rule, `u % bound`, is the low bits of `u`.
      const at = this.#take();
      const mask = bound - 1;
      let low = this.#block.words[at];
      let high = this.#block.words[at + 1];
      if (powerOfTwoBits === null) low = high << 31 | low >>> 1, high >>>= 1;
      return (high & (mask / TWO_TO_32)) * TWO_TO_32 + ((low & mask) >>> 0);
    }

    for (;;) {
      const at = this.#take();
      const high = this.#block.words[at + 1] >>> 1;
      const low = this.#block.words[at + 1] << 31 | this.#block.words[at] >>> 1;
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
    let block = this.#block;
    if (block.next === block.end) block = this.#refill(purpose);
    const at = block.next;
    block.next = at + 2 | 0;
    return at;
  }

  /** This is one long method too, of about 470 bytes. Inlined, it made `nextInt` too large for a caller to inline: 24 ns, not 7. */
  #refill(purpose: number): Block {
    const algorithm = this.#algorithm;
    if (this.#block === SINGLE && this.#singleSteps++ === SINGLE_STEPS) {
      this.#block = borrowBlock(this, algorithm);
    }
    const block = this.#block;
    let count = 1;
    if (block === SINGLE) {
      const state = this.#load();
      algorithm.generate(state, block.words, 1);
      this.restart(state);
    } else {
      count = Math.min(Math.max(block.end, FIRST_BLOCK), KERNEL_OUTPUTS);
      // This is `settle` for a used-up block. With a call, the method has 428 bytes and is inlined.
      const kernel = algorithm.kernel();
      const state = this.#load();
      if (block.end > 0) copyState(block.stateAfter, state);
      this.restart(state);
      if (kernel === null) algorithm.generate(state, block.words, count);
      else {
        kernel.generate(state, block, count);
        // The draw that finds the block empty is probably the most common kind, so Wasm converts all
        // outputs for it. A shuffle has a new bound for each draw, so the same kind must come twice in a
        // row.
        if (purpose !== block.madeFor) block.madeFor = purpose;
        else if (purpose === FOR_DOUBLES) {
          kernel.toDoubles(block, count);
          block.doublesEnd = 2 * count;
        } else if (purpose !== FOR_WORDS && kernel.reduce(block, count, purpose)) {
          block.remaindersEnd = 2 * count;
        }
      }
      copyState(state, block.stateAfter);
    }
    block.topOffset = algorithm.intSource === "second mix" ? 2 * count + 1 : 1;
    block.intOffset = algorithm.intSource === "low" ? 0 : block.topOffset;
    block.end = 2 * count;
    return block;
  }
}

/** Only the last part of a fill needs a new view. */
function firstOf(draws: Float64Array | Int32Array, count: number): ArrayLike<number> {
  return count === draws.length ? draws : draws.subarray(0, count);
}
