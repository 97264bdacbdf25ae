/**
 * Bit vectors, boolean lists, reproducible random generators, readers for lines and web archives, an HTML
 * parser with selectors, main content and Markdown, and a search index. The API follows the Java libraries
 * dsiutils and fastutil, and gives the same results.
 *
 * ```js
 * import { extractLinks, Xoshiro256Plus } from "@bitloom/bitloom";
 *
 * const links = extractLinks("<a href=a><a href=b><a href=c>");
 * console.log(links); // => [ 'a', 'b', 'c' ]
 * console.log(new Xoshiro256Plus(42).sample(links, 2)); // => [ 'a', 'c' ]
 * ```
 *
 * @module
 */

export * from "./bits/mod.ts";
export * from "./booleans/mod.ts";
export * from "./crawl/mod.ts";
export * from "./html/mod.ts";
export * from "./io/mod.ts";
export { loadKernels } from "./load_kernels.ts";
export * from "./random/mod.ts";
export * from "./search/mod.ts";
