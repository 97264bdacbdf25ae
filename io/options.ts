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

/**
 * A path, a `file:` or fetched URL, a `Blob`, or a function that gives a stream for each pass.
 *
 * A response that is not 2xx throws an error with its `status`. So does a reply to a `URL` that
 * does not hold the file, such as a 202 or an unrequested 206. If your own `fetch` has decompressed
 * the body, it is not decompressed again, even if you set `decompress`.
 */
export type LineSource = string | URL | Blob | (() => ByteStream | Promise<ByteStream>);

/**
 * How `text` decodes.
 *
 * bitloom corrects the faults of the runtimes' `TextDecoder`, listed below. For these encodings it
 * uses its own decoder, with a table that it reads from the runtime at first use and then corrects.
 * The tests compare every code on each runtime with Deno's decoder.
 *
 * - Node: EUC-KR lacks the Windows extension.
 * - Node: Big5 lacks kana, Cyrillic and some symbols.
 * - Node: multi-byte decoders mishandle invalid bytes, and can throw in a stream.
 * - Node 20: windows-1252 is read as Latin-1, and GBK is not read as gb18030.
 * - Node 20: ISO-8859-16 and x-user-defined are missing.
 * - Node 20: a few codes are wrong in IBM866, KOI8-U, and windows-874, -1253 and -1255.
 * - Deno 2.2: gb18030 gives private-use characters for some codes.
 * - workerd: some codes of gb18030 and Shift_JIS are wrong.
 * - workerd: Big5, EUC-JP and Shift_JIS mishandle invalid bytes.
 * - Chromium: EUC-JP misreads the character after a truncated three-byte code.
 */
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
  /**
   * The sequences that end a line. The default is all three. The longest match wins.
   *
   * With no terminators, the whole input is one line.
   */
  terminators?: Iterable<Terminator>;
  /**
   * The maximum length of a line in bytes, without its terminator. A longer line gives a `RangeError`. The
   * default is 256 MiB, or 8 MiB on an edge worker. `Infinity` removes the limit.
   */
  maxLineLength?: number;
}

/** Options for unpacking, splitting, aborting and progress. */
export interface LineOptions extends SplitOptions {
  /**
   * The default is `"auto"`. It unpacks gzip, and zstd if the runtime can. It refuses the other compression
   * formats that it recognizes. `"none"` turns detection off. A function must return a new decompressor for
   * each pass.
   *
   * - `"auto"` checks the format's whole signature in the first bytes, and ignores the file name.
   *   Its error names a format that it refuses. To read a `.tar.gz` as lines anyway, pass `"gzip"`.
   * - Gzip may have many members, as from bgzip or `cat`. Zero padding may follow any member.
   * - Zstd may have a window of up to 2 GiB, as from `--long=31`. On an edge worker, the limit is
   *   32 MiB.
   * - An example of a function is `() => new DecompressionStream("deflate")`.
   *
   * bitloom has its own gzip decoder. `DecompressionStream` reads only one member. `node:zlib` does
   * not report where a member ends, and drops the output just before damaged data. Each open gzip
   * stream has a Wasm kernel with 448 KiB of memory. Up to four are kept for reuse.
   */
  decompress?: "auto" | "none" | CompressionName | (() => Decompressor | NodeDecompressor);
  /**
   * For a `URL`: how many times in a row a failed download is tried again. It goes on from the byte that
   * was reached. The default is 0.
   *
   * - The first wait is a quarter of a second. Each later one is twice as long, up to a minute,
   *   plus jitter. The allowed silence grows too.
   * - `Retry-After` is obeyed. A wait of over ten minutes is an error at once.
   * - The download goes on from the byte that was reached, by `Range` and `If-Range`. If the server
   *   cannot resume, bitloom skips the bytes that it has delivered. Without a strong `ETag` or a
   *   settled `Last-Modified`, it compares a hash of them.
   * - A range without the file's `ETag` or date costs one more request, which checks the version.
   * - A file that has changed is an error. Two versions are never joined.
   */
  retries?: number;
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk, and once at the end. */
  onProgress?(progress: LineProgress): void;
}
