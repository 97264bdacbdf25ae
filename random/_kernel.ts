import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import type { State } from "./_algorithm.ts";

/** 16 KiB of outputs are still in the first-level cache when they are copied out. */
export const KERNEL_OUTPUTS = 2048;
/** The state and a fill's outputs come first in a kernel's memory. The rest is for blocks. */
export const BLOCKS_OFFSET = 0x10000;
const FILL_OFFSET = 64;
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
  /** Makes `count` outputs, and advances `state`. */
  generate(state: State, room: Room, count: number): void;
  /** Finishes what `nextDouble` gives. */
  toDoubles(room: Room, count: number): void;
  /** Finishes what `nextInt` gives for a `bound` that is no power of two. Gives `false` if it may draw again. */
  reduce(room: Room, count: number, bound: number): boolean;
}

type Pass<Rest extends number[]> = (at: number, size: number, to: number, ...rest: Rest) => number;

interface Exports extends KernelExports {
  generate(at: number, size: number): void;
  toDoubles: Pass<[one: number, small: number, bit: number]>;
  reduce: Pass<[bound: number]>;
  reduceSmall: Pass<[bound: number, weight: number, magic: number]>;
}

/** Each output takes up to four words, because SplitMix64 has a second mix. */
export function roomIn(buffer: ArrayBuffer, at: number, finishedAt: number, count: number): Room {
  return {
    words: new Int32Array(buffer, at, 4 * count),
    doubles: new Float64Array(buffer, finishedAt, count),
    remainders: new Int32Array(buffer, finishedAt, count),
  };
}

export function generatorKernel(base64: string): () => GeneratorKernel | null {
  return lazyKernel(base64, (exports: Exports): GeneratorKernel => {
    const { buffer } = exports.memory;
    const memory = new Int32Array(buffer);
    return {
      buffer,
      fillRoom: roomIn(buffer, FILL_OFFSET, FILL_OFFSET, KERNEL_OUTPUTS),
      generate(state, { words }, count) {
        for (let i = 0; i < state.length; i++) memory[i] = state[i];
        exports.generate(words.byteOffset, count * 8);
        for (let i = 0; i < state.length; i++) state[i] = memory[i];
      },
      toDoubles({ words, doubles }, count) {
        exports.toDoubles(words.byteOffset, count * 8, doubles.byteOffset, 1, 2 ** -12, 0x800);
      },
      reduce({ words, remainders }, count, bound) {
        const at = words.byteOffset, to = remainders.byteOffset;
        if (bound > LARGEST_SMALL_BOUND) return exports.reduce(at, count * 8, to, bound) === 0;
        const weight = 2 ** 32 - Math.round(2 ** 32 / bound) * bound;
        return exports.reduceSmall(at, count * 8, to, bound, weight, 2 ** 52) === 0;
      },
    };
  });
}
