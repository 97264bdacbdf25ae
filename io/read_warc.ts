import { ItemIterator } from "./_item_iterator.ts";
import type { ByteStream } from "./options.ts";
import { claimOnce, type SourceClaim } from "./source/_to_source.ts";
import type { WarcIterator, WarcOptions, WarcPage, WarcRecord } from "./warc.ts";
import { pagesPass, recordsPass } from "./warc/_forms.ts";
import { toWarcSettings, type WarcSettings } from "./warc/_settings.ts";

/**
 * The records of a web archive in a stream or a `Response`. They can be read once, either as records or
 * by `pages()`. When the pass ends early, the stream is cancelled.
 *
 * @example
 * ```ts
 * import { readWarc } from "@bitloom/bitloom/io";
 *
 * const reply = new Response("WARC/1.1\r\nWARC-Type: warcinfo\r\nContent-Length: 0\r\n\r\n\r\n\r\n");
 * for await (const record of readWarc(reply)) console.log(record.offset, record.type); // 0 warcinfo
 * ```
 */
export function readWarc(
  stream: ByteStream,
  options: WarcOptions = {},
): WarcIterator & { pages(): AsyncIterable<WarcPage> } {
  const settings = toWarcSettings(options);
  return new StreamRecords(claimOnce(stream, "WarcFile"), settings);
}

/** An iterator of records that can hand its stream to `pages` instead, before it has started. */
class StreamRecords extends ItemIterator<WarcRecord> {
  readonly #source: SourceClaim;
  readonly #settings: WarcSettings;
  #pages: ItemIterator<WarcPage> | undefined;

  constructor(source: SourceClaim, settings: WarcSettings) {
    super(recordsPass(source.ifUnclaimed, settings));
    this.#source = source;
    this.#settings = settings;
  }

  pages(): AsyncIterable<WarcPage> {
    return this.#pages = new ItemIterator(pagesPass(this.#source.claim(), this.#settings));
  }

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.#pages?.close()]);
  }
}
