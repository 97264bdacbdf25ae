/** The weights of the languages of one script, by feature. */

import { fromBase64 } from "../../internal/bytes.ts";
import { FEATURE_COUNT } from "./_features.ts";
import type { StoredLanguage } from "./generated/_table.ts";

/** A stored weight is a sign, and an index in this list. */
export const MAGNITUDES: readonly number[] = [1, 2, 3, 5];
/** A bias is added for each letter, in these parts of a weight. */
export const BIAS_PARTS = 64;
const LANGUAGE_BITS = 6;
const LANGUAGE_MASK = 0x3f;

/** The parameter of the Rice code for the gaps between `count` features. */
export function lowBitsFor(count: number): number {
  return 31 - Math.clz32(FEATURE_COUNT / count);
}

export class Weights {
  readonly languages: readonly StoredLanguage[];
  /** For each feature, its first entry. */
  readonly #starts = new Int32Array(FEATURE_COUNT + 1);
  /** Each is a weight, and the index of its language in the low bits. */
  readonly #entries: Int16Array;

  constructor(languages: readonly StoredLanguage[]) {
    const starts = this.#starts;
    const lists = languages.map(unpack);
    for (const { features } of lists) for (const feature of features) starts[feature]++;
    for (let feature = 1; feature <= FEATURE_COUNT; feature++) {
      starts[feature] += starts[feature - 1];
    }
    this.languages = languages;
    this.#entries = new Int16Array(starts[FEATURE_COUNT]);
    lists.forEach(({ features, weights }, language) => {
      for (let i = 0; i < features.length; i++) {
        this.#entries[--starts[features[i]]] = weights[i] << LANGUAGE_BITS | language;
      }
    });
  }

  /** For each language, the sum of the weights of the features. */
  sum(features: Int32Array, count: number): Int32Array {
    const starts = this.#starts;
    const entries = this.#entries;
    const sums = new Int32Array(this.languages.length);
    for (let i = 0; i < count; i++) {
      const end = starts[features[i] + 1];
      for (let at = starts[features[i]]; at < end; at++) {
        const entry = entries[at];
        sums[entry & LANGUAGE_MASK] += entry >> LANGUAGE_BITS;
      }
    }
    return sums;
  }
}

function unpack([, , count, text]: StoredLanguage): { features: Int32Array; weights: Int8Array } {
  const bytes = fromBase64(text);
  let position = 0;
  function read(size: number): number {
    const at = position >> 3;
    const window = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16;
    const value = window >> (position & 7) & ((1 << size) - 1);
    position += size;
    return value;
  }
  const lowBits = lowBitsFor(count);
  const features = new Int32Array(count);
  const weights = new Int8Array(count);
  for (let i = 0, feature = 0; i < count; i++) {
    while (read(1) === 0) feature += 1 << lowBits;
    features[i] = feature += read(lowBits);
    const sign = read(1) === 0 ? 1 : -1;
    weights[i] = sign * MAGNITUDES[read(2)];
  }
  return { features, weights };
}
