import { checkItems } from "../internal/pull_stream.ts";
import type { Field } from "./fields/_table.ts";
import type { PageInput } from "./page.ts";
import { RowExtractor } from "./row_extractor.ts";
import type { DefaultField, Row, RowOptions } from "./row.ts";

/**
 * Gives a row of fields for each page, in order. A row equals the line of `bitloom extract` after `JSON.parse`. A
 * field that cannot be known is `null`, such as the links of a page that comes as text.
 *
 * @param pages Those of `readPages`, or any objects with `url` and `html`.
 * @throws {RangeError} If a field is unknown.
 * @throws {SyntaxError} If a selector is not valid.
 *
 * @example
 * ```js
 * import { extractRows } from "@bitloom/bitloom/crawl";
 *
 * const pages = [{ url: "https://a.example/", html: "<title>Tides</title><a href=/moon>The moon</a>" }];
 * for await (const { title, links } of extractRows(pages, { fields: ["title", "links"] })) {
 *   console.log(title, links); // => Tides [ 'https://a.example/moon' ]
 * }
 * ```
 */
export function extractRows<
  P extends PageInput,
  F extends Field | S = DefaultField,
  S extends string = never,
>(
  pages: Iterable<P> | AsyncIterable<P>,
  options: RowOptions<F, S> = {},
): AsyncIterable<Row<F, S, P>> {
  checkItems(pages, "the pages");
  const rows = new RowExtractor(options);
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<Row<F, S, P>> {
      for await (const page of pages) {
        const row = rows.extract(page);
        if (row !== null) yield row;
      }
    },
  };
}
