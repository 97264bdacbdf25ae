import type { JumpableAlgorithm } from "./_algorithm.ts";
import { shortMix } from "./_state.ts";
import { RandomGenerator } from "./random_generator.ts";

/**
 * A generator that can make separate streams for parallel work. All generators except `SplitMix64` can.
 *
 * The jumps keep a pending Gaussian. A new generator from `split` has none.
 *
 * @example One stream for each worker
 * ```js
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 *
 * const random = new Xoshiro256Plus(42);
 * const streams = Array.from({ length: 4 }, () => random.jump().copy());
 * console.log(streams.map((stream) => stream.nextInt(100))); // => [ 20, 8, 91, 30 ]
 * ```
 */
export abstract class JumpableGenerator extends RandomGenerator {
  /** @internal */
  protected constructor(algorithm: JumpableAlgorithm, seed?: bigint | number) {
    super(algorithm, seed);
  }

  get #algorithm(): JumpableAlgorithm {
    return this.liveOutputs().algorithm as JumpableAlgorithm;
  }

  /** Skips 2^128 outputs, or 2^64 for `Xoroshiro128Plus`, and returns this generator. */
  jump(): this {
    return this.#leap(this.#algorithm.jump);
  }

  /** Skips 2^192 outputs, or 2^96 for `Xoroshiro128Plus`, and returns this generator. */
  longJump(): this {
    return this.#leap(this.#algorithm.longJump);
  }

  /**
   * Advances by one output, and returns a new generator at an unrelated point of the period. It calls
   * `copy` to make that generator.
   */
  split(): this {
    this.nextBoolean();
    const child = this.copy();
    const mixed = shortMix(this.#algorithm.splitInput(this.getState()));
    child.setState(mixed.slice(0, this.#algorithm.stateSize));
    return child;
  }

  /** Jumps ahead. The new state is the xor of the coming states that the polynomial's bits select. */
  #leap(polynomial: readonly bigint[]): this {
    const outputs = this.liveOutputs();
    const state = outputs.settle();
    const sum = state.map(() => 0);
    const output = new Int32Array(2);
    for (let word of polynomial) {
      for (let bit = 0; bit < 64; bit++, word >>= 1n) {
        if (word & 1n) { for (let i = 0; i < sum.length; i++) sum[i] ^= state[i]; }
        outputs.algorithm.generate(state, output, 1);
      }
    }
    outputs.restart(sum);
    return this;
  }
}
