/**
 * Five seeded generators that give exactly the same values as dsiutils. Do not use them for secrets.
 *
 * ```js
 * import { Xoshiro256Plus } from "@bitloom/bitloom/random";
 *
 * const random = new Xoshiro256Plus(7);
 * console.log(random.nextDouble()); // => 0.6302390022434038
 * console.log(random.nextInt(1, 7)); // => 5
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
