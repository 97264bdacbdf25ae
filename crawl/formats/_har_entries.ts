/** Cuts the entries out of a HAR file as it streams in. Such a file can be larger than a string. */

/** The entries are objects in `{"log": {"entries": [`. */
const DEPTH_OF_LIST = 3;
const LIST_START = /"entries"\s*:\s*$/;
/** The key of the list is looked for in this much of the text before it. */
const KEY_ROOM = 256;
/** This much is kept of an entry that is too long. */
const START_SIZE = 0x10000;

export interface HarEntry {
  /** It is only the start if the entry is too long. */
  readonly json: string;
  readonly isTooLong: boolean;
}

export class HarSplitter {
  readonly #longest: number;
  #depth = 0;
  #isInString = false;
  /** The last piece has ended with a backslash. */
  #isEscaped = false;
  #isInList = false;
  #hasList = false;
  /** The text so far of the open entry, or else the end of the text before the list. */
  #held = "";
  #isTooLong = false;

  constructor(longest: number) {
    this.#longest = longest;
  }

  /** Whether the text so far is a whole HAR file. */
  get isComplete(): boolean {
    return this.#depth === 0 && this.#hasList;
  }

  *add(text: string): Generator<HarEntry> {
    const signs = /["\\{}[\]]/g;
    let start = 0;
    if (this.#isEscaped && text !== "") {
      signs.lastIndex = 1;
      this.#isEscaped = false;
    }
    while (signs.test(text)) {
      const at = signs.lastIndex - 1;
      const sign = text[at];
      if (sign === "\\") this.#isEscaped = ++signs.lastIndex > text.length;
      else if (sign === '"') this.#isInString = !this.#isInString;
      else if (this.#isInString) continue;
      else if (sign === "{" || sign === "[") {
        if (this.#open(sign, text, at)) start = at;
      } else if (--this.#depth === DEPTH_OF_LIST && this.#isInList) {
        this.#hold(text.slice(start, at + 1));
        yield { json: this.#held, isTooLong: this.#isTooLong };
      } else if (this.#depth < DEPTH_OF_LIST) this.#isInList = false;
    }
    if (!this.#isInList) this.#held = (this.#held + text).slice(-KEY_ROOM);
    else if (this.#depth > DEPTH_OF_LIST) this.#hold(text.slice(start));
  }

  /** Tells whether an entry starts at `at`. */
  #open(sign: string, text: string, at: number): boolean {
    if (++this.#depth === DEPTH_OF_LIST && sign === "[") {
      const earlier = at < KEY_ROOM ? this.#held.slice(-KEY_ROOM) : "";
      this.#isInList = LIST_START.test(earlier + text.slice(Math.max(0, at - KEY_ROOM), at));
      this.#hasList ||= this.#isInList;
    }
    if (!this.#isInList || this.#depth !== DEPTH_OF_LIST + 1) return false;
    this.#held = "";
    this.#isTooLong = false;
    return true;
  }

  #hold(text: string): void {
    if (this.#isTooLong) return;
    this.#held += text;
    this.#isTooLong = this.#held.length > this.#longest;
    if (this.#isTooLong) this.#held = this.#held.slice(0, START_SIZE);
  }
}
