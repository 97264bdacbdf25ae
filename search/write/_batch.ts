/** The part of indexing that needs no other page than its own, and so can run on any thread. */

import { tooLarge } from "../../internal/errors.ts";
import { ByteWriter, putVarint, withRoom } from "../format/_bytes.ts";
import { LONGEST_PAGE, TITLE_WEIGHT } from "../format/_layout.ts";

import { type Passage, toPageRecord } from "./_page_record.ts";
import type { WordList } from "./_vocabulary.ts";
import { WordFinder } from "./_word_finder.ts";

/** A posting is a word on a page. These are its fields. `SIZE` counts the bytes of its positions. */
export const WORD = 0, IN_TITLE = 1, IN_TEXT = 2, SIZE = 3, POSTING = 4;

/** Some pages, as plain data. */
export interface Batch extends WordList {
  readonly pages: { record: Uint8Array; length: number; postingsEnd: number }[];
  readonly postings: Int32Array;
  /** For each posting, the gaps between its positions in the title, and then in the text. */
  readonly positions: Uint8Array;
}

/** In UTF-16 units. Each word of a batch is looked up once in the far larger vocabulary of the file. */
const BATCH_SIZE = 0x600000;
/** An empty page takes about as much memory as this much text. */
const COST_OF_A_PAGE = 256;

export class BatchBuilder {
  readonly #keepsText: boolean;
  readonly #finder = new WordFinder();
  readonly #positions = new ByteWriter();
  #pages: {
    url: string;
    title: string;
    passages: Passage[];
    length: number;
    postingsEnd: number;
  }[] = [];
  #postings = new Int32Array(1024);
  #postingsEnd = 0;
  #size = 0;
  /** For each word: the index after its latest posting, and its latest position. */
  #latest = new Int32Array(1024);
  /** For each word of the page: its number, and the gap since its last position. */
  #tokens = new Int32Array(1024);
  #tokensEnd = 0;

  constructor(keepsText: boolean) {
    this.#keepsText = keepsText;
  }

  get isFull(): boolean {
    return this.#size >= BATCH_SIZE;
  }

  add(url: string, title: string, text: string): void {
    const size = url.length + title.length + text.length, first = this.#postingsEnd;
    if (size > LONGEST_PAGE) {
      throw tooLarge(`Cannot index a page of ${size} characters: the limit is ${LONGEST_PAGE}`);
    }
    this.#size += size + COST_OF_A_PAGE;
    this.#tokensEnd = 0;
    const finder = this.#finder, passages: Passage[] = [];
    for (finder.reset(title); finder.end < title.length;) {
      this.#addWords(IN_TITLE, first, finder.next());
    }
    const titleWords = this.#tokensEnd / 2;
    for (finder.reset(text); finder.end < text.length;) {
      const start = finder.end;
      this.#addWords(IN_TEXT, first, finder.next());
      if (this.#keepsText) {
        passages.push({ text: text.slice(start, finder.end), endPosition: finder.endPosition });
      }
    }
    this.#writePositions(first);
    const length = this.#tokensEnd / 2 + (TITLE_WEIGHT - 1) * titleWords;
    this.#pages.push({ url, title, passages, length, postingsEnd: this.#postingsEnd });
  }

  /** Gives the pages so far, and starts over. The arrays of the batch are overwritten by the next `add`. */
  async take(): Promise<Batch> {
    const pages: Batch["pages"] = [], { units, bounds, count } = this.#finder.vocabulary;
    for (const { url, title, passages, length, postingsEnd } of this.#pages) {
      pages.push({ record: await toPageRecord(url, title, passages), length, postingsEnd });
    }
    const words = {
      units: units.subarray(0, bounds[count]),
      bounds: bounds.subarray(0, count + 1),
    };
    const postings = this.#postings.subarray(0, this.#postingsEnd);
    this.#finder.forgetWords();
    this.#latest.fill(0);
    this.#pages = [];
    this.#postingsEnd = this.#size = 0;
    return { ...words, pages, postings, positions: this.#positions.take() };
  }

  /** Adds the `count` words of the finder's window. `first` is the page's first posting. */
  #addWords(field: number, first: number, count: number): void {
    const { words, positions, vocabulary } = this.#finder;
    const tokens = this.#tokens = withRoom(this.#tokens, this.#tokensEnd + 2 * count);
    const latest = this.#latest = withRoom(this.#latest, 2 * vocabulary.count);
    const postings = this.#postings = withRoom(this.#postings, this.#postingsEnd + POSTING * count);
    let tokensEnd = this.#tokensEnd, postingsEnd = this.#postingsEnd;
    for (let i = 0; i < count; i++) {
      const word = words[i], position = positions[i];
      let posting = latest[2 * word] - POSTING;
      if (posting < first) {
        posting = postingsEnd;
        latest[2 * word] = postingsEnd += POSTING;
        postings[posting + WORD] = word;
        postings[posting + IN_TITLE] = postings[posting + IN_TEXT] = postings[posting + SIZE] = 0;
      }
      const gap = postings[posting + field]++ === 0
        ? position
        : position - latest[2 * word + 1] - 1;
      latest[2 * word + 1] = position;
      // This is the size of its varint.
      postings[posting + SIZE] += (38 - Math.clz32(gap | 1)) / 7 | 0;
      tokens[tokensEnd++] = word;
      tokens[tokensEnd++] = gap;
    }
    this.#tokensEnd = tokensEnd;
    this.#postingsEnd = postingsEnd;
  }

  #writePositions(first: number): void {
    const postings = this.#postings, tokens = this.#tokens, latest = this.#latest;
    // The latest positions are no longer needed. Their places now hold where the next gap goes.
    let end = this.#positions.size;
    for (let posting = first; posting < this.#postingsEnd; posting += POSTING) {
      latest[2 * postings[posting + WORD] + 1] = end;
      end += postings[posting + SIZE];
    }
    this.#positions.extend(end - this.#positions.size);
    const { bytes } = this.#positions;
    for (let i = 0; i < this.#tokensEnd; i += 2) {
      const place = 2 * tokens[i] + 1;
      const at = latest[place], gap = tokens[i + 1];
      if (gap >= 0x4000) latest[place] = putVarint(bytes, at, gap);
      else {
        // One byte and two are about equally likely, so a branch would often be mispredicted.
        const more = 0x7f - gap >>> 31;
        bytes[at + more] = gap >> 7;
        bytes[at] = gap & 0x7f | more << 7;
        latest[place] = at + more + 1;
      }
    }
  }
}
