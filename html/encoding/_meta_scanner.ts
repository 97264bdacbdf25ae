import { Flag } from "../abi/_records.ts";
import { appendRaw, appendUtf8, surveyAscii } from "../engine/_byte_input.ts";
import { EventTape } from "../engine/_event_tape.ts";
import type { Kernel } from "../engine/_kernel.ts";
import { enableEvents, enablePrescan, type EventSettings } from "../engine/_settings.ts";
import { type TapeReader, type TokenizerSettings, TokenStream } from "../engine/_token_stream.ts";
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
  return readAll(head, new MetaReader(true), { xhtml: false, maxTokenLength: Infinity });
}

/** The encoding that any `meta` of a whole page declares. */
export function findLateEncoding(page: Uint8Array, settings: TokenizerSettings): string | null {
  return readAll(page, new MetaReader(false), settings);
}

function readAll(
  bytes: Uint8Array,
  reader: MetaReader,
  settings: TokenizerSettings,
): string | null {
  const stream = new TokenStream(reader, settings);
  stream.writeBytes(bytes, appendUtf8, true);
  stream.close();
  return reader.encoding;
}

/** Runs ahead of the parser through the ASCII at the start of a page, to find a `meta` past the prescan. */
export class MetaScout {
  readonly #reader = new MetaReader(false);
  readonly #stream: TokenStream;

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
    // A search for `<meta` is far faster than the tokenizer, and most pages have none past their head.
    const stream = this.#stream, { count, lastMeta } = surveyAscii(stream.kernel(), bytes, stop);
    const needed = last && bytes[count] !== stop ? lastMeta : count;
    for (let at = 0; at < count && this.encoding === null && at - stream.waiting <= needed;) {
      const piece = bytes.subarray(at, at = Math.min(at + PIECE_SIZE, count));
      stream.writeBytes(piece, appendRaw, false);
    }
    return count;
  }

  /** Reads every `meta` that is complete. */
  catchUp(): void {
    this.#stream.catchUp();
  }

  close(): void {
    this.#stream.close();
  }
}
