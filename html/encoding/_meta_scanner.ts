import { NO_BYTES } from "../../internal/bytes.ts";
import { Flag } from "../abi/_records.ts";
import { appendRaw, appendUtf8, findLastMeta, surveyAscii } from "../engine/_byte_input.ts";
import { EventTape } from "../engine/_event_tape.ts";
import type { Kernel } from "../engine/_kernel.ts";
import { enableEvents, enablePrescan, type EventSettings } from "../engine/_settings.ts";
import {
  type Append,
  type TapeReader,
  type TokenizerSettings,
  TokenStream,
} from "../engine/_token_stream.ts";
import { encodingOfMeta } from "./_meta_encoding.ts";

/** `MetaScout` stops soon after its last `meta`, so it reads small pieces. */
const PIECE_SIZE = 4096;
const META_TAGS: EventSettings = /* @__PURE__ */ (() => ({
  kinds: Flag.START_TAG,
  elements: ["meta"],
  attributes: ["charset", "content", "http-equiv"],
}))();

/** Finds the first `meta` on the tape that declares an encoding. */
class MetaReader implements TapeReader {
  readonly stopped = false;
  encoding: string | null = null;
  readonly #isPrescan: boolean;

  constructor(isPrescan: boolean) {
    this.#isPrescan = isPrescan;
  }

  open(kernel: Kernel): void {
    if (this.#isPrescan) enablePrescan(kernel);
    enableEvents(kernel, META_TAGS);
  }

  read(kernel: Kernel): void {
    const tape = new EventTape();
    tape.load(kernel, "");
    while (this.encoding === null && tape.next()) {
      const isContentType = tape.findValue("http-equiv")?.toLowerCase() === "content-type";
      const contentType = isContentType ? tape.findValue("content") : undefined;
      this.encoding = encodingOfMeta(tape.findValue("charset"), contentType);
    }
    tape.release();
  }
}

/**
 * The standard's "prescan a byte stream to determine its encoding". It knows no raw text, and so finds a
 * `meta` within a script.
 */
export function prescan(head: Uint8Array): string | null {
  const reader = new MetaReader(true);
  const stream = new TokenStream(reader, { xhtml: false, maxTokenLength: Infinity });
  stream.writeBytes(head, appendUtf8, true);
  stream.close();
  return reader.encoding;
}

/** Runs ahead of the parser, to find a `meta` past the prescan. */
export class MetaScout {
  readonly #reader = new MetaReader(false);
  readonly #stream: TokenStream;
  /** The end of the last ASCII, which has no `meta`. It is read only if one follows. */
  #skipped: Uint8Array = NO_BYTES;

  constructor(settings: TokenizerSettings) {
    this.#stream = new TokenStream(this.#reader, settings);
  }

  get encoding(): string | null {
    return this.#reader.encoding;
  }

  /**
   * Reads up to the first byte that is not ASCII, or that equals `stop`. Gives the number that it read.
   * Nothing follows the `last` bytes.
   */
  readAscii(bytes: Uint8Array, stop: number, last: boolean): number {
    const { count, lastMeta } = surveyAscii(this.#stream.kernel(), bytes, stop);
    const needed = last && bytes[count] !== stop ? lastMeta : count;
    this.#skipped = this.#readUpTo(bytes.subarray(0, count), needed, appendRaw);
    return count;
  }

  /** Reads the bytes that follow the ASCII, in which ASCII still means itself. No more are read after them. */
  readRest(bytes: Uint8Array): void {
    const lastMeta = findLastMeta(this.#stream.kernel(), bytes);
    if (lastMeta >= 0) this.#stream.writeBytes(this.#skipped, appendRaw, false);
    // The last `meta` of the ASCII may reach into these bytes.
    if (lastMeta >= 0 || this.#skipped.length === 0) this.#readUpTo(bytes, lastMeta, appendUtf8);
    this.catchUp();
  }

  /** Reads every `meta` that is complete. */
  catchUp(): void {
    this.#stream.catchUp();
  }

  close(): void {
    this.#stream.close();
  }

  /**
   * Reads until the tag at `needed` is over, and gives the rest. A search for `<meta` is far faster than the
   * tokenizer, and most pages have none past their head.
   */
  #readUpTo(bytes: Uint8Array, needed: number, append: Append<Uint8Array>): Uint8Array {
    const stream = this.#stream;
    let at = 0;
    while (at < bytes.length && this.encoding === null && at - stream.waiting <= needed) {
      stream.writeBytes(bytes.subarray(at, at += PIECE_SIZE), append, false);
    }
    return bytes.subarray(at);
  }
}
