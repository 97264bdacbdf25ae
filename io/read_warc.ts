import { ItemIterator } from "./source/_item_iterator.ts";
import type { ByteStream } from "./options.ts";
import { claimOnce, type SourceClaim } from "./source/_to_source.ts";
import type { ArchivedRecord, WarcIterator, WarcOptions, WarcPage } from "./warc.ts";
import { pagesPass, recordsPass } from "./warc/_forms.ts";
import { toWarcSettings, type WarcSettings } from "./warc/_settings.ts";

/**
 * Reads the records of a web archive from a stream or a `Response`. Loop over the records or over
 * `pages()`, once. When the pass ends early, the stream is cancelled.
 *
 * @throws {TypeError} If `stream` is a path, a `URL` or a `Blob`, or when a second form is used. `WarcFile`
 * supports both.
 *
 * @example
 * ```js
 * import { createReadStream } from "node:fs";
 * import { readWarc } from "@bitloom/bitloom/io";
 *
 * const stream = createReadStream("crawl.warc.gz");
 * for await (const record of readWarc(stream)) console.log(record.type); // => warcinfo; response
 * ```
 */
export function readWarc(
  stream: ByteStream,
  options: WarcOptions = {},
): WarcIterator<ArchivedRecord> & { pages(): AsyncIterable<WarcPage<ArchivedRecord>> } {
  const settings = toWarcSettings(options);
  return new StreamRecords(claimOnce(stream, "WarcFile"), settings);
}

/** An iterator of records. Before it starts, `pages` can take its stream. */
class StreamRecords extends ItemIterator<ArchivedRecord> {
  readonly #source: SourceClaim;
  readonly #settings: WarcSettings;

  constructor(source: SourceClaim, settings: WarcSettings) {
    super(recordsPass(source.ifUnclaimed, settings));
    this.#source = source;
    this.#settings = settings;
  }

  pages(): AsyncIterable<WarcPage<ArchivedRecord>> {
    return this.adopt(new ItemIterator(pagesPass(this.#source.claim(), this.#settings)));
  }
}
