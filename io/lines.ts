import type { Disposes } from "./source/_disposes.ts";
import type { TextOptions } from "./options.ts";

/** A line without its terminator, undecoded. It stays valid. */
export type Line = Uint8Array<ArrayBuffer>;

/** Receives the line `chunk[start, end)`. The chunk is reused after the call. Return `false` to stop. */
export type LineVisitor = (chunk: Uint8Array<ArrayBuffer>, start: number, end: number) => unknown;

/**
 * Lines that can be read in four forms. Empty input has no lines. A final terminator adds no line.
 *
 * The last line needs no terminator.
 */
export interface Lines extends AsyncIterable<Line> {
  /** The lines in non-empty arrays. This saves an `await` for each line. */
  batches(): AsyncIterable<Line[]>;
  /**
   * Calls `visit` for each line. This is the fastest form, because it allocates nothing for a line.
   *
   * @throws {TypeError} If `visit` returns a promise.
   */
  scan(visit: LineVisitor): Promise<void>;
  /**
   * The lines as strings. A UTF-8 or UTF-16 byte-order mark decides the encoding, and is dropped. Invalid
   * bytes make the pass reject with a `TypeError` that names the line.
   *
   * @param encoding A WHATWG label, used if there is no byte-order mark. The default is UTF-8.
   * @throws {RangeError} If the label is unknown.
   */
  text(encoding?: string): AsyncIterable<string>;
}

/** Lines that can also be read as JSON Lines, or as text with bad bytes. */
export interface DecodableLines extends Lines {
  /** As in {@linkcode Lines}. With `{ fatal: false }`, invalid bytes become U+FFFD. */
  text(encoding?: string, options?: TextOptions): AsyncIterable<string>;
  /**
   * Parses each line as JSON. Blank lines are skipped. The values are not checked against `T`.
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
