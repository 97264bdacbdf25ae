import { NO_BYTES } from "../../internal/bytes.ts";
import { guessEncoding, isUtf8Despite } from "./_guess.ts";
import type { MetaScout } from "./_meta_scanner.ts";
import { isUtf8, mayBeDoubleByte, takeSample } from "./_sample.ts";

/** Another encoding does not look like UTF-8 for a whole sample of this size. */
const SAMPLE_OF_UTF_8 = 48;
const SAMPLE_SIZE = 1024;
/** A stream is weighed at these sizes alone, so that the size of its chunks changes nothing. */
const STEPS = [0x100, 0x400, 0x1000, 0x4000, 0x10000];
const LONGEST_WAIT_FOR_UTF_8 = 0x1000;

/** A page from its first byte outside ASCII on, if nothing before has declared its encoding. */
export class UndeclaredBytes {
  /** All that have come. */
  bytes: Uint8Array = NO_BYTES;
  readonly #scout: MetaScout;
  readonly #isWholePage: boolean;

  constructor(scout: MetaScout, isWholePage: boolean) {
    this.#scout = scout;
    this.#isWholePage = isWholePage;
  }

  /** Gives the encoding, or `null` if it waits for more bytes. */
  add(chunk: Uint8Array, last: boolean): string | null {
    if (this.#isWholePage) return this.#weigh(this.bytes = chunk, true);
    const before = this.bytes.length;
    const bytes = this.#append(chunk);
    for (const size of STEPS.filter((size) => size >= before && size < bytes.length)) {
      const encoding = this.#weigh(bytes.subarray(0, size), false);
      if (encoding !== null) return encoding;
    }
    return last ? this.#weigh(bytes, true) : null;
  }

  #append(chunk: Uint8Array): Uint8Array {
    const { length } = this.bytes;
    const size = length + chunk.length;
    const hasRoom = size <= this.bytes.buffer.byteLength;
    const grown = new Uint8Array(
      hasRoom ? this.bytes.buffer : new ArrayBuffer(size + length),
      0,
      size,
    );
    if (!hasRoom) grown.set(this.bytes);
    grown.set(chunk, length);
    return this.bytes = grown;
  }

  #weigh(bytes: Uint8Array, isEnd: boolean): string | null {
    const sample = takeSample(bytes, SAMPLE_SIZE, isEnd);
    const isValid = isUtf8(sample);
    if (isValid && sample.length >= SAMPLE_OF_UTF_8) return "utf-8";
    const longestWait = isValid && !mayBeDoubleByte(sample)
      ? LONGEST_WAIT_FOR_UTF_8
      : STEPS.at(-1)!;
    if (!isEnd && sample.length < SAMPLE_SIZE && bytes.length < longestWait) return null;

    this.#scout.readRest(bytes);
    const late = this.#scout.encoding;
    if (late === null) return isValid ? "utf-8" : guessEncoding(sample);
    return late === "utf-8" || isUtf8Despite(sample, late) ? "utf-8" : late;
  }
}
