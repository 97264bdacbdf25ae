import { XOSHIRO_256_PLUS } from "./_xoshiro256.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

/**
 * xoshiro256+, as dsiutils' `XoShiRo256PlusRandom`: the one to pick for doubles and everyday
 * draws. The lowest three bits of its longs are weak. The period is 2^256 - 1.
 *
 * @example
 * ```ts
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new Xoshiro256Plus(0).nextLong(), -2689668353979953253n);
 * ```
 */
export class Xoshiro256Plus extends JumpableGenerator {
  /** Starts from a 64-bit `seed`, signed or not, or without one from `crypto.getRandomValues`. */
  constructor(seed?: bigint | number) {
    super(XOSHIRO_256_PLUS, seed);
  }
}
