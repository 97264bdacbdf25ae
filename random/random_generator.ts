import {
  checkInteger,
  checkIterable,
  checkTypedArray,
  isTypedArray,
  wrongType,
  wrongValue,
} from "../internal/checks.ts";
import { withCode } from "../internal/errors.ts";
import { showAs } from "../internal/inspect.ts";
import type { Algorithm } from "./_algorithm.ts";
import { checkGaussian, checkIntegerRange, checkLong, lengthOf, toRealRange } from "./_checks.ts";
import { strictLog } from "./_log.ts";
import { Outputs } from "./_outputs.ts";
import { doubleWithin, floatWithin, intWithin, longWithin } from "./_ranges.ts";
import { checkSeed, seedState } from "./_seed.ts";
import { checkState, readState, toState } from "./_state.ts";
import { aliasSampler } from "./_weighted.ts";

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
 * The base class of the five generators. Use it as the type that accepts any of them. For the same seed and
 * the same calls, each generator gives exactly the values of its dsiutils class, on every engine. Do not
 * use them for secrets.
 *
 * A range is `[origin, bound)`. An empty range, a NaN or an infinite width throws a `RangeError`. An
 * argument of the wrong type throws a `TypeError`.
 *
 * You can pass a method such as `nextDouble` to `map` or `Array.from({ length })`, with the generator as
 * `this`. A call with three arguments, or with `undefined` first, has no range. With three, `nextInt` and
 * `nextLong` still take the first as the bound.
 *
 * So `[6, 6].map(random.nextInt, random)` gives two integers from 0 to 5. For `Array.from` over
 * numbers, use an arrow function. Otherwise each number and its index are read as a range.
 *
 * A double or float in a range is `fraction * (bound - origin) + origin`, computed in its own
 * precision. If that rounds up to the bound, the result is the next number below.
 *
 * In each thread, up to 64 busy generators compute their outputs ahead, in shared buffers. The
 * others compute one output at a time. That is slower, and gives the same values.
 *
 * @example
 * ```js
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 *
 * const random = new Xoshiro256Plus(42);
 * const saved = JSON.stringify(random);
 * console.log(random.nextInt(1, 7)); // => 2
 * console.log(Xoshiro256Plus.fromJSON(saved).nextInt(1, 7)); // => 2
 * ```
 */
export abstract class RandomGenerator {
  // Not a # field: once a program has used all five classes, V8 looks such a field up at every draw.
  /** @internal */
  private readonly outputs: Outputs;
  #gaussian: number | null = null;

  /** @internal */
  protected constructor(algorithm: Algorithm, seed?: bigint | number) {
    this.outputs = new Outputs(algorithm);
    if (seed === undefined) seed = crypto.getRandomValues(new BigUint64Array(1))[0];
    this.setSeed(seed);
  }

  /**
   * Restores a generator of this class.
   *
   * @param json The result of {@linkcode toJSON}, or its JSON text.
   * @throws {SyntaxError} If the text is not JSON.
   * @throws {TypeError} If it is from another class, or a field has the wrong form.
   * @throws {RangeError} If the version is unknown, or {@linkcode setState} refuses the state.
   */
  static fromJSON<T extends RandomGenerator>(this: new (seed: number) => T, json: unknown): T {
    const restored = new this(0);
    try {
      const { state, gaussian } = checkJson(json, restored.outputs.algorithm.name);
      restored.setState(state.map((word) => BigInt(`0x${word}`)));
      restored.#gaussian = gaussian;
    } catch (error) {
      throw "code" in (error as Error) ? error : withCode(error as Error, "corrupt");
    }
    return restored;
  }

  /** A bigint in `[origin, bound)`, without bias. Both are signed 64-bit integers. */
  nextLong(origin: bigint, bound: bigint): bigint;
  /** A signed 64-bit integer. With a `bound` from 1 to 2^63 - 1, a bigint in `[0, bound)`. */
  nextLong(bound?: bigint): bigint;
  nextLong(first?: bigint, second?: bigint, third?: unknown): bigint {
    if (first === undefined) return this.outputs.long();
    if (second === undefined || third !== undefined) {
      checkLong(first, "a bound", 1n);
      return this.outputs.belowLong(first);
    }
    checkLong(first, "an origin");
    checkLong(second, "a bound", first + 1n);
    return longWithin(this.outputs, first, second);
  }

  /**
   * A safe integer in `[origin, bound)`, without bias. As in Java, `nextInt(0, n)` may differ from
   * `nextInt(n)`.
   */
  nextInt(origin: number, bound: number): number;
  /** A signed 32-bit integer. With a `bound` from 1 to 2^53 - 1, an integer in `[0, bound)`, without bias. */
  nextInt(bound?: number): number;
  nextInt(first?: number, second?: number, third?: unknown): number {
    if (first === undefined) return this.outputs.int();
    if (second === undefined || third !== undefined) return this.outputs.below(first);
    checkIntegerRange(first, second, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    return intWithin(this.outputs, first, second);
  }

  /** A number in `[origin, bound)`. */
  nextDouble(origin: number, bound: number): number;
  /** A number in `[0, bound)`. */
  nextDouble(bound: number): number;
  /** A multiple of 2^-53 in `[0, 1)`. */
  nextDouble(): number;
  nextDouble(first?: number, second?: number, third?: unknown): number {
    if (first === undefined || third !== undefined) return this.outputs.double();
    const [origin, bound] = toRealRange(first, second);
    return doubleWithin(this.outputs.double(), origin, bound);
  }

  /** A number in `[origin, bound)`. */
  nextDoubleFast(origin: number, bound: number): number;
  /** A number in `[0, bound)`. */
  nextDoubleFast(bound: number): number;
  /** A multiple of 2^-52 in `[0, 1)`. It reproduces Java's sequences, and is no faster than `nextDouble`. */
  nextDoubleFast(): number;
  nextDoubleFast(first?: number, second?: number, third?: unknown): number {
    if (first === undefined || third !== undefined) return this.outputs.shortDouble();
    const [origin, bound] = toRealRange(first, second);
    return doubleWithin(this.outputs.shortDouble(), origin, bound);
  }

  /** A 32-bit float in `[origin, bound)`. */
  nextFloat(origin: number, bound: number): number;
  /** A 32-bit float in `[0, bound)`. */
  nextFloat(bound: number): number;
  /** A multiple of 2^-24 in `[0, 1)`, which a `Float32Array` holds exactly. */
  nextFloat(): number;
  nextFloat(first?: number, second?: number, third?: unknown): number {
    if (first === undefined || third !== undefined) return this.outputs.float();
    const [origin, bound] = toRealRange(first, second, Math.fround);
    return floatWithin(this.outputs.float(), origin, bound);
  }

  /** `true` or `false`, with equal chances. */
  nextBoolean(): boolean {
    return this.outputs.topWord() < 0;
  }

  /**
   * `mean + deviation * nextGaussian()`.
   *
   * @param deviation The standard deviation. The default is 1.
   * @throws {RangeError} If an argument is not finite, or `deviation` is negative.
   */
  nextGaussian(mean: number, deviation?: number): number;
  /** A normally distributed number with mean 0 and deviation 1, by the polar method of `java.util.Random`. */
  nextGaussian(): number;
  nextGaussian(mean?: number, deviation: number = 1, third?: unknown): number {
    if (mean === undefined || third !== undefined) return this.#standardGaussian();
    checkGaussian(mean, deviation);
    return mean + deviation * this.#standardGaussian();
  }

  /** Fills and returns `bytes`. */
  nextBytes<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
    checkTypedArray(bytes, "the output", "Uint8Array");
    this.outputs.fillBytes(bytes);
    return bytes;
  }

  /** Fills and returns `out` with numbers in `[origin, bound)`, or in `[0, bound)` if only one is given. */
  fillDoubles<Doubles extends Float64Array>(out: Doubles, origin: number, bound?: number): Doubles;
  /**
   * Fills and returns `out`. The values are those of repeated {@linkcode nextDouble} calls, but come
   * faster.
   */
  fillDoubles<Doubles extends Float64Array>(out: Doubles): Doubles;
  fillDoubles(out: Float64Array, first?: number, second?: number): Float64Array {
    checkTypedArray(out, "the output", "Float64Array");
    // `map` passes an index and the array.
    if (first === undefined || isCollection(second)) {
      this.outputs.fillDoubles(out);
    } else {
      const [origin, bound] = toRealRange(first, second);
      this.outputs.fillDoubles(out);
      for (let i = 0; i < out.length; i++) out[i] = doubleWithin(out[i], origin, bound);
    }
    return out;
  }

  /**
   * Fills and returns `out` with integers in `[origin, bound)`.
   *
   * @throws {RangeError} If the array's element type cannot hold the whole range.
   */
  fillInts<Ints extends Int32Array | Uint32Array>(out: Ints, origin: number, bound: number): Ints;
  /**
   * Fills and returns `out` with the values of repeated {@linkcode nextInt} calls.
   *
   * @param bound From 1 to 2^31 for an `Int32Array`, or to 2^32 for a `Uint32Array`.
   */
  fillInts<Ints extends Int32Array | Uint32Array>(out: Ints, bound?: number): Ints;
  fillInts(
    out: Int32Array | Uint32Array,
    first?: number,
    second?: number,
  ): Int32Array | Uint32Array {
    const signed = isTypedArray(out, "Int32Array");
    if (!signed && !isTypedArray(out, "Uint32Array")) {
      throw wrongType(out, "the output", "an Int32Array or a Uint32Array");
    }
    const outputs = this.outputs;
    const greatest = signed ? 2 ** 31 : 2 ** 32;
    if (first === undefined) {
      for (let i = 0; i < out.length; i++) out[i] = outputs.int();
    } else if (second === undefined || isCollection(second)) {
      checkInteger(first, "a bound for this array", 1, greatest);
      outputs.fillBelow(out, first);
    } else {
      checkIntegerRange(first, second, greatest - 2 ** 32, greatest);
      for (let i = 0; i < out.length; i++) out[i] = intWithin(outputs, first, second);
    }
    return out;
  }

  /** Fills and returns `out` with the values of repeated {@linkcode nextGaussian} calls. */
  fillGaussians<Doubles extends Float64Array>(
    out: Doubles,
    mean: number = 0,
    deviation: number = 1,
  ): Doubles {
    checkTypedArray(out, "the output", "Float64Array");
    checkGaussian(mean, deviation);
    for (let i = 0; i < out.length; i++) out[i] = mean + deviation * this.#standardGaussian();
    return out;
  }

  /**
   * One of the items, each as likely as any other: `items[nextInt(items.length)]`.
   *
   * @throws {RangeError} If `items` is empty.
   */
  choice<T>(items: ArrayLike<T>): T {
    return items[this.nextInt(lengthOf(items, "the items"))];
  }

  /**
   * Makes a function that draws an index from this generator, in constant time. The chance of an index is its
   * share of the weights. Later changes to `weights` have no effect.
   *
   * The algorithm is Walker's alias method, with Vose's table. Its sequence will not change. You
   * can reproduce it with these steps:
   *
   * - Step 1: Give a column to each of the `n` weights above 0, in order.
   * - Step 2: Divide each weight by the greatest weight. Add these quotients in order, to get
   *   `sum`. A column's share is its quotient times `n / sum`.
   * - Step 3: Push the columns, in order, on two stacks. A share below 1 goes on the small stack.
   *   The others go on the large stack.
   * - Step 4: While both stacks have a column, pop one from each. The large column becomes the
   *   alias of the small one. Its share becomes `large + small - 1`. Push it again by the rule of
   *   step 3. A column that gets no alias is its own alias.
   * - Step 5: To draw, pick the column `nextInt(n)`, and then call `nextDouble()`. If that is below
   *   the column's share, return the column's index. Otherwise return the index of its alias.
   *
   * @throws {RangeError} If a weight is negative, NaN or infinite, or if none is above 0.
   */
  weighted(weights: ArrayLike<number>): () => number {
    return aliasSampler(this.outputs, weights);
  }

  /**
   * Shuffles an array or a typed array in place, as Java's `Collections.shuffle`, and returns it.
   *
   * @throws {TypeError} If the array is frozen.
   */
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
   * Picks `k` items, or all of them if there are fewer. Each subset is equally likely. It reads `items`
   * once, and keeps only `k` in memory. The order of the result is not random: shuffle it if that matters.
   *
   * @throws {RangeError} If `k` is negative or not a safe integer.
   */
  sample<T>(items: Iterable<T>, k: number): T[] {
    checkIterable(items, "the items");
    const chosen: T[] = [];
    const offer = this.#reservoir(chosen, k);
    for (const item of items) offer(item);
    return chosen;
  }

  /** The same as {@linkcode sample}, for an async iterable. */
  async sampleAsync<T>(items: AsyncIterable<T> | Iterable<T>, k: number): Promise<T[]> {
    const chosen: T[] = [];
    const offer = this.#reservoir(chosen, k);
    for await (const item of items) offer(item);
    return chosen;
  }

  /** {@linkcode nextDouble} as a function: a replacement for `Math.random`. */
  asFunction(): () => number {
    const outputs = this.outputs;
    return () => outputs.double();
  }

  /**
   * Starts again from `seed`, and drops a pending Gaussian.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. Another number throws a `RangeError`.
   */
  setSeed(seed: bigint | number): void {
    checkSeed(seed);
    this.outputs.restart(seedState(this.outputs.settle(), seed));
    this.#gaussian = null;
  }

  /** The state, as unsigned 64-bit words. A pending Gaussian is not included. */
  getState(): bigint[] {
    return readState(this.outputs.settle());
  }

  /**
   * Continues from a `state` that {@linkcode getState} gave, and drops a pending Gaussian.
   *
   * @throws {RangeError} If the length is wrong, a word is outside 0 to 2^64 - 1, or all words are 0. Only
   * `SplitMix64` accepts a state of 0.
   */
  setState(state: readonly bigint[]): void {
    checkState(state, this.outputs.algorithm.stateSize);
    this.outputs.restart(toState(state));
    this.#gaussian = null;
  }

  /** The data that {@linkcode fromJSON} needs to continue from here. It includes a pending Gaussian. */
  toJSON(): GeneratorJson {
    return {
      generator: this.outputs.algorithm.name,
      version: 1,
      state: this.getState().map((word) => word.toString(16).padStart(16, "0")),
      gaussian: this.#gaussian,
    };
  }

  /**
   * An independent generator that will give the same values, a pending Gaussian included. It calls the
   * class's constructor with a seed of 0. So a subclass with fields of its own must override this method, and
   * copy them into the result of `super.copy()`.
   *
   * An example is `return Object.assign(super.copy(), { name: this.name })`. `split` calls this
   * method. `fromJSON` also calls the constructor with a seed of 0. To save such fields, override
   * `toJSON` and `fromJSON` too.
   */
  copy(): this {
    const copy = new (this.constructor as new (seed: number) => this)(0);
    copy.outputs.restart(this.outputs.settle());
    copy.#gaussian = this.#gaussian;
    return copy;
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (random) => {
    const { generator, state, gaussian } = RandomGenerator.prototype.toJSON.call(random);
    const pending = gaussian === null ? "" : `, gaussian: ${gaussian}`;
    return `${generator} { state: [${state.join(", ")}]${pending} }`;
  });

  /**
   * The stream of outputs, for the jumps.
   * @internal
   */
  protected liveOutputs(): Outputs {
    return this.outputs;
  }

  #standardGaussian(): number {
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

function isCollection(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

function checkJson(json: unknown, name: string): GeneratorJson {
  const saved = (typeof json === "string" ? JSON.parse(json.trim()) : json) as GeneratorJson;
  if (saved?.generator !== name) {
    throw withCode(wrongType(saved?.generator, "the JSON's generator", name), "unsupported");
  }
  const { version, state, gaussian } = saved;
  if (version !== 1) throw withCode(wrongValue(version, "the JSON's version", "1"), "unsupported");
  const isWord = (word: unknown): boolean =>
    typeof word === "string" && /^[\da-f]{16}$/i.test(word);
  if (!Array.isArray(state) || !state.every(isWord)) {
    throw wrongType(state, "the JSON's state", "an array of strings of 16 hex digits");
  }
  if (gaussian !== null && !Number.isFinite(gaussian)) {
    throw wrongType(gaussian, "the JSON's gaussian", "a number or null");
  }
  return saved;
}
