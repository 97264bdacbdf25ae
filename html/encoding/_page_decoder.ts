import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import {
  findByteOrderMark,
  findUnmarkedUtf16,
  mayStartByteOrderMark,
} from "../../internal/encodings.ts";
import { appendRaw } from "../engine/_byte_input.ts";
import type { TokenizerSettings, TokenStream } from "../engine/_token_stream.ts";
import { encodingOfXmlDeclaration } from "./_meta_encoding.ts";
import { MetaScout, prescan } from "./_meta_scanner.ts";
import { createTranscoder, type Transcode } from "./_to_utf8.ts";
import { UndeclaredBytes } from "./_undeclared.ts";

const PRESCAN_SIZE = 1024;
/** Enough of a page in UTF-16 without a mark to recognize it. */
const UTF_16_SAMPLE = 6;
const NO_STOP = 0xff;
const ESCAPE = 0x1b;
const LESS_THAN = 0x3c;

/**
 * Finds out the encoding of one page, and writes its bytes to the tokenizer.
 *
 * ASCII reads the same in every encoding that a page can declare. So it is passed on at once, and the
 * choice is put off until other bytes come. No event is given twice.
 */
export class PageDecoder {
  readonly #stream: TokenStream;
  readonly #settings: TokenizerSettings;
  readonly #given: string | null;
  #chosen: { readonly encoding: string; readonly write: Transcode } | undefined;
  #scout: MetaScout | undefined;
  #undeclared: UndeclaredBytes | undefined;
  /** The bytes for the prescan. */
  #head: Uint8Array = NO_BYTES;
  #held: Uint8Array = NO_BYTES;
  #atStart = true;
  #escapeSeen = false;

  constructor(stream: TokenStream, settings: TokenizerSettings, given: string | null) {
    this.#stream = stream;
    this.#settings = settings;
    this.#given = given;
  }

  get encoding(): string {
    return this.#chosen?.encoding ?? this.#given ?? this.#declared ?? "utf-8";
  }

  get #declared(): string | null {
    return this.#scout?.encoding ?? encodingOfXmlDeclaration(this.#head);
  }

  /** Takes the next bytes. After the `last` ones, nothing is held back. */
  write(chunk: Uint8Array, last: boolean): void {
    if (this.#chosen !== undefined) return this.#chosen.write(chunk, last);
    if (this.#undeclared !== undefined) return this.#weigh(chunk, last);
    const isWholePage = last && this.#head.length === 0;
    const headPart = chunk.subarray(0, PRESCAN_SIZE - this.#head.length);
    const bytes = this.#held.length === 0 ? chunk : concatBytes(this.#held, chunk);
    // With a given encoding there is no prescan, and the copy would cost 3 µs on Deno.
    if (headPart.length > 0 && this.#given === null) this.#head = concatBytes(this.#head, headPart);
    this.#held = NO_BYTES;

    if (this.#atStart) {
      if (!last && (mayStartByteOrderMark(bytes) || mayStartUtf16(bytes))) return this.#hold(bytes);
      this.#atStart = false;
      const mark = findByteOrderMark(bytes);
      const known = mark?.encoding ?? this.#given ?? unmarkedUtf16(bytes);
      if (known !== null) return this.#choose(known, bytes.subarray(mark?.length), last);
    }
    const prescanned = headPart.length > 0 || last ? prescan(this.#head) : null;
    if (prescanned !== null) return this.#choose(prescanned, bytes, last);
    this.#writeUndeclared(bytes, last, isWholePage);
  }

  close(): void {
    this.#scout?.close();
  }

  #writeUndeclared(bytes: Uint8Array, last: boolean, isWholePage: boolean): void {
    const scout = this.#scout ??= new MetaScout(this.#settings);
    // ISO-2022-JP is all ASCII bytes, so the first escape is a moment to look at the declaration too.
    const count = scout.readAscii(bytes, this.#escapeSeen ? NO_STOP : ESCAPE, last);
    if (last || count < bytes.length) scout.catchUp();
    this.#stream.writeBytes(bytes.subarray(0, count), appendRaw, false);
    if (count === bytes.length) return;
    const rest = bytes.subarray(count);
    if (!last && this.#head.length < PRESCAN_SIZE) return this.#hold(rest);
    const isFirstEscape = rest[0] === ESCAPE && !this.#escapeSeen;
    // A later `meta` could still overrule an XML declaration, unless the escape already needs it.
    const declared = this.#declared;
    if (
      scout.encoding !== null || (isFirstEscape ? declared === "iso-2022-jp" : declared !== null)
    ) {
      return this.#choose(declared!, rest, last);
    }
    if (isFirstEscape) {
      this.#escapeSeen = true;
      return this.#writeUndeclared(rest, last, isWholePage);
    }
    this.#undeclared = new UndeclaredBytes(scout, isWholePage);
    this.#weigh(rest, last);
  }

  #weigh(bytes: Uint8Array, last: boolean): void {
    const undeclared = this.#undeclared!;
    const encoding = undeclared.add(bytes, last);
    if (encoding !== null) this.#choose(encoding, undeclared.bytes, last);
  }

  #hold(bytes: Uint8Array): void {
    this.#held = new Uint8Array(bytes);
  }

  #choose(encoding: string, bytes: Uint8Array, last: boolean): void {
    this.close();
    this.#undeclared = undefined;
    this.#chosen = { encoding, write: createTranscoder(encoding, this.#stream) };
    this.#chosen.write(bytes, last);
  }
}

function mayStartUtf16(bytes: Uint8Array): boolean {
  if (bytes.length >= UTF_16_SAMPLE) return false;
  return bytes[0] === 0 || (bytes[0] === LESS_THAN && !bytes[1]);
}

function unmarkedUtf16(bytes: Uint8Array): string | null {
  const startsWithMarkup = bytes.length >= UTF_16_SAMPLE && (bytes[0] | bytes[1]) === LESS_THAN;
  return startsWithMarkup ? findUnmarkedUtf16(bytes.subarray(0, UTF_16_SAMPLE)) : null;
}
