import { ByteList } from "../internal/byte_list.ts";
import { checkItems, pullStream } from "../internal/pull_stream.ts";
import type { Field } from "./fields/_table.ts";
import type { PageInput } from "./page.ts";
import { RowExtractor } from "./row_extractor.ts";
import type { DefaultField, RowOptions } from "./row.ts";

/**
 * Gives the rows of some pages as the bytes of JSON Lines, exactly as `bitloom extract` prints them. Each chunk is
 * one line. It takes pages only as the stream is read, and an error of `pages` errors the stream.
 *
 * @example
 * ```js
 * import { readPages, writeRows } from "@bitloom/bitloom/crawl";
 *
 * const lines = writeRows(readPages("crawl.warc.gz"), { fields: ["url"] });
 * console.log((await new Response(lines).text()).trim()); // => {"url":"http://a.example/"}
 * ```
 */
export function writeRows<F extends Field | S = DefaultField, S extends string = never>(
  pages: Iterable<PageInput> | AsyncIterable<PageInput>,
  options: RowOptions<F, S> = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  checkItems(pages, "the pages");
  const rows = new RowExtractor(options);
  const line = new ByteList();
  function write(piece: string | Uint8Array): void {
    if (typeof piece === "string") line.addText(piece);
    else line.add(piece);
  }
  return pullStream((async function* (): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
    for await (const page of pages) {
      line.size = 0;
      if (rows.writeLine(page, write)) yield line.content.slice();
    }
  })());
}
