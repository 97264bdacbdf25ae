import { MAX_MEMORY_SIZE } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { bufferEnd, type Kernel } from "./_kernel.ts";
import { Session } from "./_session.ts";
import { appendString, BYTES_PER_UNIT } from "./_strings.ts";

/** Input goes to the kernel in pieces of this length, so that they stay in the processor's cache. */
export const PIECE_LENGTH = 32768;
/** The room that an `Append` may use, beside three bytes for each unit of its input. */
export const SPARE_ROOM = 64;

export interface TokenizerSettings {
  readonly xhtml: boolean;
  readonly maxTokenLength: number;
}

/** Takes what the kernel has made of the tape, after each scan. */
export interface TapeReader {
  /** Once this is true, no more tokens come. */
  readonly stopped: boolean;
  /** Tells the kernel which tokens it wants. */
  open(kernel: Kernel): void;
  /** Sees the tape before the kernel's rules do. */
  preview?(kernel: Kernel): void;
  /** `source` is the string that the window was filled from, if any. `isPause` tells that it is used up. */
  read(kernel: Kernel, source: string, isPause: boolean): void;
}

/** Adds `input` to the window as UTF-8, from `start` to `end` or a little less. Gives where it stopped. */
export type Append<Input> = (kernel: Kernel, input: Input, start: number, end: number) => number;

/** Feeds one document to the kernel's tokenizer, a window at a time. */
export class TokenStream {
  readonly #reader: TapeReader;
  readonly #settings: TokenizerSettings;
  readonly #session = new Session();
  #isOpen = false;
  /** A high surrogate at the end of the last string. Its partner may come next. */
  #surrogate = "";
  #isTooLong = false;

  constructor(reader: TapeReader, settings: TokenizerSettings) {
    this.#reader = reader;
    this.#settings = settings;
  }

  /** Whether the stream has stopped at markup that is longer than `maxTokenLength`. */
  get isTooLong(): boolean {
    return this.#isTooLong;
  }

  /** Whether more input would be ignored. */
  get isOver(): boolean {
    return this.#isTooLong || this.#reader.stopped;
  }

  /** The number of bytes that have been written, and not yet read. */
  get waiting(): number {
    const kernel = this.kernel();
    return bufferEnd(kernel, At.WINDOW) - kernel.get(At.UNREAD);
  }

  writeString(text: string, last: boolean): void {
    const start = this.#surrogate !== "" && (text.charCodeAt(0) & 0xfc00) === 0xdc00 ? 1 : 0;
    this.#releaseSurrogate(text.slice(0, start));
    const end = last ? text.length : wholePairsEnd(text, text.length);
    this.#write(text, appendStringPiece, start, end, last);
    this.#surrogate = text.slice(end);
  }

  /** The bytes must end with a whole character. */
  writeBytes(bytes: Uint8Array, append: Append<Uint8Array>, last: boolean): void {
    this.#releaseSurrogate("");
    this.#write(bytes, append, 0, bytes.length, last);
  }

  /** Reads every token that is complete, even if the backlog would delay the scan. */
  catchUp(): void {
    if (!this.#isTooLong) this.#scan(this.kernel(), "", true);
  }

  /** The kernel, with this document's state in it. The result is valid until user code runs. */
  kernel(): Kernel {
    const kernel = this.#session.enter();
    if (this.#isOpen) return kernel;
    this.#isOpen = true;
    kernel.set(At.IS_XHTML, this.#settings.xhtml);
    kernel.set(At.MAX_TOKEN_LENGTH, Math.min(this.#settings.maxTokenLength, MAX_MEMORY_SIZE));
    this.#reader.open(kernel);
    return kernel;
  }

  close(): void {
    this.#session.close();
  }

  #releaseSurrogate(partner: string): void {
    if (this.#surrogate === "") return;
    const text = this.#surrogate + partner;
    this.#surrogate = "";
    this.#write(text, appendStringPiece, 0, text.length, false);
  }

  #write<Input>(input: Input, append: Append<Input>, at: number, end: number, last: boolean): void {
    if (at === end && !last) return;
    const source = typeof input === "string" ? input : "";
    let appended = 0;
    do {
      if (this.isOver) break;
      const { waiting } = this;
      const kernel = this.kernel();
      // A long token is scanned again after each piece, so the pieces grow with it.
      const length = Math.min(end - at, Math.max(PIECE_LENGTH, waiting >> 2));
      const fresh = kernel.run.openWindow(BYTES_PER_UNIT * length + SPARE_ROOM);
      kernel.set(At.PIECE_ADDRESS, fresh);
      kernel.set(At.PIECE_OFFSET, at);
      kernel.set(
        At.BORROWED_FROM,
        source === "" ? MAX_MEMORY_SIZE : fresh - Math.min(appended, waiting),
      );
      if (length > 0) at = append(kernel, input, at, at + length);
      appended += bufferEnd(kernel, At.WINDOW) - fresh;
      const isLast = last && at === end;
      kernel.set(At.IS_LAST, isLast);
      if (isLast || kernel.run.isTimeToScan(fresh)) this.#scan(kernel, source, at === end);
    } while (at < end);
    this.#session.leave();
  }

  #scan(kernel: Kernel, source: string, isPause: boolean): void {
    this.#isTooLong = !kernel.run.tokenize();
    this.#reader.preview?.(kernel);
    kernel.run.readTape();
    this.#reader.read(kernel, source, isPause);
  }
}

function appendStringPiece(kernel: Kernel, text: string, start: number, end: number): number {
  const cut = end < text.length && end - start > 1 ? wholePairsEnd(text, end) : end;
  appendString(kernel, text.slice(start, cut));
  return cut;
}

/** `end`, or one less if a high surrogate stands before it. */
function wholePairsEnd(text: string, end: number): number {
  return end > 0 && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}
