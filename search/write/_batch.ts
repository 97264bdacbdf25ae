/** The part of indexing that needs no other page than its own, and so can run on any thread. */

import { ByteList } from "../../internal/byte_list.ts";
import type { PageToIndex, Section } from "../write_index.ts";
import { checkPage } from "./_check_page.ts";
import { PageIndexer } from "./_page_indexer.ts";
import { type PageToStore, type Passage, toPageRecord } from "./_page_record.ts";
import type { WordList } from "./_vocabulary.ts";

/** A posting is a word on a page. These are the indexes of the fields that `Posting` has in the kernel. */
export const WORD = 0;
export const IN_TITLE = 1;
export const IN_KEYWORDS = 2;
export const IN_TEXT = 3;
export const SIZE = 4;
export const POSTING = 5;

interface Counted {
  /** The words of each field. */
  readonly lengths: number[];
  readonly postingsEnd: number;
}

/** Some pages, as plain data. */
export interface Batch extends WordList {
  readonly pages: (Counted & { record: Uint8Array })[];
  readonly postings: Int32Array;
  /** For each posting, the gaps between its positions, field by field. */
  readonly positions: Uint8Array;
}

/** In UTF-16 units. Each word of a batch is looked up once in the far larger vocabulary of the file. */
const BATCH_SIZE = 0x200000;
/** An empty page takes about as much memory as this much text. */
const COST_OF_A_PAGE = 256;
/** A passage ends with the word that takes it to this many units. */
const PASSAGE_SIZE = 0x2000;

export class BatchBuilder {
  readonly #keepsText: boolean;
  readonly #indexer = new PageIndexer();
  readonly #scratch = new ByteList();
  #pages: (Counted & { stored: PageToStore })[] = [];
  #size = 0;

  constructor(keepsText: boolean) {
    this.#keepsText = keepsText;
  }

  get isFull(): boolean {
    return this.#size >= BATCH_SIZE;
  }

  /** A page that is refused changes nothing. */
  add(page: PageToIndex): void {
    const { url, title, keywords, text, sections, size } = checkPage(page);
    const indexer = this.#indexer;
    const stored: PageToStore = { url, title, passages: [], sectionStarts: [] };
    this.#size += size + COST_OF_A_PAGE;
    indexer.startField(title).readTo(title.length);
    const afterTitle = indexer.words;
    indexer.startField(keywords).readTo(keywords.length);
    const afterKeywords = indexer.words;
    indexer.startField(text);
    if (this.#keepsText) this.#readPassages(text, sections, stored);
    else indexer.readTo(text.length);
    const lengths = [afterTitle, afterKeywords - afterTitle, indexer.words - afterKeywords];
    indexer.endPage(afterTitle, afterKeywords);
    this.#pages.push({ stored, lengths, postingsEnd: indexer.postingsEnd });
  }

  /** Gives the pages so far, and starts over. The arrays of the batch are overwritten by the next `add`. */
  async take(): Promise<Batch> {
    const pages: Batch["pages"] = [];
    const { units, bounds, count } = this.#indexer.vocabulary;
    for (const { stored, lengths, postingsEnd } of this.#pages) {
      pages.push({ record: await toPageRecord(stored, this.#scratch), lengths, postingsEnd });
    }
    const words = {
      units: units.subarray(0, bounds[count]),
      bounds: bounds.subarray(0, count + 1),
    };
    this.#pages = [];
    this.#size = 0;
    return { ...words, ...this.#indexer.take(), pages };
  }

  #readPassages(
    text: string,
    sections: readonly Section[],
    { passages, sectionStarts }: PageToStore,
  ): void {
    const indexer = this.#indexer;
    for (let start = 0, next = 0; start < text.length;) {
      const own: Passage["sections"] = next > 0 ? [{ ...sections[next - 1], offset: -1 }] : [];
      let limit = Math.min(text.length, start + PASSAGE_SIZE);
      // Each passage is stored as UTF-8, so it must not end within a character.
      if (text.codePointAt(limit - 1)! > 0xffff) limit++;
      for (; sections[next]?.offset < limit; next++) {
        indexer.readTo(sections[next].offset);
        sectionStarts.push(indexer.position);
        own.push({ ...sections[next], offset: Math.max(0, sections[next].offset - start) });
      }
      const end = indexer.readTo(limit);
      passages.push({ text: text.slice(start, end), endPosition: indexer.position, sections: own });
      start = end;
    }
  }
}
