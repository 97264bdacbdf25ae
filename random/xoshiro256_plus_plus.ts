import { XOSHIRO_256_PLUS_PLUS } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256++, as dsiutils' `XoShiRo256PlusPlusRandom`. Use it for longs and bytes, because all 64 bits
 * are good. The period is 2^256 - 1.
 *
 * @example
 * ```js
 * import { Xoshiro256PlusPlus } from "@bitloom/bitloom/random";
 *
 * console.log(new Xoshiro256PlusPlus(0).nextLong()); // => 5987356902031041503n
 * ```
 */
export class Xoshiro256PlusPlus extends JumpableGenerator {
  /**
   * Makes a generator.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. The default comes from `crypto.getRandomValues`.
   * @throws {RangeError} If `seed` is fractional or out of range.
   */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_PLUS_PLUS, seed);
  }
}
