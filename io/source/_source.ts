/** The HTTP content codings of a reply, in the order in which they were applied. */
export interface ContentCodings {
  readonly names: readonly string[];
  /** Whether `fetch` has left them on the bytes. Most runtimes do not say. */
  readonly state: "packed" | "unpacked" | "unknown";
}

/** Bytes that are being read. */
export interface OpenSource {
  /** A better name than that of the source, such as the URL of a reply. */
  readonly name?: string;
  readonly totalBytes?: number;
  readonly contentCodings?: ContentCodings;
  /** For a URL, the reply that the bytes come from. Its body is in use. */
  readonly reply?: Response;
  /**
   * For a shard: whether it starts further into its file, and the encoding of that file's byte-order mark.
   */
  readonly shardOf?: { readonly midFile: boolean; readonly mark?: string };
  /** The next chunk, or `null` at the end. The next call may reuse the chunk. */
  read(): Promise<Uint8Array | null>;
  /** Goes back to the start of the same bytes, even if their path now names another file. */
  rewind?(): Promise<void>;
  /** Releases the source, also during a `read`. It never fails, and never waits for data. */
  close(): Promise<void>;
}

/** Bytes that can be opened. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  /** Only a source that can wait reads the `signal`, because Node 20 takes 25 µs to make one. */
  open(opening: Pick<AbortController, "signal">): Promise<OpenSource>;
  /** Opens the bytes `[from, to)`. Without `to`, the caller is likely to stop soon. */
  openPart?(from: number, to: number | undefined, signal: AbortSignal): Promise<OpenSource>;
  /** Present if parts can be read at any time, with no side effects. */
  size?(): Promise<number>;
  /** The same source, which a change of the working folder does not affect. */
  anchor?(): Source;
  /** The same source, for one pass. Each part must be of the file that the first part was of. */
  pin?(): Source;
  /** Present if the source holds something open from the start, to release if it is never read. */
  discard?(): Promise<void>;
}

/** Large enough that the trip to the runtime's I/O thread is a small part of a read. */
export const READ_SIZE = 0x100000; // 1 MiB
/** For a part with no known end. Most records of an archive are smaller. */
export const SHORT_READ_SIZE = 0x8000; // 32 KiB
