import { concatBytes, NO_BYTES } from "../internal/bytes.ts";
import {
  createDecoder,
  type Decode,
  findByteOrderMark,
  findUnmarkedUtf16,
  mayStartByteOrderMark,
} from "../internal/encodings.ts";
import { encodingOfMeta, prescan } from "./_meta_encoding.ts";

const PRESCAN_SIZE = 1024;
/** Enough of a page in UTF-16 without a mark to recognize it. */
const UTF_16_SAMPLE = 6;
const ESCAPE = 0x1b;
const LESS_THAN = 0x3c;

/** Takes the text of a page. */
export interface TextSink {
  write(text: string): void;
  /** Parses all that was written, so that any `meta` in it has been declared. */
  catchUp(): void;
}

/**
 * Turns the bytes of one page into text, and finds out their encoding on the way.
 *
 * ASCII reads the same in every encoding that a page can declare. So it is passed on at once, and the
 * choice is put off until other bytes come: nothing is parsed twice, and little is held back.
 */
export class ByteDecoder {
  readonly #sink: TextSink;
  readonly #given: string | null;
  #chosen: { readonly encoding: string; readonly decode: Decode } | undefined;
  /** What the first `meta` that the tokenizer met has declared. */
  #declared: string | null = null;
  #head = "";
  #held: Uint8Array = NO_BYTES;
  #atStart = true;
  #escapeSeen = false;

  constructor(sink: TextSink, given: string | null) {
    this.#sink = sink;
    this.#given = given;
  }

  get encoding(): string {
    return this.#chosen?.encoding ?? this.#given ?? this.#declared ?? "utf-8";
  }

  /** Takes the attributes of a `meta` that the tokenizer has met. */
  declare(attributes: ReadonlyMap<string, string>): void {
    if (this.#chosen === undefined) this.#declared ??= encodingOfMeta(attributes);
  }

  /** Gives the text of the next bytes, apart from any that it has already written to the sink. */
  decode(chunk: Uint8Array, last: boolean): string {
    if (this.#chosen !== undefined) return this.#chosen.decode(chunk, last);
    const headPart = chunk.subarray(0, PRESCAN_SIZE - this.#head.length);
    this.#head += String.fromCharCode.apply(null, headPart as unknown as number[]);
    let bytes = this.#held.length === 0 ? chunk : concatBytes(this.#held, chunk);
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

    for (;;) {
      // ISO-2022-JP is all ASCII bytes, so the first escape is a moment to look at the declaration too.
      const plain = countPlainBytes(bytes, this.#escapeSeen ? 0x80 : ESCAPE);
      const ascii = new TextDecoder().decode(bytes.subarray(0, plain));
      if (plain === bytes.length) return ascii;
      this.#sink.write(ascii);
      this.#sink.catchUp();
      bytes = bytes.subarray(plain);
      if (!last && this.#head.length < PRESCAN_SIZE) return this.#hold(bytes);
      if (this.#declared !== null) return this.#choose(this.#declared, bytes, last);
      if (bytes[0] !== ESCAPE) break;
      this.#escapeSeen = true;
    }
    const sequence = bytes.subarray(0, bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2);
    if (!last && bytes.length < 4 && isUtf8(sequence, false) && !isUtf8(sequence, true)) {
      return this.#hold(bytes);
    }
    return this.#choose(isUtf8(sequence, true) ? "utf-8" : "windows-1252", bytes, last);
  }

  #hold(bytes: Uint8Array): string {
    this.#held = new Uint8Array(bytes);
    return "";
  }

  #choose(encoding: string, bytes: Uint8Array, last: boolean): string {
    this.#chosen = { encoding, decode: createDecoder(encoding, false) };
    return this.#chosen.decode(bytes, last);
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

/** The number of ASCII bytes at the start, up to any that equals `stop`. */
function countPlainBytes(bytes: Uint8Array, stop: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stops = Math.imul(stop, 0x01010101);
  let count = 0;
  // Four at a time: the subtraction sets the top bit of a byte that the xor has made 0.
  for (; count + 4 <= bytes.length; count += 4) {
    const word = view.getInt32(count, true);
    if (((word | (((word ^ stops) - 0x01010101) & ~(word ^ stops))) & 0x80808080) !== 0) break;
  }
  while (count < bytes.length && bytes[count] < 0x80 && bytes[count] !== stop) count++;
  return count;
}

/** Whether `bytes` are UTF-8, or if they need not be `whole`, the start of it. */
function isUtf8(bytes: Uint8Array, whole: boolean): boolean {
  try {
    createDecoder("utf-8", true)(bytes, whole);
    return true;
  } catch {
    return false;
  }
}
