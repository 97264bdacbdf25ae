import { XOSHIRO_256_PLUS } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256+, as dsiutils' `XoShiRo256PlusRandom`. Use it for doubles and for general work. The lowest
 * three bits of its longs are weak. The period is 2^256 - 1.
 *
 * The weak bits fail linearity tests. They reach `nextLong()`, `nextBytes`, and the lowest bit of
 * `nextInt(bound)` for an even bound that is not a power of two. Doubles, floats, booleans,
 * `nextInt()` and bounds that are powers of two use the top bits.
 *
 * @example
 * ```js
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 *
 * console.log(new Xoshiro256Plus(0).nextLong()); // => -2689668353979953253n
 * ```
 */
export class Xoshiro256Plus extends JumpableGenerator {
  /**
   * Makes a generator.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. The default comes from `crypto.getRandomValues`.
   * @throws {RangeError} If `seed` is fractional or out of range.
   */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_PLUS, seed);
  }
}
