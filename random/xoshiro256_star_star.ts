import { XOSHIRO_256_STAR_STAR } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256**, as dsiutils' `XoShiRo256StarStarRandom`. All 64 bits are good. The period is
 * 2^256 - 1.
 *
 * @example
 * ```ts
 * import { Xoshiro256StarStar } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new Xoshiro256StarStar(0).nextLong(), -7355399402456485196n);
 * ```
 */
export class Xoshiro256StarStar extends JumpableGenerator {
  /** Starts from a 64-bit `seed`, signed or not, or without one from `crypto.getRandomValues`. */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_STAR_STAR, seed);
  }
}
