/**
 * The lines of plain and compressed files, URLs, Blobs and streams, as bytes or as text.
 *
 * ```ts
 * import { FileLines } from "@bitloom/bitloom/io";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await new FileLines(new Blob(["one\ntwo\r\nthree"])).size(), 3);
 * ```
 *
 * @module
 */

export { FileLines } from "./file_lines.ts";
export { LineStream } from "./line_stream.ts";
export type { Line, LineIterator, Lines, LineVisitor } from "./lines.ts";
export type {
  CompressionName,
  Decompressor,
  LineOptions,
  LineProgress,
  LineSource,
  SplitOptions,
  Terminator,
} from "./options.ts";
export { readLines } from "./read_lines.ts";
export { splitLines } from "./split_lines.ts";
