import type { Disposes } from "./_disposes.ts";
import type { TextOptions } from "./options.ts";

/** A line without its terminator, undecoded. It stays valid. */
export type Line = Uint8Array<ArrayBuffer>;

/** Gets the line `chunk[start, end)`. The chunk is reused after the call. `false` stops the scan. */
export type LineVisitor = (chunk: Uint8Array<ArrayBuffer>, start: number, end: number) => unknown;

/** Lines, in four forms. Empty input has none, and a final terminator adds none. */
export interface Lines extends AsyncIterable<Line> {
  /** The lines in arrays, none of them empty, which spares an `await` for each line. */
  batches(): AsyncIterable<Line[]>;
  /** Calls `visit` for each line and allocates nothing for it: the fastest form. */
  scan(visit: LineVisitor): Promise<void>;
  /**
   * The lines as strings. A UTF-8 or UTF-16 byte-order mark is honoured and dropped; otherwise the
   * `encoding` is used, UTF-8 by default. Invalid bytes are an error that names the line.
   */
  text(encoding?: string): AsyncIterable<string>;
}

/** Lines that can also be read as JSON Lines, or as text with bad bytes. */
export interface DecodableLines extends Lines {
  /** As in {@linkcode Lines}. With `{ fatal: false }`, invalid bytes become U+FFFD. */
  text(encoding?: string, options?: TextOptions): AsyncIterable<string>;
  /**
   * The value of each line of JSON Lines. Blank lines are skipped. The values are not checked against `T`.
   *
   * @throws {SyntaxError} At a line that is not JSON, after the values before it. It names the line.
   */
  json<T = unknown>(): AsyncIterable<T>;
}

/** One pass over lines. It closes its source at the end, on `break`, on an error and on abort. */
export interface LineIterator extends AsyncIterableIterator<Line>, Disposes {
  /** Ends the pass early, and closes the source. It may be called any number of times. */
  close(): Promise<void>;
}
