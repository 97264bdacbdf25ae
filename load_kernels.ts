import { wordKernel } from "./bits/_kernel.ts";
import { JSON_CODE } from "./crawl/json/_kernel.ts";
import { CONTENT_CODE } from "./html/content/outline/_kernel.ts";
import { HTML_CODE } from "./html/engine/_kernel.ts";
import { URL_CODE } from "./html/url/_url_lines.ts";
import { BREAKS_CODE } from "./io/lines/_find_breaks.ts";
import { INFLATE_CODE } from "./io/unpack/_kernel.ts";
import {
  XOSHIRO_256_PLUS,
  XOSHIRO_256_PLUS_PLUS,
  XOSHIRO_256_STAR_STAR,
} from "./random/_xoshiro256.ts";
import { SPLIT_MIX_64 } from "./random/split_mix64.ts";
import { XOROSHIRO_128_PLUS } from "./random/xoroshiro128_plus.ts";
import { INDEXER_CODE } from "./search/write/_page_indexer.ts";

/**
 * Compiles all the WebAssembly kernels now. Most programs do not need this, because each kernel loads at
 * its first use. Call it at the top level of an edge worker, which may not compile later.
 *
 * @returns `false` if the runtime refuses WebAssembly. Plain TypeScript then gives the same results.
 *
 * @example
 * ```js
 * import { loadKernels } from "@bitloom/bitloom";
 *
 * console.log(loadKernels()); // => true
 * ```
 */
export function loadKernels(): boolean {
  return [
    HTML_CODE.module(),
    CONTENT_CODE.module(),
    URL_CODE.module(),
    JSON_CODE.module(),
    BREAKS_CODE.module(),
    INFLATE_CODE.module(),
    INDEXER_CODE.module(),
    wordKernel(),
    SPLIT_MIX_64.kernel(),
    XOROSHIRO_128_PLUS.kernel(),
    XOSHIRO_256_PLUS.kernel(),
    XOSHIRO_256_PLUS_PLUS.kernel(),
    XOSHIRO_256_STAR_STAR.kernel(),
  ].every((kernel) => kernel !== null);
}
