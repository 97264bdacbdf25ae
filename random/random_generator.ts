import {
  checkInteger,
  checkIterable,
  checkTypedArray,
  isTypedArray,
  wrongType,
  wrongValue,
} from "../internal/checks.ts";
import type { Algorithm } from "./_algorithm.ts";
import { strictLog } from "./_log.ts";
import { Outputs } from "./_outputs.ts";
import { checkState, readState, seedState, writeState } from "./_state.ts";

/** A generator as `toJSON` gives it. Every later release reads it. */
export interface GeneratorJson {
  /** The name of the generator's class. */
  generator: string;
  /** The version of this format: 1. */
  version: number;
  /** The words of the state, as 16 hexadecimal digits each. */
  state: string[];
  /** The second value of a pair of Gaussians, if one is pending. */
  gaussian: number | null;
}

/** An array or a typed array. */
export interface Shuffleable {
  /** The number of items. */
  readonly length: number;
  /** The item at an index. */
  [index: number]: unknown;
}

/**
 * What the five generators share, and the type of "any of them". For one seed and one order of calls,
 * each gives exactly what its dsiutils class gives, on every engine. None is fit for secrets.
 *
 * @example
 * ```ts
 * import { type RandomGenerator, Xoshiro256Plus } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * const roll = (random: RandomGenerator) => 1 + random.nextInt(6);
 * const random = new Xoshiro256Plus(42);
 * const saved = JSON.stringify(random);
 * assertEquals(roll(random), roll(Xoshiro256Plus.fromJSON(JSON.parse(saved))));
 * ```
 */
export abstract class RandomGenerator {
  // No # name: once a program has used all five classes, V8 looks that up at every draw.
  /** @internal */
  private readonly outputs: Outputs;
  #gaussian: number | null = null;

  /** @internal */
  protected constructor(algorithm: Algorithm, seed?: bigint | number) {
    this.outputs = new Outputs(algorithm);
    if (seed === undefined) seed = crypto.getRandomValues(new BigUint64Array(1))[0];
    this.setSeed(seed);
  }

  /** Restores a generator of this class from what {@linkcode toJSON} gave, or from its JSON text. */
  static fromJSON<T extends RandomGenerator>(this: new (seed: number) => T, json: unknown): T {
    const restored = new this(0);
    const { name } = restored.outputs.algorithm;
    const saved = (typeof json === "string" ? JSON.parse(json.trim()) : json) as GeneratorJson;
    if (saved?.generator !== name) throw wrongType(saved?.generator, "the JSON's generator", name);
    if (saved.version !== 1) throw wrongValue(saved.version, "the JSON's version", "1");
    const { state, gaussian } = saved;
    const isWord = (word: unknown): boolean =>
      typeof word === "string" && /^[\da-f]{16}$/i.test(word);
    if (!Array.isArray(state) || !state.every(isWord)) {
      throw wrongType(state, "the JSON's state", "an array of strings of 16 hex digits");
    }
    if (gaussian !== null && !Number.isFinite(gaussian)) {
      throw wrongType(gaussian, "the JSON's gaussian", "a number or null");
    }
    restored.setState(state.map((word) => BigInt(`0x${word}`)));
    restored.#gaussian = gaussian;
    return restored;
  }

  /** A signed 64-bit integer, or with a `bound` of up to 2^63 - 1, one in `[0, bound)`. */
  nextLong(bound?: bigint): bigint {
    if (bound === undefined) return this.outputs.long();
    if (typeof bound !== "bigint" || bound < 1n || bound > 0x7fffffffffffffffn) {
      const refuse = typeof bound === "bigint" ? wrongValue : wrongType;
      throw refuse(bound, "a bound", "a bigint from 1 to 2^63 - 1");
    }
    return this.outputs.belowLong(bound);
  }

  /** A signed 32-bit integer, or with any safe `bound`, one in `[0, bound)`, without bias. */
  nextInt(bound?: number): number {
    return bound === undefined ? this.outputs.int() : this.outputs.below(bound);
  }

  /** A multiple of 2^-53 in `[0, 1)`. */
  nextDouble(): number {
    return this.outputs.double();
  }

  /** A multiple of 2^-52 in `[0, 1)`. It is here for Java's sequences, and is no faster. */
  nextDoubleFast(): number {
    return Math.floor(this.outputs.double() * 2 ** 52) / 2 ** 52;
  }

  /** A multiple of 2^-24 in `[0, 1)`, which a `Float32Array` holds exactly. */
  nextFloat(): number {
    return (this.outputs.topWord() >>> 8) / 2 ** 24;
  }

  /** `true` or `false`, with equal chances. */
  nextBoolean(): boolean {
    return this.outputs.topWord() < 0;
  }

  /** A normal deviate of mean 0 and deviation 1, by the polar method of `java.util.Random`. */
  nextGaussian(): number {
    const pending = this.#gaussian;
    this.#gaussian = null;
    if (pending !== null) return pending;
    for (;;) {
      const x = 2 * this.outputs.double() - 1;
      const y = 2 * this.outputs.double() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt(-2 * strictLog(square) / square);
      this.#gaussian = y * scale;
      return x * scale;
    }
  }

  /** Fills and returns `bytes`. */
  nextBytes<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
    checkTypedArray(bytes, "the output", "Uint8Array");
    this.outputs.fillBytes(bytes);
    return bytes;
  }

  /** Fills and returns `out`, as that many calls of {@linkcode nextDouble} would, and faster. */
  fillDoubles<Doubles extends Float64Array>(out: Doubles): Doubles {
    checkTypedArray(out, "the output", "Float64Array");
    this.outputs.fillDoubles(out);
    return out;
  }

  /** Fills and returns `out`, as that many calls of {@linkcode nextInt} would. */
  fillInts<Ints extends Int32Array | Uint32Array>(out: Ints, bound?: number): Ints {
    const signed = isTypedArray(out, "Int32Array");
    if (!signed && !isTypedArray(out, "Uint32Array")) {
      throw wrongType(out, "the output", "an Int32Array or a Uint32Array");
    }
    const outputs = this.outputs;
    if (bound === undefined) {
      for (let i = 0; i < out.length; i++) out[i] = outputs.int();
    } else {
      checkInteger(bound, "a bound for this array", 1, signed ? 2 ** 31 : 2 ** 32);
      for (let i = 0; i < out.length; i++) out[i] = outputs.below(bound);
    }
    return out;
  }

  /** Shuffles an array or a typed array in place, as Java's `Collections.shuffle`, and returns it. */
  shuffle<Items extends Shuffleable>(items: Items): Items {
    const isArray = Array.isArray(items) && !Object.isFrozen(items);
    if (!isArray && !(ArrayBuffer.isView(items) && "length" in items)) {
      throw wrongType(items, "the items", "a writable array or a typed array");
    }
    const slots: Shuffleable = items;
    for (let last = slots.length - 1; last > 0; last--) {
      const other = this.nextInt(last + 1);
      const item = slots[last];
      slots[last] = slots[other];
      slots[other] = item;
    }
    return items;
  }

  /**
   * `k` of the items, or all if there are fewer, each subset as likely as any other. It takes one
   * pass and memory for `k`. The order within the result is not random: shuffle it if that matters.
   */
  sample<T>(items: Iterable<T>, k: number): T[] {
    checkIterable(items, "the items");
    const chosen: T[] = [];
    const offer = this.#reservoir(chosen, k);
    for (const item of items) offer(item);
    return chosen;
  }

  /** What {@linkcode sample} gives, for items that come asynchronously. */
  async sampleAsync<T>(items: AsyncIterable<T> | Iterable<T>, k: number): Promise<T[]> {
    const chosen: T[] = [];
    const offer = this.#reservoir(chosen, k);
    for await (const item of items) offer(item);
    return chosen;
  }

  /** {@linkcode nextDouble} as a function: a stand-in for `Math.random`. */
  asFunction(): () => number {
    const outputs = this.outputs;
    return () => outputs.double();
  }

  /** Starts again from `seed`, and drops a pending Gaussian. */
  setSeed(seed: bigint | number): void {
    this.setState(seedState(seed, this.outputs.algorithm.stateSize));
  }

  /** The state, as unsigned 64-bit words. A pending Gaussian is no part of it. */
  getState(): bigint[] {
    return readState(this.outputs.settle());
  }

  /** Continues from a `state` that {@linkcode getState} gave, and drops a pending Gaussian. */
  setState(state: readonly bigint[]): void {
    checkState(state, this.outputs.algorithm.stateSize);
    writeState(this.outputs.settle(), state);
    this.#gaussian = null;
  }

  /** All that {@linkcode fromJSON} needs to continue from here, a pending Gaussian included. */
  toJSON(): GeneratorJson {
    return {
      generator: this.outputs.algorithm.name,
      version: 1,
      state: this.getState().map((word) => word.toString(16).padStart(16, "0")),
      gaussian: this.#gaussian,
    };
  }

  /** An independent generator that will give the same values, a pending Gaussian included. */
  copy(): this {
    const copy = new (this.constructor as new (seed: number) => this)(0);
    copy.outputs.settle().set(this.outputs.settle());
    copy.#gaussian = this.#gaussian;
    return copy;
  }

  /**
   * The state's own words, to be changed in place.
   * @internal
   */
  protected liveState(): Int32Array {
    return this.outputs.settle();
  }

  /** Waterman's reservoir sampling: item `n` replaces a chosen one with a chance of `k / n`. */
  #reservoir<T>(chosen: T[], k: number): (item: T) => void {
    checkInteger(k, "the size of a sample", 0, Number.MAX_SAFE_INTEGER);
    let seen = 0;
    return (item) => {
      const slot = seen < k ? seen : this.nextInt(seen + 1);
      seen++;
      if (slot < k) chosen[slot] = item;
    };
  }
}
