/**
 * Five seeded generators that give, bit for bit, what dsiutils gives. None is fit for secrets.
 *
 * ```ts
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new Xoshiro256Plus(7).nextDouble(), new Xoshiro256Plus(7n).nextDouble());
 * ```
 *
 * @module
 */

export { JumpableGenerator } from "./jumpable_generator.ts";
export { type GeneratorJson, RandomGenerator, type Shuffleable } from "./random_generator.ts";
export { SplitMix64 } from "./split_mix64.ts";
export { Xoroshiro128Plus } from "./xoroshiro128_plus.ts";
export { Xoshiro256Plus } from "./xoshiro256_plus.ts";
export { Xoshiro256PlusPlus } from "./xoshiro256_plus_plus.ts";
export { Xoshiro256StarStar } from "./xoshiro256_star_star.ts";
