import type { ByteStream } from "../io/mod.ts";
import type { Page } from "./page.ts";
import type { Problem, ProblemOptions } from "./problem.ts";

/** A path, an `http` or `https` address, `"-"` for standard input, a `Blob`, a stream or a `Response`. */
export type PageSource = string | URL | Blob | ByteStream;

/** What an input holds. A blank page has no content, and the name of an HTML file. */
export type InputKind = "warc" | "json lines" | "html" | "mhtml" | "har" | "blank page" | "empty";

/** A file, a URL or standard input, from `listInputs`. It is plain data, so it can go to another thread. */
export interface ListedInput {
  /** The path, the URL, or `"-"`. */
  path: string;
  /** What rows and messages call it. A URL is shown without its secrets. */
  name: string;
  /** Whether `path` is a URL. */
  isUrl?: boolean;
  /** Whether it is standard input, a pipe or a device, and so can be read only once. */
  isStream?: boolean;
  /** Whether it is a file in a folder whose name does not show its kind. One of another kind is skipped. */
  isUnasked?: boolean;
  /** Whether it is a hidden file or a backup, and was not named for itself. */
  isPrivate?: boolean;
  /** For a symbolic link, the path of its target. */
  target?: string;
  /** The other paths or URLs that lead to it. */
  aliases?: string[];
  /** For a file, the folder that was named, or else the one that holds it. */
  root?: string;
  /** The stored bytes. It is known only for a regular file. */
  size?: number;
  /** What a large file was when it was listed. All its shards must find that version. */
  version?: object;
}

/** The result of `listInputs`. */
export interface Listing {
  /** Each input once, in order. */
  readonly inputs: ListedInput[];
  /** The paths that cannot be read, and those that were skipped. */
  readonly problems: Problem[];
  /** The number of files that `skipPrivate` has left out. */
  readonly privateFiles: number;
}

/** What `listInputs` leaves out. */
export interface ListOptions {
  /** With `true`, hidden files and backups are left out, as for a result that will be published. */
  skipPrivate?: boolean;
  /** Whether a file is a part of your output, which may lie among the inputs. */
  isOutput?(path: string): boolean;
  /** Whether a file or a folder within a named folder is left out. With it, an empty folder is no problem. */
  skip?(path: string, isFolder: boolean): boolean;
  /** The descriptor of an open output, such as 1 for standard output. */
  outputDescriptor?: number;
}

/** The progress of a pass over a crawl. */
export interface CrawlProgress {
  /** The bytes taken from the inputs so far, before any unpacking. */
  bytesRead: number;
  /** The size of all inputs, if it is known. */
  totalBytes?: number;
  /** The pages so far. */
  pages: number;
}

/** How a crawl is read. */
export interface ReadOptions extends ProblemOptions {
  /** The address of the folder that holds an HTML file. Without it, such a page has a `file:` URL. */
  base?: string | URL;
  /** For a URL: how many times in a row a failed download is tried again. The default is 0. */
  retries?: number;
  /** Stops the pass, which closes the input and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as bytes are read, and once at the end. */
  onProgress?(progress: CrawlProgress): void;
  /** The names of an earlier `select`. A line of JSON with only a URL and these is a page too. */
  selected?: readonly string[];
  /**
   * With `true`, the `html` of a page is valid only until the next page is asked for, and is bytes wherever it can
   * be. That saves a copy of each page.
   */
  reuseMemory?: boolean;
}

/** One of `count` equal byte ranges of an input. */
export interface InputShard {
  /** From 0 to `count - 1`. */
  readonly index: number;
  /** The number of shards. */
  readonly count: number;
  /**
   * Called if this shard reads on to the end of the input. The results of the later shards must then be dropped.
   * Without it, a shard of a plain archive that cannot be sure of its end reports an `"unreadable input"`.
   */
  onReadsRest?(): void;
}

/** How `openInput` reads. */
export interface OpenOptions extends ReadOptions {
  /** Reads only a part. An archive and plain JSON Lines in a file or a `Blob` can be split. The first shard has all of any other input. */
  shard?: InputShard;
  /** The retries of a download whose server answers 429 or 503. `onLongWait` is called when they pass `retries`. */
  whenBusy?: { readonly retries: number; onLongWait(error: Error): void };
  /** Called if a wrong checksum shows that the last `count` pages may be wrong. */
  onRefuted?(count: number): void;
}

/** What a list of records shows of one. */
export interface RecordSummary {
  /** The byte offset in the archive. */
  readonly offset: number | null;
  /** The `WARC-Type`. A page that is not in an archive is a `"resource"`. */
  readonly type: string;
  /** The address of its target. */
  readonly url: string | null;
  /** The HTTP status of a response. */
  readonly status: number | null;
  /** The `Content-Type` of a response. */
  readonly contentType: string | null;
}

/** A line of JSON Lines that holds an object. */
export interface JsonLine {
  /** The line as it is stored, in UTF-8 and without its end. It is valid until the next line is asked for. */
  readonly bytes: Uint8Array;
  /** What `JSON.parse` makes of it. */
  readonly value: Record<string, unknown>;
}

/** One input, open. Loop over `pages()`, `records()` or `jsonLines()` once, and then close it. */
export interface OpenInput {
  /** The address of the input, if it turns out to be an HTML page. */
  readonly url: string;
  /** The stored size, if it is known. */
  readonly totalBytes: number | undefined;
  /** The headers of the reply, for a URL or a `Response`. */
  readonly headers: Headers | undefined;
  /** Whether it is a download in which a lost connection would look like the end. */
  readonly mayBeCut: boolean;
  /** The lines of JSON that have been read so far. */
  readonly lines: number;
  /** The revisit records that have been passed so far. They have no pages. */
  readonly revisits: number;
  /**
   * Reads the first bytes. `isMisnamed` says that the name is that of a crawl, and the content is something else. A
   * later shard of an input that cannot be split is `"empty"`.
   *
   * @throws {Problem} If the input is of no known kind.
   */
  identify(): Promise<{ kind: InputKind; isMisnamed: boolean }>;
  /** The pages. A problem that ends the input is thrown, also with `onProblem`. */
  pages(): AsyncIterable<Page>;
  /** The records, of any type. */
  records(): AsyncIterable<RecordSummary>;
  /** The lines of JSON Lines, whether they hold pages or not. It throws a `Problem` for another kind of input. */
  jsonLines(): AsyncIterable<JsonLine>;
  /** Releases the file or the connection. It never fails. */
  close(): Promise<void>;
}
