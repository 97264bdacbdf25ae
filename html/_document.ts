import { NO_BYTES } from "../internal/bytes.ts";
import type { Callback } from "./callback.ts";
import { PageDecoder } from "./encoding/_page_decoder.ts";
import { Events } from "./events/_events.ts";
import type { Interests } from "./events/_interests.ts";
import { Gathering } from "./gather/_gatherer.ts";
import { Page } from "./gather/_page.ts";
import { type TapeReader, type TokenizerSettings, TokenStream } from "./tokenizer/_token_stream.ts";

export interface DocumentSettings extends TokenizerSettings {
  /** The encoding that the caller or a header has named. */
  readonly encoding: string | null;
}

/**
 * The parse of one document: bytes, then UTF-8, then tokens, then events or gathered results. It owns all
 * its state, so a page or an error cannot affect the next document.
 */
export class Document {
  readonly #reader: TapeReader;
  readonly #stream: TokenStream;
  readonly #settings: DocumentSettings;
  readonly #page: Page;
  #decoder: PageDecoder | undefined;
  #bytesPending = false;

  constructor(callback: Callback, wants: Interests, settings: DocumentSettings) {
    const { gatherers } = wants;
    this.#page = new Page(settings.xhtml, this);
    for (const gatherer of gatherers) gatherer.page = this.#page;
    this.#reader = Gathering.canServe(gatherers) && wants.needsNoEvents
      ? new Gathering(gatherers)
      : new Events(callback, wants);
    this.#stream = new TokenStream(this.#reader, settings);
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
      throw new RangeError(
        `Cannot parse a tag or comment that is longer than maxTokenLength, ${this.#settings.maxTokenLength} characters`,
      );
    }
  }

  /** Frees the document's state in the kernel. */
  close(): void {
    this.#page.close();
    this.#decoder?.close();
    this.#stream.close();
  }
}
