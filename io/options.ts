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

/** Bytes that can be read once: a web stream, a Node stream, any async iterable, or a reply. */
export type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Response;

/** A path, a `file:` or fetched URL, a `Blob`, or a function that gives a stream for each pass. */
export type LineSource = string | URL | Blob | (() => ByteStream | Promise<ByteStream>);

/** How `text` decodes. */
export interface TextOptions {
  /** With `false`, invalid bytes become U+FFFD. By default they are an error. */
  fatal?: boolean;
}

/** How far a pass has come. */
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
  /** What ends a line. The default is all three; the longest match wins. */
  terminators?: Iterable<Terminator>;
  /** The most bytes in a line, without its terminator. Past it, a `RangeError`. Default 256 MiB. */
  maxLineLength?: number;
}

/** How a source is unpacked, split and watched. */
export interface LineOptions extends SplitOptions {
  /**
   * `"auto"`, the default, unpacks gzip, and zstd where the runtime can, and refuses the other
   * formats that it recognizes. `"none"` sniffs nothing. A function makes a decompressor for a pass.
   */
  decompress?: "auto" | "none" | CompressionName | (() => Decompressor | NodeDecompressor);
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk, and once at the end. */
  onProgress?(progress: LineProgress): void;
}
