import { NO_BYTES } from "../../internal/bytes.ts";
import { readError } from "../../internal/read_errors.ts";
import type { Chunks } from "./_input.ts";
import {
  extentOf,
  isOtherVersion,
  PARTIAL_CONTENT,
  RANGE_NOT_SATISFIABLE,
} from "./_reply_facts.ts";
import type { OpenSource, Source } from "./_source.ts";

/** Enough to tell the format of a file. */
const HEAD_SIZE = 0x1000; // 4 KiB
/** A read with no known end takes steps from this size on. Each is a quarter of all before it. */
const FIRST_STEP = 0x4000; // 16 KiB
const MOST_REMEMBERED = 0x400000; // 4 MiB
const CHANGED = "the file has changed while it was being read";

/** The byte ranges of a file, a Blob or a URL. A file that shrinks or changes is an error. */
export class Parts {
  readonly name: string;
  /** These two are known after `open`. */
  size = 0;
  head: Uint8Array = NO_BYTES;
  bytesRead = 0;
  readonly #source: Source;
  #isClosed = false;
  /** Each request has its own, because workerd refuses one that an earlier request of the worker has made. */
  readonly #opening = new Set<AbortController>();
  readonly #opened = new Set<OpenSource>();
  #firstReply: Response | undefined;
  /** Small parts that are likely to be asked for again. */
  readonly #remembered: { from: number; bytes: Uint8Array }[] = [];
  #rememberedSize = 0;

  /** `source` must have `openPart`. The parts must be of the same version as `earlierReply`. */
  constructor(source: Source, earlierReply?: Response) {
    this.#source = source.anchor?.() ?? source;
    this.#firstReply = earlierReply;
    this.name = source.name;
  }

  /** For a URL, once a request has been answered. */
  get firstReply(): Response | undefined {
    return this.#firstReply;
  }

  async open(): Promise<this> {
    this.size = await this.#source.size?.() ?? NaN;
    try {
      this.head = await this.bytes(0, HEAD_SIZE);
    } catch (error) {
      // Only an empty file has no first byte.
      if (!isPastEnd(error) || this.#firstReply !== undefined) throw error;
      this.size = 0;
    }
    this.#remember(0, this.head);
    return this;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const request of this.#opening) request.abort();
    await Promise.all([...this.#opened].map((opened) => opened.close()));
  }

  /** The bytes `[from, to)` in a new array. They stop at the end of the file. */
  async bytes(from: number, to: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, this.#clamp(to) - from));
    let size = 0;
    for await (const chunk of this.chunks(from, to)) {
      bytes.set(chunk, size);
      size += chunk.length;
    }
    return bytes.subarray(0, size);
  }

  /** The bytes `[from, to)`, by one request. */
  async *chunks(from: number, to: number): Chunks {
    for (let known; from < to && (known = this.#recall(from, to)) !== undefined;) {
      from += known.length;
      yield known;
    }
    if (from >= (to = this.#clamp(to))) return;
    const opened = await this.#openPart(from, to);
    this.#opened.add(opened);
    try {
      if (opened.reply !== undefined) this.#checkReply(opened.reply, from, to);
      to = this.#clamp(to);
      // The end is read too, so that the connection can be used again.
      for (let chunk; !this.#isClosed && (chunk = await opened.read()) !== null;) {
        if (chunk.length > to - from) chunk = chunk.subarray(0, to - from);
        this.bytesRead += chunk.length;
        from += chunk.length;
        if (chunk.length > 0) yield chunk;
      }
    } finally {
      await opened.close();
      this.#opened.delete(opened);
    }
    if (from < to) {
      const reason = `it is truncated at offset ${from}, and had ${this.size} bytes`;
      throw readError(this.name, reason, { code: "truncated", offset: from });
    }
  }

  /** The bytes `[from, to)`, for a reader that is sure to need only those before `wanted()`. */
  async *onward(from: number, to: number, wanted: () => number = () => 0): Chunks {
    for (let unwanted = 0; from < to;) {
      const isWanted = from < wanted();
      const step = Math.max(FIRST_STEP, Math.floor(unwanted / 4));
      const end = Math.min(to, isWanted ? wanted() : from + step);
      if (!isWanted) unwanted += step;
      if (isWanted || this.#rememberedSize + step > MOST_REMEMBERED) yield* this.chunks(from, end);
      else yield this.#remember(from, await this.bytes(from, end));
      from = end;
    }
  }

  async #openPart(from: number, to: number): Promise<OpenSource> {
    const request = new AbortController();
    if (this.#isClosed) request.abort();
    this.#opening.add(request);
    try {
      return await this.#source.openPart!(from, to, request.signal);
    } catch (error) {
      if (!isPastEnd(error) || this.#firstReply === undefined) throw error;
      throw readError(this.name, CHANGED, { code: "http", status: RANGE_NOT_SATISFIABLE });
    } finally {
      this.#opening.delete(request);
    }
  }

  /** The size is `NaN` until the first reply has come. */
  #clamp(position: number): number {
    return position > this.size ? this.size : position;
  }

  #checkReply(reply: Response, from: number, to: number): void {
    const refuse = (reason: string): Error =>
      readError(this.name, reason, { code: "http", status: reply.status });
    if (isOtherVersion(this.#firstReply ??= reply, reply)) {
      throw refuse(CHANGED);
    }
    const { fileSize } = extentOf(reply, from);
    if (reply.status !== PARTIAL_CONTENT && !(fileSize <= to)) {
      throw refuse(`the server did not honour "Range: bytes=${from}-${to - 1}"`);
    }
    if (Number.isNaN(this.size)) this.size = fileSize;
    if (Number.isNaN(this.size)) throw refuse('the reply has no "Content-Range" with its size');
  }

  #remember(from: number, bytes: Uint8Array): Uint8Array {
    this.#remembered.push({ from, bytes });
    this.#rememberedSize += bytes.length;
    return bytes;
  }

  #recall(from: number, to: number): Uint8Array | undefined {
    const part = this.#remembered.find((it) => it.from <= from && from < it.from + it.bytes.length);
    return part?.bytes.subarray(from - part.from, to - part.from);
  }
}

function isPastEnd(error: unknown): boolean {
  return (error as { status?: number } | undefined)?.status === RANGE_NOT_SATISFIABLE;
}
