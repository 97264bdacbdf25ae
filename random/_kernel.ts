import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import type { State } from "./_algorithm.ts";

/** The maximum number of outputs in one call. They stay in the first-level cache. */
export const KERNEL_OUTPUTS = 1024;

// A kernel's memory holds two states, a fill's outputs, the matrix of a leap, and then the blocks.
const SECOND_STATE = 32;
const FILL_OFFSET = 64;
const MATRIX_OFFSET = 0x8000;
export const BLOCKS_OFFSET = 0x10000;

const LARGEST_SMALL_BOUND = 0x100000;

/** Room for outputs, and for the same outputs as finished draws of one kind. */
export interface Room {
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly remainders: Int32Array;
}

/** A generator in Wasm. Each `room` must be in its `buffer`. */
export interface GeneratorKernel {
  readonly buffer: ArrayBuffer;
  /** The room for a fill. Finished draws overwrite its words, and the next fill reuses it. */
  readonly fillRoom: Room;
  /** Makes `count` outputs, and advances `state`. With `asDoubles`, their doubles take their place. */
  generate(state: State, room: Room, count: number, asDoubles?: boolean): void;
  /** Turns outputs into the results of `nextDouble`. */
  toDoubles(room: Room, count: number): void;
  /**
   * Turns outputs into the results of `nextInt`, for a `bound` that is not a power of two. Returns `false`
   * if a draw may be rejected and repeated.
   */
  reduce(room: Room, count: number, bound: number): boolean;
}

type Pass<Rest extends number[]> = (at: number, size: number, to: number, ...rest: Rest) => number;

interface Exports extends KernelExports {
  generate(at: number, size: number): void;
  generateDoubles(at: number, size: number, one: number, small: number, bit: number): void;
  leap(): void;
  toDoubles: Pass<[one: number, small: number, bit: number]>;
  reduce: Pass<[bound: number]>;
  reduceSmall: Pass<[bound: number, weight: number, magic: number]>;
}

/** Each output takes up to four words, because SplitMix64 has a second mix. */
export function roomIn(buffer: ArrayBuffer, at: number, finishedAt: number): Room {
  return {
    words: new Int32Array(buffer, at, 4 * KERNEL_OUTPUTS),
    doubles: new Float64Array(buffer, finishedAt, KERNEL_OUTPUTS),
    remainders: new Int32Array(buffer, finishedAt, KERNEL_OUTPUTS),
  };
}

/** A linear generator's leap over half a call's outputs. Row `i` is where a state of only bit `i` ends. */
function writeLeapMatrix(exports: Exports, memory: Int32Array, stateBits: number): void {
  for (let bit = 0; bit < stateBits; bit++) {
    memory.fill(0, 0, 8)[bit >> 5] = 1 << bit;
    exports.generate(FILL_OFFSET, KERNEL_OUTPUTS * 4);
    memory.copyWithin(MATRIX_OFFSET / 4 + 8 * bit, 0, 8);
  }
}

export function generatorKernel(wasmText: string): () => GeneratorKernel | null {
  return lazyKernel(wasmText, (exports: Exports): GeneratorKernel => {
    const { buffer } = exports.memory;
    const memory = new Int32Array(buffer);
    let hasMatrix = false;
    return {
      buffer,
      fillRoom: roomIn(buffer, FILL_OFFSET, FILL_OFFSET),
      generate(state, { words }, count, asDoubles = false) {
        // Two lanes make half of the outputs each, in three quarters of the time. SplitMix64 is not linear.
        const inTwoLanes = count === KERNEL_OUTPUTS && state.length > 2;
        if (inTwoLanes && !hasMatrix) {
          writeLeapMatrix(exports, memory, 32 * state.length);
          hasMatrix = true;
        }
        for (let i = 0; i < state.length; i++) memory[i] = state[i];
        if (inTwoLanes) exports.leap();
        const size = inTwoLanes ? count * 4 : count * 8;
        if (asDoubles) exports.generateDoubles(words.byteOffset, size, 1, 2 ** -12, 0x800);
        else exports.generate(words.byteOffset, size);
        const last = inTwoLanes ? SECOND_STATE / 4 : 0;
        for (let i = 0; i < state.length; i++) state[i] = memory[last + i];
      },
      toDoubles({ words, doubles }, count) {
        exports.toDoubles(words.byteOffset, count * 8, doubles.byteOffset, 1, 2 ** -12, 0x800);
      },
      reduce({ words, remainders }, count, bound) {
        const at = words.byteOffset;
        const to = remainders.byteOffset;
        if (bound > LARGEST_SMALL_BOUND) return exports.reduce(at, count * 8, to, bound) === 0;
        const weight = 2 ** 32 - Math.round(2 ** 32 / bound) * bound;
        return exports.reduceSmall(at, count * 8, to, bound, weight, 1.5 * 2 ** 52) === 0;
      },
    };
  });
}
