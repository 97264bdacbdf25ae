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
  const reader = new MetaReader(true);
  const stream = new TokenStream(reader, { xhtml: false, maxTokenLength: Infinity });
  stream.writeBytes(head, appendRaw, true);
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

  /** Reads up to the first byte that is not ASCII, or that equals `stop`. Gives the number that it read. */
  readAscii(bytes: Uint8Array, stop: number): number {
    let count = 0;
    const appendAscii = (kernel: Kernel, piece: Uint8Array, start: number, end: number): number => {
      const at = kernel.get(At.WINDOW + END);
      appendRaw(kernel, piece, start, end);
      const size = kernel.run.findPlainEnd(at, at + end - start, stop) - at;
      // After a declaration, the bytes are only counted.
      kernel.set(At.WINDOW + END, this.encoding === null ? at + size : at);
      count += size;
      return end;
    };
    for (let at = 0; at === count && at < bytes.length; at += PIECE_LENGTH) {
      this.#stream.writeBytes(bytes.subarray(at, at + PIECE_LENGTH), appendAscii, false);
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
