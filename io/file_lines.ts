import { checkInteger, wrongValue } from "../internal/checks.ts";
import { checkResultSize, MAX_ARRAY_LENGTH } from "../internal/limits.ts";
import { ItemIterator } from "./source/_item_iterator.ts";
import type { DecodableLines, Line, LineIterator, LineVisitor } from "./lines.ts";
import {
  batchPass,
  iterateBatches,
  iterateJson,
  iterateText,
  linesPass,
  scanLines,
  toTextSettings,
} from "./lines/_forms.ts";
import { type Settings, toSettings } from "./lines/_settings.ts";
import { shardSource } from "./lines/_shard.ts";
import type { LineOptions, LineSource, TextOptions } from "./options.ts";
import { type Shard, splitShard, WHOLE } from "./source/_shard.ts";
import type { Source } from "./source/_source.ts";
import { toSource } from "./source/_to_source.ts";

/**
 * The lines of a plain or compressed source that can be read many times. It follows dsiutils'
 * `FileLinesByteArrayIterable`. Each pass (one loop over the lines) opens the source, and always closes it.
 *
 * A pass rejects with an `Error` if the source cannot be read or unpacked. The error keeps the `code` of
 * its cause, such as `"ENOENT"`. A line longer than `maxLineLength` gives a `RangeError`.
 *
 * A path may also be a named pipe or `/dev/stdin`. An idle pipe does not block other reads. The
 * process can exit after a `break` or an abort. A second pass over a pipe is an error, and `size()`
 * counts as a pass. Make a new `FileLines` for the next writer of a named pipe.
 *
 * On Node and Bun, `FileLines` uses zlib's threads to decompress a large file ahead. It does not do
 * so in a worker or on a single core. If the file is damaged, bitloom's decoder reads it again, so
 * the results are the same. WARC files always use bitloom's decoder, which is faster for them on
 * Node.
 *
 * @example
 * ```js
 * import { FileLines } from "@bitloom/bitloom/io";
 *
 * const lines = new FileLines("lines.txt.gz");
 * for await (const line of lines.text()) console.log(line); // => one; two; three
 * console.log(await lines.size()); // => 3
 * ```
 */
export class FileLines implements DecodableLines {
  readonly #given: LineSource;
  #settings: Settings;
  #source: Source;
  #shard: Shard = WHOLE;
  #size: Promise<number> | undefined;

  /**
   * Checks the arguments. It does not open the source.
   *
   * @param source A string is always a path. To fetch, pass a `URL`.
   * @param options `size` is the number of lines, if you know it. {@linkcode size} then reads nothing.
   * @throws {TypeError} If `source` is a stream or a `Response`. Use `readLines` for those.
   */
  constructor(source: LineSource, options: LineOptions & { size?: number } = {}) {
    this.#settings = toSettings(options);
    this.#source = toSource(source, "readLines", this.#settings.retries);
    this.#given = source instanceof URL ? new URL(source) : source;
    if (options.size !== undefined) {
      checkInteger(options.size, "size", 0, Number.MAX_SAFE_INTEGER);
      this.#size = Promise.resolve(options.size);
    }
  }

  /** A new pass, which opens the source at its first `next()`. */
  [Symbol.asyncIterator](): LineIterator {
    return new ItemIterator(linesPass(this.#source, this.#settings));
  }

  /** The lines in non-empty arrays. This saves an `await` for each line. */
  batches(): AsyncIterable<Line[]> {
    return { [Symbol.asyncIterator]: () => iterateBatches(this.#source, this.#settings) };
  }

  /**
   * Calls `visit` for each line. This is the fastest form, because it allocates nothing for a line.
   *
   * @throws {TypeError} If `visit` returns a promise.
   */
  scan(visit: LineVisitor): Promise<void> {
    return scanLines(batchPass(this.#source, this.#settings), visit);
  }

  /**
   * The lines as strings. A byte-order mark decides the encoding, if there is one. Invalid bytes make the
   * pass reject with a `TypeError`. With `{ fatal: false }`, they become U+FFFD.
   *
   * @param encoding A WHATWG label, used if there is no byte-order mark. The default is UTF-8.
   * @throws {RangeError} If the label is unknown.
   */
  text(encoding?: string, options?: TextOptions): AsyncIterable<string> {
    const text = toTextSettings(encoding, options);
    return { [Symbol.asyncIterator]: () => iterateText(this.#source, this.#settings, text) };
  }

  /**
   * Parses each line as JSON. Blank lines are skipped. The values are not checked against `T`.
   *
   * @throws {SyntaxError} During the pass, at a line that is not JSON.
   */
  json<T = unknown>(): AsyncIterable<T> {
    return { [Symbol.asyncIterator]: () => iterateJson<T>(this.#source, this.#settings) };
  }

  /** The number of lines. Without the `size` option, the first call counts them, and the result is cached. */
  size(): Promise<number> {
    return this.#size ??= this.#countLines().catch((error) => {
      this.#size = undefined;
      throw error;
    });
  }

  /**
   * All the lines, in memory at once.
   *
   * @throws {RangeError} If there are more than 100 million lines.
   */
  async allLines(): Promise<Line[]> {
    const lines: Line[] = [];
    for await (const batch of this.batches()) {
      checkResultSize(lines.length + batch.length, MAX_ARRAY_LENGTH, "an array");
      for (const line of batch) lines.push(line);
    }
    return lines;
  }

  /**
   * Splits an uncompressed file or `Blob` into `count` equal byte ranges, and returns the lines that start
   * in one of them. Each line belongs to exactly one shard. A shard reads only its own part.
   *
   * Line numbers in errors count from the start of the shard.
   *
   * A non-empty file that reports a size of 0, as under `/proc`, is an error.
   *
   * @param index From 0 to `count - 1`.
   * @param totalBytes Splits only this many bytes, so that tasks agree on a file that grows. A shorter file
   * is an error.
   * @throws {TypeError} If the source is a fetched URL or a function, or `decompress` is not `"auto"` or
   * `"none"`.
   */
  shard(index: number, count: number, totalBytes?: number): FileLines {
    const shard = splitShard(this.#shard, index, count);
    const inherited = shard.totalBytes;
    if (totalBytes !== undefined) {
      checkInteger(totalBytes, "totalBytes", 0, Number.MAX_SAFE_INTEGER);
      if (inherited !== undefined && totalBytes !== inherited) {
        throw wrongValue(totalBytes, "totalBytes", `${inherited}, as in the shard that is split`);
      }
    }
    const part = new FileLines(this.#given);
    const { decompress } = this.#settings;
    if (part.#source.size === undefined || (decompress !== "auto" && decompress !== "none")) {
      throw new TypeError(
        `Cannot shard ${this.#source.name}: it must be an uncompressed file or Blob`,
      );
    }
    part.#settings = this.#settings;
    part.#shard = { ...shard, totalBytes: totalBytes ?? inherited };
    part.#source = shardSource(part.#source, part.#shard, this.#settings);
    return part;
  }

  async #countLines(): Promise<number> {
    const pass = batchPass(this.#source, this.#settings);
    let count = 0;
    for (let batch; (batch = await pass.next()) !== undefined;) count += batch.bounds.length / 2;
    return count;
  }
}
