/** The part of indexing that needs no other page than its own, and so can run on any thread. */

import { tooLarge } from "../../internal/errors.ts";
import { LONGEST_PAGE, TITLE_WEIGHT } from "../format/_layout.ts";
import { PageIndexer } from "./_page_indexer.ts";
import { type Passage, toPageRecord } from "./_page_record.ts";
import type { WordList } from "./_vocabulary.ts";

// A posting is a word on a page. These are the indexes of the fields that `Posting` has in the kernel.
export const WORD = 0;
export const IN_TITLE = 1;
export const IN_TEXT = 2;
export const SIZE = 3;
export const POSTING = 4;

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
  readonly #indexer = new PageIndexer();
  #pages: {
    url: string;
    title: string;
    passages: Passage[];
    length: number;
    postingsEnd: number;
  }[] = [];
  #size = 0;

  constructor(keepsText: boolean) {
    this.#keepsText = keepsText;
  }

  get isFull(): boolean {
    return this.#size >= BATCH_SIZE;
  }

  add(url: string, title: string, text: string): void {
    const size = url.length + title.length + text.length;
    if (size > LONGEST_PAGE) {
      throw tooLarge(`Cannot index a page of ${size} characters: the limit is ${LONGEST_PAGE}`);
    }
    this.#size += size + COST_OF_A_PAGE;
    const indexer = this.#indexer;
    const passages: Passage[] = [];
    const keep = (text: string, endPosition: number): void =>
      void passages.push({ text, endPosition });
    indexer.add(title, true);
    const titleWords = indexer.words;
    indexer.add(text, false, this.#keepsText ? keep : undefined);
    const length = indexer.words + (TITLE_WEIGHT - 1) * titleWords;
    indexer.endPage();
    this.#pages.push({ url, title, passages, length, postingsEnd: indexer.postingsEnd });
  }

  /** Gives the pages so far, and starts over. The arrays of the batch are overwritten by the next `add`. */
  async take(): Promise<Batch> {
    const pages: Batch["pages"] = [];
    const { units, bounds, count } = this.#indexer.vocabulary;
    for (const { url, title, passages, length, postingsEnd } of this.#pages) {
      pages.push({ record: await toPageRecord(url, title, passages), length, postingsEnd });
    }
    const words = {
      units: units.subarray(0, bounds[count]),
      bounds: bounds.subarray(0, count + 1),
    };
    this.#pages = [];
    this.#size = 0;
    return { ...words, ...this.#indexer.take(), pages };
  }
}
