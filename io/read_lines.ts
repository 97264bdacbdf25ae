import { checkFunction } from "../internal/checks.ts";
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
import type { ByteStream, LineOptions, TextOptions } from "./options.ts";
import type { Source } from "./source/_source.ts";
import { claimOnce, type SourceClaim } from "./source/_to_source.ts";

/**
 * Reads the lines of a stream or a `Response`, plain or compressed. Use one of the forms of
 * {@linkcode DecodableLines}, once. When the pass ends early, the stream is cancelled.
 *
 * If `for await` has read the result as bytes, a second such loop gives no lines and no error.
 *
 * @throws {TypeError} If `stream` is a path, a `URL` or a `Blob`, or when a second form is used.
 * `FileLines` supports both.
 *
 * @example
 * ```js
 * import { readLines } from "@bitloom/bitloom/io";
 *
 * const upload = new Blob(["one\ntwo\n"]).stream().pipeThrough(new CompressionStream("gzip"));
 * for await (const line of readLines(upload).text()) console.log(line); // => one; two
 * ```
 */
export function readLines(
  stream: ByteStream,
  options: LineOptions = {},
): DecodableLines & LineIterator {
  const settings = toSettings(options);
  return new StreamLines(claimOnce(stream, "FileLines"), settings);
}

/** An iterator of lines. Before it starts, another form such as `text` can take its stream. */
class StreamLines extends ItemIterator<Line> implements DecodableLines {
  readonly #claim: () => Source;
  readonly #settings: Settings;

  constructor({ claim, ifUnclaimed }: SourceClaim, settings: Settings) {
    super(linesPass(ifUnclaimed, settings));
    this.#claim = claim;
    this.#settings = settings;
  }

  batches(): AsyncIterable<Line[]> {
    return this.adopt(iterateBatches(this.#claim(), this.#settings));
  }

  async scan(visit: LineVisitor): Promise<void> {
    checkFunction(visit, "the visitor");
    await scanLines(this.adopt(batchPass(this.#claim(), this.#settings)), visit);
  }

  text(encoding?: string, options?: TextOptions): AsyncIterable<string> {
    const text = toTextSettings(encoding, options);
    return this.adopt(iterateText(this.#claim(), this.#settings, text));
  }

  json<T>(): AsyncIterable<T> {
    return this.adopt(iterateJson<T>(this.#claim(), this.#settings));
  }
}
