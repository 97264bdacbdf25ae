/**
 * Fits a softmax regression with AdaGrad, and prunes it step by step. An unknown language has the fixed score 0.
 * A score is the sum of the weights over the root of the length, as in `crawl/language/_detect.ts`.
 */

import { FEATURE_COUNT, findFeatures } from "../../crawl/language/_features.ts";
import { BIAS_PARTS, MAGNITUDES } from "../../crawl/language/_weights.ts";
import type { Samples } from "./samples.ts";

export interface Fitted {
  readonly bias: number;
  readonly weights: [feature: number, weight: number][];
}

const RATE = 0.8;
const RATE_OF_BIAS = 0.05;
const LEAST_ERROR = 0.002;
const MOST_WEIGHT = MAGNITUDES.at(-1)!;
/** Each stage trains on a share of the samples, and then keeps this many times the final number of weights. */
const STAGES = [[0.3, 8], [0.15, 4], [0.15, 2], [0.15, 1.3], [0.1, 1]];
const SHARE_AFTER_PRUNING = 0.2;
const SHARE_FOR_BIASES = 0.05;

class Regression {
  readonly #classes: number;
  readonly #samples: Samples;
  /** The weights of a feature stand together. At first it has one for each language. */
  #starts: Int32Array;
  #languages: Uint8Array;
  #weights: Float32Array;
  /** The sum of the squares of each weight's gradients. */
  #squares: Float32Array;
  readonly #biases: Float64Array;
  readonly #squaresOfBiases: Float64Array;
  readonly #letters = new Uint16Array(0x1000);
  readonly #features = new Int32Array(0x4000);

  constructor(classes: number, samples: Samples) {
    const size = FEATURE_COUNT * classes;
    this.#classes = classes;
    this.#samples = samples;
    this.#starts = new Int32Array(FEATURE_COUNT + 1).map((_, feature) => feature * classes);
    this.#languages = new Uint8Array(size).map((_, at) => at % classes);
    this.#weights = new Float32Array(size);
    this.#squares = new Float32Array(size).fill(0.05);
    this.#biases = new Float64Array(classes);
    this.#squaresOfBiases = new Float64Array(classes).fill(1);
  }

  train(count: number, rate: number): void {
    for (let i = 0; i < count; i++) {
      const { text, label } = this.#samples.next();
      const { length } = text;
      for (let at = 0; at < length; at++) this.#letters[at] = text.charCodeAt(at);
      const found = findFeatures({ letters: this.#letters, length }, this.#features);
      const features = this.#features.subarray(0, found);
      const errors = this.#chancesOf(features, length);
      if (label >= 0) errors[label]--;
      this.#learn(features, length, errors, rate);
    }
  }

  /** Keeps the weights whose loss would cost the most. */
  prune(count: number): void {
    const worth = this.#weights.map((weight, at) => weight * weight * (this.#squares[at] - 0.05));
    const least = worth.toSorted().at(-count) ?? 0;
    const isKept = (_: number, at: number): boolean => worth[at] >= least;
    const starts = new Int32Array(FEATURE_COUNT + 1);
    for (let feature = 0; feature < FEATURE_COUNT; feature++) {
      starts[feature + 1] = starts[feature];
      for (let at = this.#starts[feature]; at < this.#starts[feature + 1]; at++) {
        if (worth[at] >= least) starts[feature + 1]++;
      }
    }
    this.#starts = starts;
    this.#languages = this.#languages.filter(isKept);
    this.#weights = this.#weights.filter(isKept);
    this.#squares = this.#squares.filter(isKept);
  }

  round(): void {
    this.#weights = this.#weights.map(toStored);
  }

  result(): Fitted[] {
    const fitted = Array.from(this.#biases, (bias): Fitted => ({
      bias: Math.round(bias * BIAS_PARTS),
      weights: [],
    }));
    for (let feature = 0; feature < FEATURE_COUNT; feature++) {
      for (let at = this.#starts[feature]; at < this.#starts[feature + 1]; at++) {
        const weight = toStored(this.#weights[at]);
        if (weight !== 0) fitted[this.#languages[at]].weights.push([feature, weight]);
      }
    }
    return fitted;
  }

  #chancesOf(features: Int32Array, length: number): Float64Array {
    const starts = this.#starts;
    const languages = this.#languages;
    const weights = this.#weights;
    const scores = this.#biases.map((bias) => bias * length);
    for (const feature of features) {
      for (let at = starts[feature]; at < starts[feature + 1]; at++) {
        scores[languages[at]] += weights[at];
      }
    }
    let total = 1;
    for (let i = 0; i < this.#classes; i++) {
      total += scores[i] = Math.exp(scores[i] / Math.sqrt(length));
    }
    return scores.map((score) => score / total);
  }

  #learn(features: Int32Array, length: number, errors: Float64Array, rate: number): void {
    if (errors.every((error) => Math.abs(error) < LEAST_ERROR)) return;
    const starts = this.#starts;
    const languages = this.#languages;
    const weights = this.#weights;
    const squares = this.#squares;
    const root = Math.sqrt(length);
    errors.forEach((error, i) => {
      this.#squaresOfBiases[i] += (error * root) ** 2;
      this.#biases[i] -= RATE_OF_BIAS * error * root / Math.sqrt(this.#squaresOfBiases[i]);
    });
    for (const feature of features) {
      for (let at = starts[feature]; at < starts[feature + 1]; at++) {
        const error = errors[languages[at]];
        if (Math.abs(error) < LEAST_ERROR) continue;
        const gradient = error / root;
        squares[at] += gradient * gradient;
        const weight = weights[at] - rate * gradient / Math.sqrt(squares[at]);
        weights[at] = Math.max(-MOST_WEIGHT, Math.min(MOST_WEIGHT, weight));
      }
    }
  }
}

function toStored(weight: number): number {
  const size = Math.abs(weight);
  const nearest = MAGNITUDES.reduce(
    (best, next) => Math.abs(next - size) < Math.abs(best - size) ? next : best,
    0,
  );
  return Math.sign(weight) * nearest;
}

export function fit(
  classes: number,
  samples: Samples,
  size: { samples: number; weights: number },
): Fitted[] {
  const regression = new Regression(classes, samples);
  for (const [share, times] of STAGES) {
    regression.train(share * size.samples, RATE);
    regression.prune(Math.round(times * size.weights));
  }
  regression.train(SHARE_AFTER_PRUNING * size.samples, RATE);
  regression.round();
  regression.train(SHARE_FOR_BIASES * size.samples, 0);
  return regression.result();
}
