/** Draws texts for training. They have the faults of real pages: foreign words, and lost accents. */

import { type RandomGenerator, Xoshiro256PlusPlus } from "../../random/mod.ts";
import { codeVocabularies, type Vocabularies, type Vocabulary } from "./vocabularies.ts";

export interface Sample {
  /** Small letters, with a space before and after each word. */
  readonly text: string;
  /** The index of the language, or -1 for one that is not known. */
  readonly label: number;
}

const LEAST_LETTERS = 25;
const MOST_LETTERS = 250;
const CHANCE = { unknown: 0.2, code: 0.08, invented: 0.3, foreignWords: 0.4, withoutAccents: 0.04 };
const MOST_FOREIGN_SHARE = 0.25;
const MOST_RARE_SHARE = 0.7;
const VOWELS = "aeiou";
const CONSONANTS = "bcdfghjklmnpqrstvwxyz";

export class Samples {
  readonly #known: Vocabularies[];
  readonly #others: Vocabulary[];
  readonly #code: Vocabulary[];
  /** The index of English, if it has this script. */
  readonly #english: number;
  readonly #random: RandomGenerator = new Xoshiro256PlusPlus(1n);

  constructor(known: Vocabularies[], others: Vocabulary[], english: number) {
    this.#known = known;
    this.#others = others;
    this.#english = english;
    this.#code = english < 0 ? [] : codeVocabularies();
  }

  next(): Sample {
    if (this.#happens(CHANCE.unknown)) return { text: this.#drawUnknown(), label: -1 };
    const label = this.#random.nextInt(this.#known.length);
    const text = this.#drawKnown(this.#known[label]);
    if (this.#english < 0 || !this.#happens(CHANCE.withoutAccents)) return { text, label };
    return { text: text.normalize("NFD").replace(/\p{M}/gu, ""), label };
  }

  #drawKnown({ common, rare }: Vocabularies): string {
    const rareShare = rare.length > 0 ? MOST_RARE_SHARE * this.#random.nextDouble() : 0;
    return this.#draw(() => this.#pick(this.#happens(rareShare) ? rare : common));
  }

  /** Most languages of the world are in no package. A cipher makes more of them. */
  #drawUnknown(): string {
    if (this.#english >= 0 && this.#happens(CHANCE.invented)) {
      const letters = VOWELS + CONSONANTS;
      const cipher = [VOWELS, CONSONANTS].flatMap((group) => this.#random.shuffle([...group]));
      const text = this.#drawKnown(this.#pick(this.#known));
      return text.replace(/[a-z]/g, (letter) => cipher[letters.indexOf(letter)]);
    }
    const isCode = this.#english >= 0 && this.#happens(CHANCE.code);
    const vocabulary = this.#pick(isCode ? this.#code : this.#others);
    return this.#draw(() => vocabulary);
  }

  #draw(chooseVocabulary: () => Vocabulary): string {
    const random = this.#random;
    const length = LEAST_LETTERS * (MOST_LETTERS / LEAST_LETTERS) ** random.nextDouble();
    const isMixed = this.#english >= 0 && this.#happens(CHANCE.foreignWords);
    const foreignShare = isMixed ? MOST_FOREIGN_SHARE * random.nextDouble() : 0;
    let text = " ";
    while (text.length < length) {
      const vocabulary = this.#happens(foreignShare) ? this.#pickForeign() : chooseVocabulary();
      text += `${vocabulary.draw(random)} `;
    }
    return text;
  }

  /** A foreign word is English, or a name from anywhere. */
  #pickForeign(): Vocabulary {
    const english = this.#known[this.#english];
    if (this.#happens(0.6)) return this.#pick([...english.common, ...english.rare]);
    return this.#pick(this.#pick(this.#known).rare);
  }

  #pick<Item>(items: Item[]): Item {
    return items[this.#random.nextInt(items.length)];
  }

  #happens(chance: number): boolean {
    return this.#random.nextDouble() < chance;
  }
}
