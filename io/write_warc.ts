import { checkFlag, checkOptions } from "../internal/checks.ts";
import { checkItems, pullStream } from "../internal/pull_stream.ts";
import type { NewRecord, WarcRecord } from "./warc.ts";
import { serialize } from "./warc/_serialize.ts";

/**
 * Writes records as a web archive. It takes the next record only when the stream is read, so memory use
 * does not grow. A record that was read is copied with its version, fields and block. A new record is
 * WARC 1.1, and gets its id, date, length and SHA-1 digests.
 *
 * An error of `records` errors the stream. So does a `TypeError` for a new record that WARC 1.1
 * forbids, such as a `response` without a URL.
 *
 * The whole records before an error are still delivered.
 *
 * @param options By default, each record is one gzip member. `gzip: false` writes a plain archive.
 *
 * @example
 * ```js
 * import { readWarc, writeWarc } from "@bitloom/bitloom/io";
 *
 * const stream = writeWarc([{ type: "resource", url: "http://a.example/", block: "Hello" }]);
 * for await (const record of readWarc(stream)) console.log(record.version); // => 1.1
 * ```
 */
export function writeWarc(
  records: Iterable<WarcRecord | NewRecord> | AsyncIterable<WarcRecord | NewRecord>,
  options: { gzip?: boolean } = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  checkOptions(options);
  const { gzip = true } = options;
  checkFlag(gzip, "gzip");
  checkItems(records, "the records");
  return pullStream((async function* (): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
    for await (const record of records) {
      const bytes = await serialize(record);
      yield gzip ? await toMember(bytes) : bytes;
    }
  })());
}

async function toMember(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const { writable, readable } = new CompressionStream("gzip");
  const writer = writable.getWriter();
  const [member] = await Promise.all([
    new Response(readable).arrayBuffer(),
    writer.write(bytes),
    writer.close(),
  ]);
  return new Uint8Array(member);
}
