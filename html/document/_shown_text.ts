import type { FlatDocument } from "../engine/_flat_document.ts";

const SPACE = 0x20;

/** Where each run and each element stands in the visible text of a page. */
export class ShownText {
  readonly page: FlatDocument;
  /** For each run and the end: the start of the first visible text from there on. */
  readonly #starts: Int32Array;

  constructor(page: FlatDocument) {
    const runs = page.runsEnd(0);
    const starts = this.#starts = new Int32Array(runs + 1);
    starts[runs] = page.bytes.length;
    for (let run = runs - 1; run >= 0; run--) {
      const start = page.shownStartOf(run);
      starts[run] = start === page.shownEndOf(run) ? starts[run + 1] : start;
    }
    this.page = page;
  }

  startOf(element: number): number {
    return this.#starts[this.page.firstRun(element)];
  }

  /** As `startOf`, but after the white space that parts it from the text before. */
  firstWordOf(element: number): number {
    const { bytes } = this.page;
    let at = this.startOf(element);
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    return at;
  }

  /** In bytes, with the white space before it. */
  sizeOf(element: number): number {
    return this.#starts[this.page.runsEnd(element)] - this.startOf(element);
  }

  /** In one line. */
  textOf(element: number): string {
    const start = this.startOf(element);
    return this.page.text(start, start + this.sizeOf(element)).replace(/\s+/g, " ").trim();
  }
}
