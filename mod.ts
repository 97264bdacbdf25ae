/**
 * Bit vectors, boolean lists, reproducible random generators, the lines of plain and compressed files,
 * web archives, and a callback HTML parser: what dsiutils and fastutil offer in Java, with the same results.
 *
 * ```ts
 * import { extractLinks, Xoshiro256Plus } from "@bitloom/bitloom";
 * import { assertEquals } from "@std/assert";
 *
 * const links = extractLinks("<a href=a><a href=b><a href=c>");
 * assertEquals(new Xoshiro256Plus(42).sample(links, 2).length, 2);
 * ```
 *
 * @module
 */

export * from "./bits/mod.ts";
export * from "./booleans/mod.ts";
export * from "./html/mod.ts";
export * from "./io/mod.ts";
export { loadKernels } from "./load_kernels.ts";
export * from "./random/mod.ts";
