import { XOSHIRO_256_PLUS_PLUS } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256++, as dsiutils' `XoShiRo256PlusPlusRandom`: the one to pick for longs and bytes, as
 * all 64 bits are good. The period is 2^256 - 1.
 *
 * @example
 * ```ts
 * import { Xoshiro256PlusPlus } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new Xoshiro256PlusPlus(0).nextLong(), 5987356902031041503n);
 * ```
 */
export class Xoshiro256PlusPlus extends JumpableGenerator {
  /** Starts from a 64-bit `seed`, signed or not, or without one from `crypto.getRandomValues`. */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_PLUS_PLUS, seed);
  }
}
