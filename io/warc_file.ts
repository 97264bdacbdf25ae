import { checkInteger } from "../internal/checks.ts";
import { ItemIterator } from "./source/_item_iterator.ts";
import type { LineSource } from "./options.ts";
import type { Source } from "./source/_source.ts";
import { toSource } from "./source/_to_source.ts";
import type { WarcIterator, WarcOptions, WarcPage, WarcRecord } from "./warc.ts";
import { pagesPass, readRecordAt, recordsPass } from "./warc/_forms.ts";
import { toWarcSettings, type WarcSettings } from "./warc/_settings.ts";

/**
 * A web archive: WARC, WET or WAT, plain or compressed. Each pass (one loop over the records) opens the
 * source, and always closes it. If the file is damaged, the pass first gives all whole records before the
 * damage, and then rejects.
 *
 * @example
 * ```js
 * import { extractLinks, WarcFile } from "@bitloom/bitloom";
 *
 * for await (const { url, html, contentType } of new WarcFile("crawl.warc.gz").pages()) {
 *   console.log(extractLinks(html, url, { contentType })); // => [ 'http://a.example/news' ]
 * }
 * ```
 */
export class WarcFile implements AsyncIterable<WarcRecord> {
  readonly #source: Source;
  readonly #settings: WarcSettings;

  /**
   * Checks the arguments. It does not open the source.
   *
   * @param source A string is always a path. To fetch, pass a `URL`.
   * @throws {TypeError} If `source` is a stream or a `Response`. Use `readWarc` for those.
   */
  constructor(source: LineSource, options: WarcOptions = {}) {
    this.#source = toSource(source, "readWarc");
    this.#settings = toWarcSettings(options);
  }

  /** A new pass over the records, which opens the source at its first `next()`. */
  [Symbol.asyncIterator](): WarcIterator {
    return new ItemIterator(recordsPass(this.#source, this.#settings));
  }

  /**
   * The HTML and XHTML pages of 2xx responses and of resource records. A damaged body does not end the
   * pass: it sets the page's `damage`.
   */
  pages(): AsyncIterable<WarcPage> {
    return {
      [Symbol.asyncIterator]: () => new ItemIterator(pagesPass(this.#source, this.#settings)),
    };
  }

  /**
   * Reads one record, of any type. For a URL it sends a Range request.
   *
   * @param offset The byte offset in the stored file, from a record's `offset` or a CDX index.
   * @param length The stored size of the record. No byte past it is read.
   * @throws {Error} If no whole record starts there, or if the server does not honour the range.
   * @throws {TypeError} If the source is a function.
   */
  async at(offset: number, length?: number): Promise<WarcRecord> {
    checkInteger(offset, "an offset", 0, Number.MAX_SAFE_INTEGER);
    if (length !== undefined) checkInteger(length, "a length", 1, Number.MAX_SAFE_INTEGER - offset);
    const end = length === undefined ? undefined : offset + length;
    return await readRecordAt(this.#source, this.#settings, offset, end);
  }
}
