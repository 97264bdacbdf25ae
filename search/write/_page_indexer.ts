import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { WordScanner } from "../words/_scanner.ts";
import {
  At,
  List,
  Posting,
  Recent,
  SHORT,
  SLACK,
  Tally,
  Token,
  WINDOW_SIZE,
} from "./abi/_memory_map.ts";
import { createPlainKernel } from "./generated/_plain.ts";
import { WASM } from "./generated/_wasm.ts";
import type * as Entry from "./kernel/_entry.ts";
import { Vocabulary } from "./_vocabulary.ts";

export const INDEXER_CODE = /* @__PURE__ */ new KernelCode<typeof Entry>(WASM, createPlainKernel);

/** A window's last word may lie past its end. */
const MOST_WORDS = 0x4001;
const LONGEST_GAP = 4;

/**
 * Turns the text of pages into postings. It finds the same words as `WordScanner`, and leaves all but short
 * ASCII words to that.
 */
export class PageIndexer {
  readonly vocabulary = new Vocabulary();
  readonly #kernel = new KernelInstance(INDEXER_CODE, At.SIZE);
  readonly #scanner = new WordScanner();
  readonly #encoder = new TextEncoder();
  #heapEnd = At.HEAP;
  /** The text of the open field, and how much of it has been read. */
  #text = "";
  #offset = 0;

  constructor() {
    // A window may start with the sign of a word in the window before.
    this.#kernel.bytes[At.UTF_8 - 1] = 0x61;
    for (let i = 0; i < SHORT + 9; i++) {
      this.#kernel.set(At.MASKS + 4 * i, 256 ** Math.max(0, Math.min(4, i - 8)) - 1);
    }
  }

  /** The number of words of the page so far. */
  get words(): number {
    return this.#kernel.get(At.TOKENS + List.USED) / Token.SIZE;
  }

  /** The number of integers in the postings. */
  get postingsEnd(): number {
    return this.#kernel.get(At.POSTINGS + List.USED) >> 2;
  }

  /** The position after that of the field's last word so far. */
  get position(): number {
    return this.#kernel.get(At.POSITION);
  }

  /** The fields of a page must come in their order. */
  startField(text: string): this {
    this.#kernel.set(At.POSITION, 0);
    this.#scanner.reset(this.#text = text);
    this.#offset = 0;
    return this;
  }

  /** Adds the words that start before `limit`. Gives the offset that it has reached, which may be later. */
  readTo(limit: number): number {
    while (this.#offset < limit) {
      const start = this.#offset;
      const window = this.#text.slice(start, Math.min(limit, start + WINDOW_SIZE));
      this.#addWindow(window, start);
      this.#offset = Math.max(start + window.length, this.#scanner.end);
    }
    return this.#offset;
  }

  /** The keywords and the text start after so many words. */
  endPage(afterTitle: number, afterKeywords: number): void {
    const { words, vocabulary: { count } } = this;
    // Between pages, all that the tallies hold is 0 or out of use.
    this.#reserve(At.TALLIES, count * Tally.SIZE);
    this.#reserve(At.POSTINGS, Math.min(words, count) * Posting.SIZE);
    this.#reserve(At.POSITIONS, LONGEST_GAP * words);
    this.#kernel.run.endPage(afterTitle, afterKeywords);
  }

  /** Gives the postings and their positions, and starts over. The next `add` overwrites them. */
  take(): { postings: Int32Array; positions: Uint8Array } {
    const kernel = this.#kernel;
    const { buffer } = kernel.bytes;
    const postings = new Int32Array(buffer, kernel.get(At.POSTINGS + List.START), this.postingsEnd);
    const positions = this.#bytesOf(At.POSITIONS);
    kernel.bytes.fill(0, At.RECENT, At.HEAP);
    for (const list of [At.POSTINGS, At.POSITIONS]) kernel.set(list + List.USED, 0);
    this.vocabulary.clear();
    return { postings, positions };
  }

  #addWindow(window: string, start: number): void {
    const kernel = this.#kernel;
    const scanner = this.#scanner;
    this.#reserve(At.TOKENS, MOST_WORDS * Token.SIZE);
    const { run: code, words } = kernel;
    const { written } = this.#encoder.encodeInto(
      window,
      kernel.bytes.subarray(At.UTF_8, At.FOLDED),
    );
    const end = code.findRuns(written, window.length);
    for (let run = At.RUNS; (run = code.addRuns(run, end, window.length)) < end;) {
      const from = words[run >> 2];
      const to = words[(run >> 2) + 1];
      const slot = kernel.get(At.NEW_SLOT);
      if (slot !== 0) {
        kernel.set(
          slot + Recent.NUMBER,
          this.vocabulary.add(kernel.bytes, At.FOLDED + from, At.FOLDED + to),
        );
        continue;
      }
      scanner.skipTo(start + from, kernel.get(At.POSITION));
      // The scanner may go on into later runs.
      for (; run < end && start + words[run >> 2] <= scanner.end; run += 8) {
        while (scanner.end < start + words[(run >> 2) + 1] && scanner.next()) {
          code.addWord(this.vocabulary.add(scanner.units, 0, scanner.size), scanner.position);
        }
      }
    }
  }

  #bytesOf(list: number): Uint8Array {
    const kernel = this.#kernel;
    const start = kernel.get(list + List.START);
    return kernel.bytes.subarray(start, start + kernel.get(list + List.USED));
  }

  /** A list that is full moves to the end of the memory, with twice the room. */
  #reserve(list: number, more: number): void {
    const kernel = this.#kernel;
    const size = kernel.get(list + List.USED) + more + SLACK;
    if (size <= kernel.get(list + List.ROOM)) return;
    const start = this.#heapEnd;
    const room = 2 ** Math.ceil(Math.log2(size));
    if ((this.#heapEnd += room) > kernel.bytes.length) kernel.grow(this.#heapEnd);
    kernel.bytes.set(this.#bytesOf(list), start);
    kernel.set(list + List.START, start);
    kernel.set(list + List.ROOM, room);
  }
}
