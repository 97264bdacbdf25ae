import type { FlatDocument } from "../../engine/_flat_document.ts";

/** An element of the page, by which the place of others is told. */
export class Landmark {
  readonly element: number;
  /** The way from it up to the root, and the end of each element on that way. */
  readonly #way: number[] = [];
  readonly #ends: number[] = [];

  constructor(page: FlatDocument, element: number) {
    this.element = element;
    for (let it = element; it >= 0; it = page.parent(it)) {
      this.#way.push(it);
      this.#ends.push(page.end(it));
    }
  }

  /** The innermost element that holds both the landmark and another element. It may be one of the two. */
  meetingWith(other: number): number {
    const way = this.#way;
    let low = 0;
    for (let high = way.length - 1; low < high;) {
      const middle = low + high >> 1;
      if (way[middle] <= other && other < this.#ends[middle]) high = middle;
      else low = middle + 1;
    }
    return way[low];
  }
}
