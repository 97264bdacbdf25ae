import { wordKernel } from "./bits/_kernel.ts";
import { htmlKernelModule } from "./html/kernel/_kernel.ts";
import { searchKernel } from "./io/search/_find_breaks.ts";
import { inflateKernelModule } from "./io/unpack/kernel/_kernel.ts";
import {
  XOSHIRO_256_PLUS,
  XOSHIRO_256_PLUS_PLUS,
  XOSHIRO_256_STAR_STAR,
} from "./random/_xoshiro256.ts";
import { SPLIT_MIX_64 } from "./random/split_mix64.ts";
import { XOROSHIRO_128_PLUS } from "./random/xoroshiro128_plus.ts";

/**
 * Compiles all the WebAssembly kernels now. Each one also loads by itself at its first use, so most
 * programs need no call. An edge worker may compile only at its top level, so it calls this there.
 *
 * @returns `false` if the runtime refuses WebAssembly. Plain TypeScript then gives the same results.
 *
 * @example
 * ```ts
 * import { loadKernels } from "@bitloom/bitloom";
 *
 * if (!loadKernels()) console.warn("bitloom runs without WebAssembly");
 * ```
 */
export function loadKernels(): boolean {
  return [
    htmlKernelModule(),
    searchKernel(),
    inflateKernelModule(),
    wordKernel(),
    SPLIT_MIX_64.kernel(),
    XOROSHIRO_128_PLUS.kernel(),
    XOSHIRO_256_PLUS.kernel(),
    XOSHIRO_256_PLUS_PLUS.kernel(),
    XOSHIRO_256_STAR_STAR.kernel(),
  ].every((kernel) => kernel !== null);
}
