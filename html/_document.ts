import { NO_BYTES } from "../internal/bytes.ts";
import { ByteDecoder } from "./_byte_decoder.ts";
import { Events } from "./_events.ts";
import type { Interests } from "./_interests.ts";
import { Tokenizer, type TokenizerSettings } from "./_tokenizer.ts";
import type { Callback } from "./callback.ts";

/** Larger input is decoded in pieces of this size, so that no string outgrows the engine. */
const PIECE_SIZE = 16 * 1024 * 1024;

/**
 * The parse of one document: bytes, then text, then tokens, then events. All its state dies with it, so
 * nothing of a page, or of an error, can reach the next.
 */
export class Document {
  readonly #events: Events;
  readonly #tokenizer: Tokenizer;
  readonly #givenEncoding: string | null;
  #decoder: ByteDecoder | undefined;
  #bytesPending = false;

  constructor(
    callback: Callback,
    wants: Interests,
    settings: TokenizerSettings,
    encoding: string | null,
  ) {
    this.#events = new Events(callback, wants);
    this.#tokenizer = new Tokenizer(this.#events, settings);
    this.#givenEncoding = encoding;
  }

  get stopped(): boolean {
    return this.#events.stopped;
  }

  get encoding(): string | null {
    return this.#decoder?.encoding ?? null;
  }

  write(chunk: string | Uint8Array, last: boolean): void {
    if (chunk === "" && !last) return;
    const text = typeof chunk === "string"
      ? this.#afterHeldBytes(chunk)
      : this.#decode(chunk, last);
    if (last) this.#tokenizer.end(text);
    else this.#tokenizer.write(text);
  }

  #decode(bytes: Uint8Array, last: boolean): string {
    if (this.#decoder === undefined) {
      const decoder = this.#decoder = new ByteDecoder(this.#tokenizer, this.#givenEncoding);
      this.#events.onMeta = (attributes) => decoder.declare(attributes);
    }
    this.#bytesPending = !last;
    for (; bytes.length > PIECE_SIZE && !this.stopped; bytes = bytes.subarray(PIECE_SIZE)) {
      this.#tokenizer.write(this.#decoder.decode(bytes.subarray(0, PIECE_SIZE), false));
    }
    return this.stopped ? "" : this.#decoder.decode(bytes, last);
  }

  /** Even `"" + page` is avoided, here and in the tokenizer: Bun reads the result at half the speed. */
  #afterHeldBytes(text: string): string {
    return this.#bytesPending ? this.#decode(NO_BYTES, true) + text : text;
  }
}
