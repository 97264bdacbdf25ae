import { checkTypedArray } from "../internal/checks.ts";
import { toSplitSettings } from "./_settings.ts";
import { type Batch, copyLines, Splitter } from "./_splitter.ts";
import type { Line } from "./lines.ts";
import type { SplitOptions } from "./options.ts";

/**
 * A transform from bytes to lines, for a chain of `pipeThrough`. It unpacks and sniffs nothing. A web
 * stream costs far more for each line than `readLines` does.
 *
 * @example
 * ```ts
 * import { LineStream } from "@bitloom/bitloom/io";
 * import { assertEquals } from "@std/assert";
 * import { toText } from "@std/streams";
 *
 * const lines = new Blob(["one\r\n", "two\n"]).stream().pipeThrough(new LineStream());
 * assertEquals(await toText(lines), "onetwo");
 * ```
 */
export class LineStream extends TransformStream<Uint8Array, Line> {
  /** Makes a stream that splits as `options` say. */
  constructor(options: SplitOptions = {}) {
    const splitter = new Splitter(toSplitSettings(options), "the stream");
    super({
      transform(chunk, controller) {
        checkTypedArray(chunk, "a chunk", "Uint8Array");
        enqueue(splitter.split(chunk), controller);
      },
      flush: (controller) => enqueue(splitter.finish(), controller),
    });
  }
}

function enqueue(
  batches: Iterable<Batch>,
  controller: TransformStreamDefaultController<Line>,
): void {
  for (const batch of batches) for (const line of copyLines(batch)) controller.enqueue(line);
}
