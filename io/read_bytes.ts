import { checkOptions, checkSignal, wrongValue } from "../internal/checks.ts";
import { ItemIterator } from "./_item_iterator.ts";
import { Pass, type Reading } from "./_pass.ts";
import type { LineSource } from "./options.ts";
import { toSource } from "./source/_to_source.ts";
import { addFormat, sniff, undoContentCodings, UNPACK_FIRST } from "./unpack/_unpack_reading.ts";

/** How {@linkcode readBytes} reads. */
export interface ByteOptions {
  /** `"auto"`, the default, unpacks gzip and zstd. `"none"` gives the bytes as they are stored. */
  decompress?: "auto" | "none";
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Reads the bytes of a source in chunks, and unpacks gzip and zstd. Any other format comes as it is
 * stored. Each chunk is a new array. The source is closed at the end, on `break` and on an error.
 *
 * @example
 * ```ts
 * import { readBytes } from "@bitloom/bitloom/io";
 *
 * const page = new Blob(["<title>Hello</title>"]); // or "page.html.gz"
 * for await (const chunk of readBytes(page)) console.log(chunk.length); // 20
 * ```
 */
export function readBytes(
  source: LineSource,
  options: ByteOptions = {},
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  checkOptions(options);
  const { decompress = "auto", signal } = options;
  if (decompress !== "auto" && decompress !== "none") {
    throw wrongValue(decompress, "decompress", '"auto" or "none"');
  }
  checkSignal(signal);
  const read = (reading: Reading): AsyncGenerator<Uint8Array<ArrayBuffer>[], void> =>
    readChunks(reading, decompress === "auto");
  return new ItemIterator(new Pass(toSource(source, "for await"), signal, read));
}

async function* readChunks(
  reading: Reading,
  unpacks: boolean,
): AsyncGenerator<Uint8Array<ArrayBuffer>[], void> {
  let input = await undoContentCodings(reading, UNPACK_FIRST);
  const format = unpacks ? await sniff(input) : undefined;
  if (format === "gzip" || format === "zstd") {
    input = addFormat(reading, input, format, UNPACK_FIRST);
  }
  for await (const chunk of input.pieces(Infinity)) yield [new Uint8Array(chunk)];
}
