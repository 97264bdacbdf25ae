import { checkFunction } from "../internal/checks.ts";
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
import type { ByteStream, LineOptions, TextOptions } from "./options.ts";
import type { Source } from "./source/_source.ts";
import { claimOnce, type SourceClaim } from "./source/_to_source.ts";

/**
 * The lines of a stream or a `Response`, plain or compressed. They can be read once, in one of the forms of
 * {@linkcode DecodableLines}. When the pass ends early, the stream is cancelled.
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
  stream: ByteStream,
  options: LineOptions = {},
): DecodableLines & LineIterator {
  const settings = toSettings(options);
  return new StreamLines(claimOnce(stream, "FileLines"), settings);
}

/** An iterator of lines that can hand its stream to another form instead, before it has started. */
class StreamLines extends ItemIterator<Line> implements DecodableLines {
  readonly #claim: () => Source;
  readonly #settings: Settings;
  #otherForm: { close(): Promise<void> } | undefined;

  constructor({ claim, ifUnclaimed }: SourceClaim, settings: Settings) {
    super(linesPass(ifUnclaimed, settings));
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

  text(encoding?: string, options?: TextOptions): AsyncIterable<string> {
    const text = toTextSettings(encoding, options);
    return this.#otherForm = iterateText(this.#claim(), this.#settings, text);
  }

  json<T>(): AsyncIterable<T> {
    return this.#otherForm = iterateJson<T>(this.#claim(), this.#settings);
  }

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.#otherForm?.close()]);
  }
}
