import { NO_BYTES } from "../../internal/bytes.ts";
import { tooLarge } from "../../internal/errors.ts";
import { type TapeReader, type TokenizerSettings, TokenStream } from "../engine/_token_stream.ts";
import { PageDecoder } from "./_page_decoder.ts";

export interface PageSettings extends TokenizerSettings {
  /** The encoding that the caller or a header has named. */
  readonly encoding: string | null;
}

/**
 * The input of one page: strings or bytes, then UTF-8, then tokens for a reader. It owns all its state, so
 * a page or an error cannot affect the next page.
 */
export class PageInput {
  readonly #reader: TapeReader;
  readonly #stream: TokenStream;
  readonly #settings: PageSettings;
  #decoder: PageDecoder | undefined;
  #bytesPending = false;

  constructor(reader: TapeReader, settings: PageSettings) {
    this.#reader = reader;
    this.#stream = new TokenStream(reader, settings);
    this.#settings = settings;
  }

  get stopped(): boolean {
    return this.#reader.stopped;
  }

  get encoding(): string | null {
    return this.#decoder?.encoding ?? null;
  }

  write(chunk: string | Uint8Array, last: boolean): void {
    if (chunk === "" && !last) return;
    const isText = typeof chunk === "string";
    if (!isText) {
      this.#decoder ??= new PageDecoder(this.#stream, this.#settings, this.#settings.encoding);
      this.#decoder.write(chunk, last);
    } else if (this.#bytesPending) this.#decoder!.write(NO_BYTES, true);
    this.#bytesPending = !isText;
    if (isText || last) this.#stream.writeString(isText ? chunk : "", last);
    if (this.#stream.isTooLong && !this.stopped) {
      throw tooLarge(
        `Cannot parse a tag or comment that is longer than maxTokenLength, ${this.#settings.maxTokenLength} characters`,
      );
    }
  }

  /** Frees the page's state in the kernel. */
  close(): void {
    this.#decoder?.close();
    this.#stream.close();
  }
}
