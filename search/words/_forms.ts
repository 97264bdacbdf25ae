/** Which folded words are other forms of a word. */

import { commonStartOf, stemOf } from "./_porter2.ts";

/** All forms start with `start`, and have at most `longest` units. */
export interface FormRule {
  readonly start: string;
  readonly longest: number;
  accepts(other: string): boolean;
}

const ENGLISH = /^[a-z]+$/;
const LETTERS = /^[\p{L}\p{M}]+$/u;
const HANGUL = /^[가-힣]+$/;
/** The plural, the particles of case, those that add a sense, and the commonest forms of "to be", in their order. */
const PARTICLES =
  /^들?(?:에서|에게서?|한테서?|께서?|으?로(?:서|써|부터)?|[에와과]|이?랑|하고|부터|까지|보다|처럼|마다|밖에|만큼)?만?(?:[은는이가을를의도]|이?나|이?라도|조차|마저|이?다|입니다|이?며|이?고|인|이?란|이?라는|이?라고|였다|이었다)?$/;
const LONGEST_PARTICLES = 8;
const LONGEST_ENGLISH_ENDING = 12;

/** Two forms share at least `shared` letters. The rest of each has at most `ending`. */
const ANY_LANGUAGE = { shared: 4, ending: 3 };
/** Roots outside the Latin script are often shorter, as in дом and дома. */
const SHORT_ROOT = { shared: 3, ending: 2 };

/** In English text, the rule that needs no language would mostly find other words, such as "tablet" for "table". */
export function formRulesOf(word: string, isEnglishText: boolean): FormRule[] {
  if (HANGUL.test(word)) return [koreanRule(word)];
  if (ENGLISH.test(word)) {
    return isEnglishText
      ? [englishRule(word)]
      : [englishRule(word), endingRule(word, ANY_LANGUAGE)];
  }
  if (!LETTERS.test(word) || word.length < SHORT_ROOT.shared) return [];
  return [endingRule(word, ANY_LANGUAGE), endingRule(word, SHORT_ROOT)];
}

function englishRule(word: string): FormRule {
  const stem = stemOf(word);
  return {
    start: commonStartOf(stem),
    longest: stem.length + LONGEST_ENGLISH_ENDING,
    accepts: (other) => ENGLISH.test(other) && stemOf(other) === stem,
  };
}

function endingRule(word: string, { shared, ending }: typeof ANY_LANGUAGE): FormRule {
  return {
    start: word.slice(0, Math.max(shared, word.length - ending)),
    longest: word.length < shared ? 0 : word.length + ending,
    accepts(other): boolean {
      let same = 0;
      while (same < word.length && word[same] === other[same]) same++;
      return other.length - same <= ending && LETTERS.test(other);
    },
  };
}

/** A noun of one syllable is not cut from a word, because 사과, an apple, would be 사 with a particle. */
function koreanRule(word: string): FormRule {
  const nouns = [word];
  for (let size = word.length - 1; size >= Math.max(2, word.length - LONGEST_PARTICLES); size--) {
    if (PARTICLES.test(word.slice(size))) nouns.unshift(word.slice(0, size));
  }
  return {
    start: nouns[0],
    longest: word.length + LONGEST_PARTICLES,
    accepts: (other) =>
      nouns.some((noun) => other.startsWith(noun) && PARTICLES.test(other.slice(noun.length))),
  };
}
