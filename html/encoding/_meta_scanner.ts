import * as Name from "../elements/_name_ids.ts";
import { TRAITS } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readBuffer } from "../kernel/_strings.ts";
import * as Token from "../tokenizer/_token.ts";
import {
  PIECE_LENGTH,
  type TapeReader,
  type TokenizerSettings,
  TokenStream,
} from "../tokenizer/_token_stream.ts";
import { encodingOfMeta } from "./_meta_encoding.ts";
import { appendRaw } from "./_to_utf8.ts";

/** `MetaScout` stops soon after its last `meta`, so it reads small pieces. */
const PIECE_SIZE = 4096;

/** Finds the first `meta` on the tape that declares an encoding. */
class MetaReader implements TapeReader {
  readonly stopped = false;
  encoding: string | null = null;
  readonly #isPrescan: boolean;

  constructor(isPrescan: boolean) {
    this.#isPrescan = isPrescan;
  }

  open(kernel: Kernel): void {
    kernel.set(At.IS_PRESCAN, this.#isPrescan);
    kernel.set(At.WANTED_KINDS, Token.START_TAG);
    kernel.set(At.WANTED_TRAITS, Trait.ASKED_ELEMENT);
    kernel.set(Name.META + TRAITS, kernel.get(Name.META + TRAITS) | Trait.ASKED_ELEMENT);
  }

  read(kernel: Kernel): void {
    const { run } = kernel, end = kernel.get(At.TAPE + END);
    let tag = kernel.get(At.TAPE + START);
    const valueOf = (name: number): string | undefined =>
      run.decodeAttribute(tag, name) ? readBuffer(kernel, At.DECODED) : undefined;
    for (; tag < end && this.encoding === null; tag = run.nextToken(tag)) {
      const isContentType = valueOf(Name.HTTP_EQUIV)?.toLowerCase() === "content-type";
      const contentType = isContentType ? valueOf(Name.CONTENT) : undefined;
      this.encoding = encodingOfMeta(valueOf(Name.CHARSET), contentType);
    }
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
  stream.writeBytes(bytes, appendRaw, true);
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
    const stream = this.#stream, { count, lastMeta } = this.#survey(bytes, stop);
    const needed = last && bytes[count] !== stop ? lastMeta : count;
    for (let at = 0; at < count && this.encoding === null && at - stream.waiting <= needed;) {
      const piece = bytes.subarray(at, at = Math.min(at + PIECE_SIZE, count));
      stream.writeBytes(piece, appendRaw, false);
    }
    return count;
  }

  /** A search for `<meta` is far faster than the tokenizer, and most pages have none past their head. */
  #survey(bytes: Uint8Array, stop: number): { count: number; lastMeta: number } {
    // The tape is not in use between scans.
    const kernel = this.#stream.kernel(), start = kernel.get(At.TAPE + START);
    let count = 0, lastMeta = -1;
    for (let at = 0; at === count && at < bytes.length; at += PIECE_LENGTH) {
      const piece = bytes.subarray(at, at + PIECE_LENGTH);
      kernel.bytes.set(piece, start);
      const end = kernel.run.findPlainEnd(start, start + piece.length, stop);
      const meta = this.encoding === null ? kernel.run.findLastMeta(start, end) : 0;
      if (meta > 0) lastMeta = at + meta - start;
      count += end - start;
    }
    return { count, lastMeta };
  }

  /** Reads every `meta` that is complete. */
  catchUp(): void {
    this.#stream.catchUp();
  }

  close(): void {
    this.#stream.close();
  }
}
