import { XOSHIRO_256_STAR_STAR } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256**, as dsiutils' `XoShiRo256StarStarRandom`. All 64 bits are good. The period is
 * 2^256 - 1.
 *
 * @example
 * ```js
 * import { Xoshiro256StarStar } from "@bitloom/bitloom/random";
 *
 * console.log(new Xoshiro256StarStar(0).nextLong()); // => -7355399402456485196n
 * ```
 */
export class Xoshiro256StarStar extends JumpableGenerator {
  /**
   * Makes a generator.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. The default comes from `crypto.getRandomValues`.
   * @throws {RangeError} If `seed` is fractional or out of range.
   */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_STAR_STAR, seed);
  }
}
