import { checkOptions, checkSignal, wrongValue } from "../internal/checks.ts";

import { checkLimit } from "./source/_option_checks.ts";

import type { LineSource } from "./options.ts";
import { toSource } from "./source/_to_source.ts";
import { iterateBytes } from "./unpack/_unpack_reading.ts";

/** How {@linkcode readBytes} reads. */
export interface ByteOptions {
  /** `"auto"`, the default, unpacks gzip and zstd. `"none"` gives the bytes as they are stored. */
  decompress?: "auto" | "none";
  /**
   * For a `URL`: how many times in a row a failed download is tried again. It goes on from the byte that
   * was reached. The default is 0.
   */
  retries?: number;
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Reads the bytes of a source in chunks, and unpacks gzip and zstd. Other formats are not unpacked. Each
 * chunk is a new array. The source is closed at the end, on `break` and on an error.
 *
 * @param source A string is always a path. To fetch, pass a `URL`.
 * @throws {Error} During the pass, if the source cannot be read or unpacked.
 *
 * @example
 * ```js
 * import { readBytes } from "@bitloom/bitloom/io";
 *
 * for await (const chunk of readBytes("lines.txt.gz")) console.log(chunk.length); // => 14
 * ```
 */
export function readBytes(
  source: LineSource,
  options: ByteOptions = {},
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  checkOptions(options);
  const { decompress = "auto", retries = 0, signal } = options;
  if (decompress !== "auto" && decompress !== "none") {
    throw wrongValue(decompress, "decompress", '"auto" or "none"');
  }
  checkLimit(retries, "retries");
  checkSignal(signal);
  return iterateBytes(toSource(source, "for await", retries), decompress === "auto", signal);
}
