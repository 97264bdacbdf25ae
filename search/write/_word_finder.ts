import { WordScanner } from "../words/_scanner.ts";
import { Vocabulary } from "./_vocabulary.ts";

/** The text is taken in windows of this many UTF-16 units. A word that reaches past one still belongs to it. */
export const WINDOW_SIZE = 0x4000;

/** An ASCII word of up to this many letters is its own key, in three integers. */
const SHORT = 12;
const RECENT_BITS = 15;
/** The byte for a unit that only the scanner can judge. That of a separator is 0. */
const OTHER = 0x80;

/**
 * Gives the words of a text as numbers. It finds the same words as `WordScanner`, and leaves all but short
 * ASCII words to that. For those it has no branch for each letter, which makes it about twice as fast.
 */
export class WordFinder {
  readonly vocabulary = new Vocabulary();
  /** The number and the position of each word of the window. */
  readonly words = new Int32Array(WINDOW_SIZE + 1);
  readonly positions = new Int32Array(WINDOW_SIZE + 1);
  /** Where the window ends. */
  end = 0;
  #text = "";
  readonly #scanner = new WordScanner();
  readonly #byteOf = new Uint8Array(0x10000).map((_, unit) => byteOf(unit));
  /** The window with a folded byte for each unit, and the start and end of each run of bytes that are not 0. */
  readonly #bytes = new Uint8Array(WINDOW_SIZE + SHORT);
  readonly #runs = new Int32Array(WINDOW_SIZE + 2);
  /** At `size`: the bits of an integer that belong to a word with that many bytes left, from -8 on. */
  readonly #masks = new Int32Array(SHORT + 9).map((_, i) =>
    256 ** Math.max(0, Math.min(4, i - 8)) - 1
  );
  /** The keys of short words, each with its number. A word takes the place of any other with its hash. */
  readonly #recent = new Int32Array(4 << RECENT_BITS);

  /** The position after that of the last word. */
  get endPosition(): number {
    return this.#scanner.position + 1;
  }

  reset(text: string): void {
    this.#scanner.reset(this.#text = text);
    this.end = 0;
  }

  forgetWords(): void {
    this.vocabulary.clear();
    this.#recent.fill(0);
  }

  /** Goes on to the next window, and gives the number of its words. */
  next(): number {
    const start = this.end, size = Math.min(WINDOW_SIZE, this.#text.length - start);
    const count = this.#numberRuns(start, size, this.#findRuns(start, size));
    this.end = Math.max(start + size, this.#scanner.end);
    return count;
  }

  #findRuns(start: number, size: number): number {
    const text = this.#text, table = this.#byteOf, bytes = this.#bytes, runs = this.#runs;
    let count = 0, wasInRun = 0;
    for (let i = 0; i < size; i++) {
      const byte = bytes[i] = table[text.charCodeAt(start + i)], isInRun = byte + 0xff >> 8;
      runs[count] = i;
      count += isInRun ^ wasInRun;
      wasInRun = isInRun;
    }
    runs[count] = size;
    return count + wasInRun;
  }

  #numberRuns(start: number, size: number, runsEnd: number): number {
    const { words, positions, vocabulary } = this, scanner = this.#scanner, runs = this.#runs;
    const view = new DataView(this.#bytes.buffer), masks = this.#masks, recent = this.#recent;
    let count = 0;
    for (let run = 0; run < runsEnd; run += 2) {
      const from = runs[run], to = runs[run + 1], length = to - from;
      if (length <= SHORT && to < size && scanner.end <= start + from) {
        const a = view.getInt32(from, true) & masks[length + 8];
        const b = view.getInt32(from + 4, true) & masks[length + 4];
        const c = view.getInt32(from + 8, true) & masks[length];
        const slot =
          Math.imul(a ^ Math.imul(b ^ Math.imul(c, 0x2c1b3c6d), 0x297a2d39), 0x9e3779b1) >>>
            32 - RECENT_BITS << 2;
        const isKnown = recent[slot] === a && recent[slot + 1] === b && recent[slot + 2] === c;
        if (isKnown || ((a | b | c) & OTHER * 0x01010101) === 0) {
          if (!isKnown) this.#remember(slot, a, b, c, from, length);
          words[count] = recent[slot + 3];
          positions[count++] = scanner.pass(start + to);
          continue;
        }
      }
      while (scanner.end < start + to && scanner.next()) {
        words[count] = vocabulary.add(scanner.units, 0, scanner.size);
        positions[count++] = scanner.position;
      }
    }
    return count;
  }

  #remember(slot: number, a: number, b: number, c: number, from: number, length: number): void {
    const recent = this.#recent, { units } = this.#scanner;
    for (let i = 0; i < length; i++) units[i] = this.#bytes[from + i];
    recent[slot] = a;
    recent[slot + 1] = b;
    recent[slot + 2] = c;
    recent[slot + 3] = this.vocabulary.add(units, 0, length);
  }
}

/** Beside ASCII, it knows the no-break space, dashes and quotes. */
function byteOf(unit: number): number {
  if (unit >= 0x80) return unit === 0xa0 || (unit >= 0x2010 && unit <= 0x2027) ? 0 : OTHER;
  return /[a-z\d]/i.test(String.fromCharCode(unit)) ? unit | 0x20 : 0;
}
