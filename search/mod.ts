/**
 * A search index in one file, with phrases, BM25 and snippets. It is read only where a query needs it, from
 * a disk, a `Blob` or a static web host.
 *
 * ```js
 * import { SearchIndex, writeIndex } from "@bitloom/bitloom/search";
 *
 * const pages = [{ url: "/menu", title: "Menu", text: "The café opens at nine." }];
 * const index = await SearchIndex.open(await new Response(writeIndex(pages)).blob());
 * console.log((await index.search("CAFE"))[0].url); // => /menu
 * ```
 *
 * @module
 */

export { QueryMatcher } from "./query_matcher.ts";
export { type Hit, type QueryOptions, SearchIndex, type SearchOptions } from "./search_index.ts";
export { type IndexOptions, type PageToIndex, type Section, writeIndex } from "./write_index.ts";
