import {
  checkFlag,
  checkInteger,
  checkOptions,
  checkSignal,
  wrongType,
} from "../internal/checks.ts";
import {
  type ChunkReader,
  ignore,
  isChunkSource,
  readChunks,
  type ReadResult,
} from "../internal/chunk_reader.ts";
import type { Callback } from "./callback.ts";
import { PageInput, type PageSettings } from "./encoding/_page_input.ts";
import {
  checkChunk,
  defaultTokenLimit,
  pageSettings,
  type ParseOptions,
} from "./encoding/_page_settings.ts";
import { checkCallback } from "./events/_check_callback.ts";
import { Dispatcher } from "./events/_dispatcher.ts";
import { Page } from "./events/_page.ts";
import { Subscription } from "./events/_subscription.ts";

/** How a parser reads markup. */
export interface HtmlParserOptions {
  /**
   * Reads XHTML: a CDATA section always runs to `]]>`, and `/>` also closes elements such as `script`.
   * By default, it is on only for the content type `application/xhtml+xml`.
   *
   * - With `xhtml`, the extractors read a CDATA section as text.
   * - Without `xhtml`, real CDATA sections exist only in `svg` and `math`, outside elements that
   *   hold HTML, such as `foreignObject`. Elsewhere, `<![CDATA[` ends at the first `>`. It is a
   *   comment unless `]]` comes right before that `>`.
   * - In both modes, CDATA markers in `script`, `style` and `title` are plain characters.
   */
  xhtml?: boolean;
  /**
   * The maximum length of a tag or a comment, in characters. A longer one throws a `RangeError`. The
   * default is 64 × 2^20, or 4 × 2^20 on an edge worker. `Infinity` removes the limit.
   */
  maxTokenLength?: number;
  /**
   * Gives every `startElement` one `endElement`, where a browser closes the element, so that the calls nest.
   * An end tag that closes nothing is dropped. Nesting is limited to a million elements. The default is `false`.
   *
   * - The start tags are those of the source. No `html`, `body` or `tbody` is added.
   * - A void element ends at once. So does a start tag that a browser ignores, such as `<td>`
   *   outside a table.
   * - The `b` of `<b><p>a</b>b</p>` ends after its `p`, so that the calls nest.
   */
  balanced?: boolean;
}

/** How a stream is read. */
export interface ParseStreamOptions extends ParseOptions {
  /** Stops the parse, which cancels the source and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Reads HTML as a browser's tokenizer does, and sends events to a {@linkcode Callback}. It keeps no tree.
 * Malformed markup never throws. A parser is reusable, also after a stop or an error.
 *
 * A tag or a comment longer than `maxTokenLength` throws a `RangeError`. All methods throw a `TypeError` if
 * they are called from the callback, or while `parseStream` runs.
 *
 * It differs from a browser in these ways:
 *
 * - Without `balanced`, it does not add, move or repair tags. `<p>a<p>b` has two start tags and no
 *   end tag.
 * - Names in `svg` stay in lower case.
 * - It reports no parse errors, and does not split a doctype into fields.
 * - A browser parses a page again after a late encoding declaration. A stream sees only one within
 *   the bytes that it waits for (see {@linkcode HtmlParser.encoding}).
 * - A browser ignores some start tags in `frameset`, and an older browser also in `select`. This
 *   parser does not, so it reads a `style` or `title` there as raw text.
 * - Misnested tags can end `svg` or `math` at a different place. Examples are a formatting element
 *   that is closed inside it, and the end tag of an element that was already closed implicitly.
 *
 * The parser keeps a stack of elements inside `svg` and `math`, so `<svg><title/>` does not hide
 * the markup after it. Elsewhere, it only counts open elements.
 *
 * A parser stores each distinct custom element name until the document ends. All parsers share one
 * Wasm kernel with 2 MiB of memory. A huge tag or very deep nesting makes it grow. A kernel
 * larger than 8 MiB is freed after its document, and the next page gets a new one.
 *
 * @example
 * ```js
 * import { Elements, HtmlParser } from "@bitloom/bitloom/html";
 *
 * const parser = new HtmlParser({
 *   configure: (parser) => parser.parseAttribute("src"),
 *   startElement(element, attributes) {
 *     if (element === Elements.img) console.log(attributes.get("src")); // => a.png?x=1&y=2
 *   },
 * });
 * await parser.parseStream(new Response("<p><img alt=x src='a.png?x=1&amp;y=2'>"));
 * ```
 */
export class HtmlParser {
  /** The settings for a document without options. */
  readonly #settings: PageSettings;
  /** The option `xhtml`, if it was given. */
  readonly #xhtml: boolean | undefined;
  readonly #isBalanced: boolean;
  #subscription: Subscription;
  /** The document that has been started, and has not had its `end`. */
  #input: PageInput | undefined;
  /** The current or last document. */
  #page: Page | undefined;
  /** Whether a call is under way: one of the callback's, or a `parseStream`. */
  #busy = false;

  /**
   * Makes a parser, and calls the callback's `configure`.
   *
   * @throws {TypeError} If `callback` is an array, or has only htmlparser2's methods, such as `onopentag`.
   */
  constructor(callback: Callback, options: HtmlParserOptions = {}) {
    checkOptions(options);
    const { xhtml = false, maxTokenLength = defaultTokenLimit(), balanced = false } = options;
    checkFlag(balanced, "balanced");
    checkFlag(xhtml, "xhtml");
    if (maxTokenLength !== Infinity) {
      checkInteger(maxTokenLength, "maxTokenLength", 1, Number.MAX_SAFE_INTEGER);
    }
    checkCallback(callback);
    this.#settings = { xhtml, maxTokenLength, encoding: null };
    this.#xhtml = options.xhtml;
    this.#isBalanced = balanced;
    this.#subscription = new Subscription(callback, this.#settings);
  }

  /**
   * The lower-case WHATWG name of the current or last document's encoding. It is `null` for a
   * string.
   *
   * For bytes, the first rule in this list that applies sets the encoding:
   *
   * - A byte-order mark.
   * - The `encoding` option.
   * - The charset of the `contentType` option, or of a `Response`'s header. It is parsed as in the
   *   Fetch standard. An unknown charset is ignored.
   * - UTF-16, if the page starts with `<` in UTF-16.
   * - A `<meta>` declaration in the first 1,024 bytes, or later if only ASCII came before it.
   * - The `encoding` of an XML declaration.
   * - A later `<meta>` declaration, unless the bytes read much better as UTF-8.
   * - UTF-8, if the bytes are UTF-8, apart from a few stray ones.
   * - A guess from the text: Shift_JIS, EUC-JP, GBK, Big5, EUC-KR, KOI8-R, KOI8-U, IBM866,
   *   ISO-8859-2, -5 or -7, or windows-1250, -1251 or -1253 to -1256.
   * - windows-1252, unless the guess is clearly better. It is also used if under four bytes are
   *   outside ASCII.
   *
   * `parse` weighs the whole page. A stream holds its bytes back from the first one outside ASCII,
   * until it has enough text. It waits for at most 64 KiB, or 4 KiB if they look only like UTF-8.
   *
   * One sentence is mostly enough for a right guess.
   */
  get encoding(): string | null {
    return this.#page?.encoding ?? null;
  }

  /** Replaces the callback, and forgets what the old one asked for. An unfinished document ends. */
  setCallback(callback: Callback): this {
    checkCallback(callback);
    this.#checkIdle();
    const subscription = new Subscription(callback, this.#settings);
    return this.#exclusively(() => {
      this.#abandon();
      this.#subscription = subscription;
      return this;
    });
  }

  /** Parses a whole document. If `write` has left a document unfinished, that one ends first. */
  parse(source: string | Uint8Array, options: ParseOptions = {}): void {
    checkChunk(source, "the source");
    checkOptions(options);
    const settings = pageSettings(options, this.#xhtml, this.#settings.maxTokenLength);
    this.#exclusively(() => {
      this.#start(settings);
      this.#write(source, true);
    });
  }

  /**
   * Parses a document as it arrives. A stop, an error or an abort cancels the source.
   *
   * @param options For a `Response`, `contentType` defaults to its Content-Type header.
   */
  async parseStream(
    source: Response | ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
    options: ParseStreamOptions = {},
  ): Promise<void> {
    checkOptions(options);
    const { signal } = options;
    checkSignal(signal);
    const response = isChunkSource(source) ? undefined : source as Response;
    if (response !== undefined && typeof response?.headers?.get !== "function") {
      throw wrongType(source, "the source", "a Response, a ReadableStream or an async iterable");
    }
    const contentType = options.contentType ?? response?.headers.get("content-type");
    const settings = pageSettings(
      { encoding: options.encoding, contentType },
      this.#xhtml,
      this.#settings.maxTokenLength,
    );
    this.#checkIdle();
    const reader = readChunks(
      response ? response.body ?? new Blob().stream() : source as AsyncIterable<unknown>,
    );
    this.#busy = true;
    try {
      signal?.throwIfAborted();
      this.#start(settings);
      for (let done = false; !done;) {
        const step = await readUnlessAborted(reader, signal);
        const chunk = step.done ? "" : checkChunk(step.value, "a chunk");
        done = !this.#write(chunk, step.done === true) || step.done === true;
      }
    } finally {
      this.#forget();
      this.#busy = false;
      await reader.close();
    }
  }

  /**
   * Parses the next chunk of a document. The first call starts the document.
   *
   * To keep the time linear, the parser may deliver a very long tag a few chunks late. This happens
   * only if the tag holds many `>` and the chunks are much smaller than the tag.
   *
   * @returns `false` once the callback has stopped the parse.
   */
  write(chunk: string | Uint8Array): boolean {
    checkChunk(chunk, "a chunk");
    return this.#exclusively(() => this.#write(chunk, false));
  }

  /** Ends the document that `write` began. If there is none, it parses an empty document. */
  end(): void {
    this.#exclusively(() => this.#write("", true));
  }

  #checkIdle(): void {
    if (this.#busy) {
      throw new TypeError("Cannot use a parser that is in the middle of a parse: make another");
    }
  }

  #exclusively<T>(work: () => T): T {
    this.#checkIdle();
    this.#busy = true;
    try {
      return work();
    } catch (error) {
      this.#forget();
      throw error;
    } finally {
      this.#busy = false;
    }
  }

  #start(settings: PageSettings): PageInput {
    this.#abandon();
    const input = this.#input = new PageInput(
      new Dispatcher(this.#subscription, this.#isBalanced),
      settings,
    );
    this.#page = new Page(settings.xhtml, input, this.#isBalanced);
    for (const extractor of this.#subscription.extractors) extractor.page = this.#page;
    this.#subscription.callback.startDocument?.();
    return input;
  }

  /** Returns `false` once the callback has stopped. The callback gets `endDocument` at that moment. */
  #write(chunk: string | Uint8Array, last: boolean): boolean {
    const input = this.#input ?? this.#start(this.#settings);
    if (!input.stopped) {
      input.write(chunk, last);
      if (last || input.stopped) this.#subscription.callback.endDocument?.();
    }
    if (last) this.#forget();
    return !input.stopped;
  }

  #abandon(): void {
    // The open elements must get their ends.
    if (this.#isBalanced && this.#input !== undefined) this.#write("", true);
    if (this.#input?.stopped === false) this.#subscription.callback.endDocument?.();
    this.#forget();
  }

  #forget(): void {
    this.#page?.close();
    this.#input?.close();
    this.#input = undefined;
  }
}

/** The source may never answer, and an abort must not wait for it. */
async function readUnlessAborted<T>(
  reader: ChunkReader<T>,
  signal?: AbortSignal,
): Promise<ReadResult<T>> {
  if (signal === undefined) return reader.read();
  signal.throwIfAborted();
  let onAbort = ignore;
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", onAbort = () => reject(signal.reason));
      reader.read().then(resolve, reject);
    });
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
}
