import { checkOptions, isTypedArray, wrongType, wrongValue } from "../internal/checks.ts";
import { KeptTexts } from "./duplicates/_kept_texts.ts";
import { SKETCH_LENGTH, Sketcher } from "./duplicates/_sketch.ts";

/** How alike two duplicates are. */
export interface NearDuplicatesOptions {
  /** The least Jaccard similarity of the runs of five words, above 0 and up to 1. The default is 0.8. */
  threshold?: number;
}

/**
 * Finds the texts that repeat an earlier one, exactly or nearly. Case, spacing and punctuation do not count. A text
 * of fewer than about 25 words repeats only one with the same words. The first of a group stays, and takes about
 * 250 bytes.
 *
 * @example
 * ```js
 * import { NearDuplicates } from "@bitloom/bitloom/crawl";
 *
 * const seen = new NearDuplicates();
 * const texts = ["High tide at noon.", "Low tide at noon.", "HIGH TIDE, at noon!"];
 * console.log(texts.map((text) => seen.add(text))); // => [ null, null, 0 ]
 * ```
 */
export class NearDuplicates {
  readonly #sketcher: Sketcher;
  readonly #kept: KeptTexts;
  #calls = 0;

  /**
   * Starts with no text.
   *
   * @throws {RangeError} If the threshold is not above 0 and up to 1.
   */
  constructor(options: NearDuplicatesOptions = {}) {
    checkOptions(options);
    const { threshold = 0.8 } = options;
    if (typeof threshold !== "number") throw wrongType(threshold, "threshold", "a number");
    if (!(threshold > 0 && threshold <= 1)) {
      throw wrongValue(threshold, "threshold", "above 0 and up to 1");
    }
    this.#sketcher = new Sketcher(threshold);
    this.#kept = new KeptTexts(threshold);
  }

  /**
   * Gives the number of the kept text that this one repeats, or `null`. The numbers count every call, from 0. A text
   * without words repeats nothing.
   *
   * @throws {RangeError} With the code `"too-large"`, if 200 million texts are kept already.
   */
  add(text: string): number | null {
    return this.addSketch(this.sketch(text));
  }

  /**
   * Does the first half of `add`, which takes most of the time and changes nothing. Another thread can do it, with
   * the same threshold. The result is `null` for a text without words. Do not store it: its form may change.
   */
  sketch(text: string): Int32Array<ArrayBuffer> | null {
    if (typeof text !== "string") throw wrongType(text, "the text", "a string");
    return this.#sketcher.sketch(text);
  }

  /** Does the second half of `add`, with a result of `sketch`. */
  addSketch(sketch: Int32Array | null): number | null {
    const isSketch = isTypedArray(sketch, "Int32Array") && sketch!.length === SKETCH_LENGTH;
    if (sketch !== null && !isSketch) throw wrongType(sketch, "the sketch", "a result of sketch()");
    const repeated = sketch && this.#kept.findOrKeep(sketch, this.#calls);
    this.#calls++;
    return repeated;
  }
}
