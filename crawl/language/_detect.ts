import { findFeatures, MOST_FEATURES_PER_LETTER } from "./_features.ts";
import { Prose } from "./_prose.ts";
import { samplePassages } from "./_sample.ts";
import { SCRIPTS } from "./_scripts.ts";
import { BIAS_PARTS, Weights } from "./_weights.ts";
import { LANGUAGES } from "./generated/_table.ts";

/** The larger sample is read only if the smaller shows no language. */
const SAMPLE_LENGTHS = [1000, 8000];
/** Normalizing makes at most three characters of one. */
const LONGEST_SAMPLE = 24_000;
/** That is about four words, or five characters of Chinese. */
const LEAST_LETTERS = 20;
/** A sample with more code needs a few sentences of prose, as a manual has. */
const MOST_CODE_SHARE = 0.4;
const LEAST_LETTERS_BESIDE_CODE = 250;
/** Japanese has this share of kana among its characters, and Chinese does not. */
const LEAST_KANA_SHARE = 0.1;
/** A hint wins if it scores at most this much less than the best. */
const WORTH_OF_HINT = 3;

class Detector {
  readonly #prose = new Prose(LONGEST_SAMPLE);
  readonly #features = new Int32Array(MOST_FEATURES_PER_LETTER * this.#prose.letters.length);
  readonly #weights = new Map<string, Weights>();

  detect(sample: string, hint: string | null): string | null {
    const prose = this.#prose;
    prose.read(sample);
    const hasMuchCode = prose.codeLength > MOST_CODE_SHARE * sample.length;
    const least = hasMuchCode ? LEAST_LETTERS_BESIDE_CODE : LEAST_LETTERS;
    const script = chooseScript(prose.weighScripts(), least);
    if (script === null) return null;
    const { name, weight, language } = SCRIPTS[script];
    if (!Object.hasOwn(LANGUAGES, name)) return language ?? null;
    if (!this.#weights.has(name)) this.#weights.set(name, new Weights(LANGUAGES[name]));
    prose.keepScript(script);
    prose.dropRepeats();
    if (prose.length * weight < LEAST_LETTERS) return null;
    return this.#chooseLanguage(this.#weights.get(name)!, hint);
  }

  /** A score is the logarithm of the odds against an unknown language. */
  #chooseLanguage(weights: Weights, hint: string | null): string | null {
    const { length } = this.#prose;
    const sums = weights.sum(this.#features, findFeatures(this.#prose, this.#features));
    let best = null;
    let bestScore = -Infinity;
    for (const [i, [code, bias]] of weights.languages.entries()) {
      const score = (sums[i] + length * bias / BIAS_PARTS) / Math.sqrt(length);
      const withHint = code === hint ? score + WORTH_OF_HINT : score;
      if (score < 0 || withHint <= bestScore) continue;
      best = code;
      bestScore = withHint;
    }
    return best;
  }
}

function chooseScript(weights: number[], least: number): number | null {
  const han = SCRIPTS.findIndex(({ name }) => name === "Han");
  const kana = han + 1;
  const both = weights[han] + weights[kana];
  weights[weights[kana] > LEAST_KANA_SHARE * both ? kana : han] = both;
  const most = Math.max(...weights);
  return most < least ? null : weights.indexOf(most);
}

let detector: Detector | undefined;

/** `hint` is the code of the language that a page declares. It only decides between close languages. */
export function detectWithHint(text: string, hint: string | null): string | null {
  detector ??= new Detector();
  for (const length of SAMPLE_LENGTHS) {
    const language = detector.detect(samplePassages(text, length).normalize(), hint);
    if (language !== null || text.length <= length) return language;
  }
  return null;
}
