import { checkInteger, wrongValue } from "../internal/checks.ts";
import { checkResultSize, MAX_ARRAY_LENGTH } from "../internal/limits.ts";
import { ItemIterator } from "./_item_iterator.ts";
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
import { type Shard, shardSource } from "./lines/_shard.ts";
import type { LineOptions, LineSource, TextOptions } from "./options.ts";
import type { Source } from "./source/_source.ts";
import { toSource } from "./source/_to_source.ts";

/**
 * The lines of a plain or compressed source that can be read again and again, after dsiutils'
 * `FileLinesByteArrayIterable`. Every pass opens the source anew, and closes it however it ends.
 *
 * @example
 * ```ts
 * import { FileLines } from "@bitloom/bitloom/io";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = new FileLines(new Blob(["one\r\ntwo\n"])); // or a path, such as "crawl.jsonl.gz"
 * const seen = [];
 * for await (const line of lines.text()) seen.push(line);
 * assertEquals(seen, ["one", "two"]);
 * assertEquals(await lines.size(), 2);
 * ```
 */
export class FileLines implements DecodableLines {
  readonly #given: LineSource;
  #settings: Settings;
  #source: Source;
  #shard: Shard = { index: 0n, count: 1n };
  #size: Promise<number> | undefined;

  /** Opens nothing yet. A string is always a path. `size` is the number of lines, if it is known. */
  constructor(source: LineSource, options: LineOptions & { size?: number } = {}) {
    this.#source = toSource(source, "readLines");
    this.#given = source instanceof URL ? new URL(source) : source;
    this.#settings = toSettings(options);
    if (options.size !== undefined) {
      checkInteger(options.size, "size", 0, Number.MAX_SAFE_INTEGER);
      this.#size = Promise.resolve(options.size);
    }
  }

  /** A new pass, which opens the source at its first `next()`. */
  [Symbol.asyncIterator](): LineIterator {
    return new ItemIterator(linesPass(this.#source, this.#settings));
  }

  /** The lines in arrays, none of them empty, which spares an `await` for each line. */
  batches(): AsyncIterable<Line[]> {
    return { [Symbol.asyncIterator]: () => iterateBatches(this.#source, this.#settings) };
  }

  /** Calls `visit` for each line and allocates nothing for it: the fastest form. */
  scan(visit: LineVisitor): Promise<void> {
    return scanLines(batchPass(this.#source, this.#settings), visit);
  }

  /**
   * The lines as strings: in the encoding that a byte-order mark names, else `encoding`, else UTF-8.
   * Invalid bytes are an error, or become U+FFFD with `{ fatal: false }`.
   */
  text(encoding?: string, options?: TextOptions): AsyncIterable<string> {
    const text = toTextSettings(encoding, options);
    return { [Symbol.asyncIterator]: () => iterateText(this.#source, this.#settings, text) };
  }

  /** The value of each line of JSON Lines. Blank lines are skipped, and a bad one is a `SyntaxError`. */
  json<T = unknown>(): AsyncIterable<T> {
    return { [Symbol.asyncIterator]: () => iterateJson<T>(this.#source, this.#settings) };
  }

  /** The number of lines: the one given, or else that of one scan, which is remembered. */
  size(): Promise<number> {
    return this.#size ??= this.#countLines().catch((error) => {
      this.#size = undefined;
      throw error;
    });
  }

  /** All the lines, in memory at once. */
  async allLines(): Promise<Line[]> {
    const lines: Line[] = [];
    for await (const batch of this.batches()) {
      checkResultSize(lines.length + batch.length, MAX_ARRAY_LENGTH, "an array");
      for (const line of batch) lines.push(line);
    }
    return lines;
  }

  /**
   * The lines that start within part `index` of `count` equal parts of an uncompressed file or `Blob`.
   * The shards `0 .. count - 1`, joined in order, are exactly these lines, and each reads only its part.
   *
   * @param totalBytes Splits only that many bytes, so that tasks agree on a file that grows. A shorter
   * file is an error.
   */
  shard(index: number, count: number, totalBytes?: number): FileLines {
    checkInteger(count, "the number of shards", 1, Number.MAX_SAFE_INTEGER);
    checkInteger(index, "the index of a shard", 0, count - 1);
    const inherited = this.#shard.totalBytes;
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
    part.#shard = {
      index: this.#shard.index * BigInt(count) + BigInt(index),
      count: this.#shard.count * BigInt(count),
      totalBytes: totalBytes ?? inherited,
    };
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
