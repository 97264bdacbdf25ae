import type { Disposes } from "./source/_disposes.ts";

/** How an archive is read. */
export interface WarcOptions {
  /** Gives only the records of these `WARC-Type`s, such as `["response"]`. Skipping a record is cheap. */
  types?: Iterable<string>;
  /**
   * The maximum size in bytes of a block, and of an unpacked payload. The default is 256 MiB, or 8 MiB on an
   * edge worker.
   */
  maxRecordLength?: number;
  /**
   * For a `URL`: how many times in a row a failed download is tried again. It goes on from the byte that
   * was reached. The default is 0.
   */
  retries?: number;
  /** Stops the pass, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each record, and once at the end. */
  onProgress?(progress: WarcProgress): void;
  /**
   * With it, a pass goes on after damage, at the next sound record. It gets one error for each damaged
   * stretch, with a `code` and an `offset`. To end the pass, throw the error.
   *
   * The search for the next record has these limits:
   *
   * - Records that a damaged record quotes are skipped, up to its two line ends. They may be
   *   delivered if those are lost or far from where its length says.
   * - A damaged member may give the records of a packed archive within it, if that archive is over
   *   64 KiB or other bytes follow it.
   * - Junk that ends in a blank line can pass for the end of a cut plain record. The records
   *   between the two are then a part of the reported stretch.
   * - The search does not find a plain record whose header is longer than 32 KiB, or spans two
   *   members.
   * - A stream can go back 16 MiB, and so can a URL without `Accept-Ranges`. A length that is too
   *   large by more loses the records before that, unless it passes the `Content-Length` of the
   *   URL.
   * - The search takes linear time. If false starts have made it read the file four times over, it
   *   skips what they cover.
   */
  onDamage?(error: Error & { code?: string; offset?: number }): void;
}

/** The progress of a pass over an archive. */
export interface WarcProgress {
  /** The bytes taken from the source so far, before any unpacking. */
  bytesRead: number;
  /** The size of the source, if it is known. */
  totalBytes?: number;
  /** The records read so far, of any type. */
  records: number;
}

/**
 * The fields of a WARC or HTTP header, in order and as written. A name matches in any letter case.
 *
 * Each line is read as UTF-8, or as Latin-1 if it is not valid UTF-8. RFC 2047 words are not
 * decoded.
 */
export interface Fields extends Iterable<[string, string]> {
  /** The value of the first field with this name, or `null`. */
  get(name: string): string | null;
  /** The values of all fields with this name. */
  getAll(name: string): string[];
}

/** The start of an HTTP message that a record holds. */
export interface HttpHead {
  /** The status of a response. It is `null` for a request. */
  readonly status: number | null;
  /** The method of a request. It is `null` for a response. */
  readonly method: string | null;
  /** The HTTP headers. */
  readonly headers: Fields;
}

/** One record of an archive. It stays valid after the pass has gone on, or ended. */
export interface WarcRecord {
  /** The `WARC-Type`, such as `"response"`. */
  readonly type: string;
  /** The `WARC-Record-ID`, as written. */
  readonly id: string | null;
  /** The `WARC-Date`, as written. It need not be a valid date. */
  readonly date: string | null;
  /** The `WARC-Target-URI`, without angle brackets. */
  readonly url: string | null;
  /** The byte offset in the stored file. It is `null` inside a gzip member or a zstd frame. */
  readonly offset: number | null;
  /** The `WARC-Truncated` field: why the crawler stored only a part. The record itself is whole. */
  readonly truncated: string | null;
  /** All WARC fields. */
  readonly headers: Fields;
  /**
   * The HTTP status or method, and the headers. It is `null` if the block is not an HTTP message.
   *
   * An interim 1xx response is skipped.
   */
  readonly http: HttpHead | null;
  /**
   * The stored content. Each call gives the same array.
   *
   * @throws {RangeError} If it is longer than `maxRecordLength`.
   */
  block(): Uint8Array<ArrayBuffer>;
  /**
   * The HTTP body, unchunked and unpacked. For a record without HTTP, it is the block. The result may share
   * its memory with the block.
   *
   * It decodes `chunked`, gzip, deflate, brotli and zstd. It first checks that the bytes really
   * have that coding, because many crawlers store a decoded body with its original headers. It
   * ignores the HTTP `Content-Length`, and any bytes after a complete gzip or zstd body.
   *
   * @throws {Error} If the body is damaged.
   * @throws {RangeError} If it is longer than `maxRecordLength`.
   */
  payload(): Promise<Uint8Array<ArrayBuffer>>;
}

/** A record as bitloom has read it from an archive. */
export interface ArchivedRecord extends WarcRecord {
  /** Its size in the stored file, for `at`. It is `null` if it shares a gzip member or a zstd frame. */
  readonly length: number | null;
  /** The version of WARC, such as `"1.0"`. */
  readonly version: string;
}

/** A record to write. It gets its id, date, length and digests from `writeWarc`. */
export interface NewRecord {
  /** The `WARC-Type`, such as `"resource"`. */
  type: string;
  /** The content. A string is stored as UTF-8. */
  block: Uint8Array | string;
  /** The `WARC-Target-URI`. */
  url?: string;
  /** The `WARC-Date`. The default is the time of writing. */
  date?: Date;
  /** More WARC fields, such as `Content-Type`. An id, a date or a digest here replaces the default. */
  headers?: Record<string, string>;
}

/** An HTML or XHTML page of an archive. */
export interface WarcPage<R extends WarcRecord = WarcRecord> {
  /** The address of the page. */
  readonly url: string;
  /** The page in its own encoding. With `damage`, it is the part that could be unpacked. */
  readonly html: Uint8Array<ArrayBuffer>;
  /** The `Content-Type`, for the HTML parser's option of that name. Several are joined by commas. */
  readonly contentType: string | null;
  /** The record that holds the page. */
  readonly record: R;
  /** Why `html` is not the whole page, or `null` if it is. */
  readonly damage: Error | null;
}

/** One pass over an archive. It closes its source at the end, on `break`, on an error and on abort. */
export interface WarcIterator<R extends WarcRecord = WarcRecord>
  extends AsyncIterableIterator<R>, Disposes {
  /** Ends the pass early, and closes the source. It may be called any number of times. */
  close(): Promise<void>;
}
