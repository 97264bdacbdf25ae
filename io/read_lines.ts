import { checkFunction, wrongType } from "../internal/checks.ts";
import { isChunkSource } from "../internal/chunk_reader.ts";
import {
  batchPass,
  iterateBatches,
  iterateText,
  linesPass,
  scanLines,
  toEncoding,
} from "./_forms.ts";
import { ItemIterator } from "./_item_iterator.ts";
import { type Settings, toSettings } from "./_settings.ts";
import { type OpenSource, openStream, type Source } from "./_source.ts";
import type { Line, LineIterator, Lines, LineVisitor } from "./lines.ts";
import type { LineOptions } from "./options.ts";

/**
 * The lines of a stream, plain or compressed. It is good for one pass, in one of the forms of
 * {@linkcode Lines}. When the pass ends early, the stream is cancelled.
 *
 * @example
 * ```ts
 * import { readLines } from "@bitloom/bitloom/io";
 * import { assertEquals } from "@std/assert";
 *
 * const upload = new Blob(["one\ntwo\n"]).stream().pipeThrough(new CompressionStream("gzip"));
 * let bytes = 0;
 * await readLines(upload).scan((_chunk, start, end) => bytes += end - start);
 * assertEquals(bytes, 6);
 * ```
 */
export function readLines(
  stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>,
  options: LineOptions = {},
): Lines & LineIterator {
  if (!isChunkSource(stream)) {
    throw wrongType(stream, "the stream", "a ReadableStream or an async iterable");
  }
  const settings = toSettings(options);
  return new StreamLines(openStream(stream), settings);
}

/** An iterator of lines that can hand its stream to another form instead, before it has started. */
class StreamLines extends ItemIterator<Line> implements Lines {
  readonly #claim: () => Source;
  readonly #settings: Settings;
  #otherForm: { close(): Promise<void> } | undefined;

  constructor(opened: OpenSource, settings: Settings) {
    const name = "the stream";
    const source: Source = { name, open: () => Promise.resolve(opened), discard: opened.close };
    let claimed = false;
    const claim = (): Source => {
      if (claimed) {
        throw new TypeError("Cannot read the stream twice: use FileLines for several passes");
      }
      claimed = true;
      return source;
    };
    super(linesPass({
      name,
      open: (signal) => claim().open(signal),
      discard: async () => claimed ? undefined : await claim().discard!(),
    }, settings));
    this.#claim = claim;
    this.#settings = settings;
  }

  batches(): AsyncIterable<Line[]> {
    return this.#otherForm = iterateBatches(this.#claim(), this.#settings);
  }

  async scan(visit: LineVisitor): Promise<void> {
    checkFunction(visit, "the visitor");
    await scanLines(this.#otherForm = batchPass(this.#claim(), this.#settings), visit);
  }

  text(encoding?: string): AsyncIterable<string> {
    const name = toEncoding(encoding);
    return this.#otherForm = iterateText(this.#claim(), this.#settings, name);
  }

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.#otherForm?.close()]);
  }
}
