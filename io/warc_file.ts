import { checkInteger } from "../internal/checks.ts";
import { ItemIterator } from "./_item_iterator.ts";
import type { LineSource } from "./options.ts";
import type { Source } from "./source/_source.ts";
import { toSource } from "./source/_to_source.ts";
import type { WarcIterator, WarcOptions, WarcPage, WarcRecord } from "./warc.ts";
import { pagesPass, readRecordAt, recordsPass } from "./warc/_forms.ts";
import { toWarcSettings, type WarcSettings } from "./warc/_settings.ts";

/**
 * A web archive: WARC, WET or WAT, plain or gzip. Every pass opens the source anew, and closes it however
 * it ends. Damage to the file is an error, which comes after all whole records before it.
 *
 * @example
 * ```ts
 * import { extractLinks, WarcFile } from "@bitloom/bitloom";
 *
 * const stored = "WARC/1.1\r\nWARC-Type: resource\r\nWARC-Target-URI: https://example.com/\r\n" +
 *   "Content-Length: 14\r\n\r\n<a href=/next>\r\n\r\n";
 * const archive = new WarcFile(new Blob([stored])); // or a path, such as "crawl.warc.gz"
 * for await (const { url, html, contentType } of archive.pages()) {
 *   console.log(extractLinks(html, url, { contentType })); // ["https://example.com/next"]
 * }
 * ```
 */
export class WarcFile implements AsyncIterable<WarcRecord> {
  readonly #source: Source;
  readonly #settings: WarcSettings;

  /** Opens nothing yet. A string is always a path. */
  constructor(source: LineSource, options: WarcOptions = {}) {
    this.#source = toSource(source, "readWarc");
    this.#settings = toWarcSettings(options);
  }

  /** A new pass over the records, which opens the source at its first `next()`. */
  [Symbol.asyncIterator](): WarcIterator {
    return new ItemIterator(recordsPass(this.#source, this.#settings));
  }

  /** The 2xx responses and the resources that are HTML or XHTML. A bad body does not end the pass. */
  pages(): AsyncIterable<WarcPage> {
    return {
      [Symbol.asyncIterator]: () => new ItemIterator(pagesPass(this.#source, this.#settings)),
    };
  }

  /**
   * Reads one record, of any type. For a URL it sends a Range request.
   *
   * @param offset The `offset` of a record, as a CDX index has it too.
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
