/**
 * Reads lines from plain and compressed files, URLs, Blobs and streams, as bytes, text or JSON. Reads the
 * records and pages of web archives from the same sources, and writes archives.
 *
 * ```js
 * import { FileLines } from "@bitloom/bitloom/io";
 *
 * const lines = new FileLines("lines.txt.gz");
 * for await (const line of lines.text()) console.log(line); // => one; two; three
 * ```
 *
 * @module
 */

export { FileLines } from "./file_lines.ts";
export { LineStream } from "./line_stream.ts";
export type { DecodableLines, Line, LineIterator, Lines, LineVisitor } from "./lines.ts";
export type {
  ByteStream,
  CompressionName,
  Decompressor,
  LineOptions,
  LineProgress,
  LineSource,
  NodeDecompressor,
  SplitOptions,
  Terminator,
  TextOptions,
} from "./options.ts";
export { type ByteOptions, readBytes } from "./read_bytes.ts";
export { readLines } from "./read_lines.ts";
export { splitLines } from "./split_lines.ts";
export { readWarc } from "./read_warc.ts";
export { responseRecord } from "./response_record.ts";
export type {
  ArchivedRecord,
  Fields,
  HttpHead,
  NewRecord,
  WarcIterator,
  WarcOptions,
  WarcPage,
  WarcProgress,
  WarcRecord,
} from "./warc.ts";
export { WarcFile } from "./warc_file.ts";
export { writeWarc } from "./write_warc.ts";
