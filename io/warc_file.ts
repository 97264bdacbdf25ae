import { checkInteger } from "../internal/checks.ts";
import { ItemIterator } from "./source/_item_iterator.ts";
import type { LineSource } from "./options.ts";
import { splitShard, WHOLE } from "./source/_shard.ts";
import type { Source } from "./source/_source.ts";
import { toSource } from "./source/_to_source.ts";
import type { ArchivedRecord, WarcIterator, WarcOptions, WarcPage } from "./warc.ts";
import { pagesPass, recordsPass } from "./warc/_forms.ts";
import { readRecordAt } from "./warc/_record_at.ts";
import { toWarcSettings, type WarcSettings } from "./warc/_settings.ts";

/**
 * A web archive: WARC, WET, WAT or WACZ, plain or compressed. Each pass (one loop over the records) opens the
 * source, and always closes it. If the file is damaged, the pass first gives all whole records before the
 * damage, and then rejects. With `onDamage`, it goes on.
 *
 * In a WACZ, the archives in the folder `archive/` are read one after another. Offsets count from
 * the start of the WACZ, so `at` takes them. They are `null` in an archive that the zip file has
 * deflated.
 *
 * - Another kind of file in that folder, such as a readme, is skipped.
 * - With `onDamage`, a bad entry is reported, and the pass goes on.
 * - A plain archive has the checksum of the zip file, and counts as one member. A shard that reads
 *   only a part of it does not verify that checksum.
 *
 * Two line ends should follow a block. One or none is accepted before the next record or the end of
 * the file. Such a record cannot be told from one whose length is 2 or 4 too large, and whose block
 * therefore ends in its own line ends.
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
export class WarcFile implements AsyncIterable<ArchivedRecord> {
  #source: Source;
  #settings: WarcSettings;

  /**
   * Checks the arguments. It does not open the source.
   *
   * @param source A string is always a path. To fetch, pass a `URL`.
   * @throws {TypeError} If `source` is a stream or a `Response`. Use `readWarc` for those.
   */
  constructor(source: LineSource, options: WarcOptions = {}) {
    this.#settings = toWarcSettings(options);
    this.#source = toSource(source, "readWarc", this.#settings.retries);
  }

  /** A new pass over the records, which opens the source at its first `next()`. */
  [Symbol.asyncIterator](): WarcIterator<ArchivedRecord> {
    return new ItemIterator(recordsPass(this.#source, this.#settings));
  }

  /**
   * The HTML and XHTML pages of 2xx responses and of resource records. A damaged body does not end the
   * pass: it sets the page's `damage`.
   *
   * It finds them by their `Content-Type`. If that is missing, as in HTTP/0.9, it looks for tags in
   * the first bytes. A PDF or another binary file that was sent as HTML is no page.
   *
   * - A body that stays packed, as with `compress` or `dcb`, has `damage` and no bytes.
   * - A part of a page has `damage`: a 206 response, or the first segment of a page with
   *   continuation records.
   */
  pages(): AsyncIterable<WarcPage<ArchivedRecord>> {
    return {
      [Symbol.asyncIterator]: () => new ItemIterator(pagesPass(this.#source, this.#settings)),
    };
  }

  /**
   * Splits a file, a `Blob` or a URL that serves ranges into `count` parts, and returns one of them. The
   * shards, joined in order, are the records of the file. A shard reads about its own part. If the file
   * cannot be split, the first shard has all records.
   *
   * A record may hold another archive. If a shard cannot be sure where it ends, its pass rejects with the
   * code `"unsupported"`. The records of the later shards are then not to be trusted.
   *
   * A shard starts at the first record in its byte range that begins a sound run of 64 KiB (128 KiB
   * in zstd). An archive within a packed record never shows so long a run. One within a plain
   * record can. The file must not change until all shards are read.
   *
   * @param index From 0 to `count - 1`.
   * @throws {TypeError} If the source is a function.
   */
  shard(index: number, count: number): WarcFile {
    const shard = splitShard(this.#settings.shard ?? WHOLE, index, count);
    if (this.#source.openPart === undefined) {
      throw new TypeError(`Cannot shard ${this.#source.name}: it must be a file, a Blob or a URL`);
    }
    const part = new WarcFile("");
    part.#source = this.#source;
    part.#settings = { ...this.#settings, shard: shard.count === 1n ? undefined : shard };
    return part;
  }

  /**
   * Reads one record, of any type. For a URL it sends a Range request.
   *
   * A record may hold another archive. An offset into that archive gives the inner record.
   *
   * @param offset The byte offset in the stored file, from a record's `offset` or a CDX index.
   * @param length The stored size of the record. No byte past it is read.
   * @throws {Error} If no whole record starts there, or if the server does not honour the range.
   * @throws {TypeError} If the source is a function.
   */
  async at(offset: number, length?: number | null): Promise<ArchivedRecord> {
    checkInteger(offset, "an offset", 0, Number.MAX_SAFE_INTEGER);
    if (length != null) checkInteger(length, "a length", 1, Number.MAX_SAFE_INTEGER - offset);
    const end = length == null ? undefined : offset + length;
    return await readRecordAt(this.#source, this.#settings, offset, end);
  }
}
