import { checkTypedArray } from "../internal/checks.ts";
import { ignore } from "../internal/chunk_reader.ts";
import { Transform } from "./_transform.ts";
import { toSplitSettings } from "./lines/_settings.ts";
import { copyLines, Splitter } from "./lines/_splitter.ts";
import type { Line } from "./lines.ts";
import type { SplitOptions } from "./options.ts";

const LINES_AT_ONCE = 256;

/**
 * A transform stream from bytes to lines, for `pipeThrough`. It does not detect or unpack compression. It
 * is much slower than `readLines`, because a web stream has a high cost for each line.
 *
 * @example
 * ```js
 * import { LineStream } from "@bitloom/bitloom/io";
 *
 * const stream = new Blob(["one\r\n", "two\n"]).stream().pipeThrough(new LineStream());
 * const decoder = new TextDecoder();
 * for await (const line of stream) console.log(decoder.decode(line)); // => one; two
 * ```
 */
export class LineStream extends Transform<Uint8Array, Line> {
  /** Makes a stream that splits as `options` say. */
  constructor(options: SplitOptions = {}) {
    const splitter = new Splitter(toSplitSettings(options), "the stream");
    super({
      transform(chunk, controller) {
        checkTypedArray(chunk, "a chunk", "Uint8Array");
        // The writer may reuse its chunk before this one has been split.
        controller.enqueue(new Uint8Array(chunk));
      },
    });
    Object.defineProperty(this, "readable", { value: splitOnDemand(this.readable, splitter) });
  }
}

/**
 * A transform would have to queue all the lines of a chunk at once. That takes quadratic time on Node,
 * and an error would drop the lines before it.
 */
function splitOnDemand(
  bytes: ReadableStream<Uint8Array>,
  splitter: Splitter,
): ReadableStream<Line> {
  const reader = bytes.getReader();
  async function* groups(): AsyncGenerator<Line[], void> {
    for (let ended = false; !ended;) {
      const { done, value } = await reader.read();
      ended = done;
      for (const batch of done ? splitter.finish() : splitter.split(value)) {
        const lines = copyLines(batch);
        for (let i = 0; i < lines.length; i += LINES_AT_ONCE) {
          yield lines.slice(i, i + LINES_AT_ONCE);
        }
      }
    }
  }
  const source = groups();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await source.next().catch((error) => {
        reader.cancel(error).catch(ignore);
        throw error;
      });
      if (done) controller.close();
      else for (const line of value) controller.enqueue(line);
    },
    cancel: (reason) => reader.cancel(reason),
  }, { highWaterMark: 0 });
}
