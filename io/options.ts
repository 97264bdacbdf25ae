/** A sequence of bytes that ends a line. */
export type Terminator = "CR" | "LF" | "CRLF";

/** A compression format that can be asked for by name. */
export type CompressionName = "gzip" | "deflate" | "deflate-raw" | "brotli" | "zstd";

/** A pair of streams that unpacks bytes, such as a `DecompressionStream`. */
export interface Decompressor {
  /** Takes the packed bytes. */
  readonly writable: WritableStream<Uint8Array<ArrayBuffer>>;
  /** Gives the unpacked bytes. */
  readonly readable: ReadableStream<Uint8Array>;
}

/** A Node stream that unpacks bytes, such as `zlib.createBrotliDecompress()`. */
export interface NodeDecompressor {
  /** Takes the packed bytes. */
  write(chunk: Uint8Array, done: () => void): unknown;
  /** Gives the unpacked bytes. */
  read(): unknown;
}

/** Bytes that can be read once: a web stream, a Node stream, any async iterable, or a `Response`. */
export type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Response;

/** A path, a `file:` or fetched URL, a `Blob`, or a function that gives a stream for each pass. */
export type LineSource = string | URL | Blob | (() => ByteStream | Promise<ByteStream>);

/** How `text` decodes. */
export interface TextOptions {
  /** With `false`, invalid bytes become U+FFFD. By default they are an error. */
  fatal?: boolean;
}

/** The progress of a pass. */
export interface LineProgress {
  /** The bytes taken from the source so far, before any unpacking. */
  bytesRead: number;
  /** The size of the source, if it is known. */
  totalBytes?: number;
  /** The lines found so far. */
  lines: number;
}

/** How bytes are split into lines. */
export interface SplitOptions {
  /** The sequences that end a line. The default is all three. The longest match wins. */
  terminators?: Iterable<Terminator>;
  /**
   * The maximum length of a line in bytes, without its terminator. A longer line gives a `RangeError`. The
   * default is 256 MiB. `Infinity` removes the limit.
   */
  maxLineLength?: number;
}

/** Options for unpacking, splitting, aborting and progress. */
export interface LineOptions extends SplitOptions {
  /**
   * The default is `"auto"`. It unpacks gzip, and zstd if the runtime can. It refuses the other compression
   * formats that it recognizes. `"none"` turns detection off. A function must return a new decompressor for
   * each pass.
   */
  decompress?: "auto" | "none" | CompressionName | (() => Decompressor | NodeDecompressor);
  /**
   * For a `URL`: how many times in a row a failed download is tried again. It goes on from the byte that
   * was reached. The default is 0.
   */
  retries?: number;
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk, and once at the end. */
  onProgress?(progress: LineProgress): void;
}
