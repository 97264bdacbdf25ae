import { checkInteger } from "../internal/checks.ts";
import type { BooleanList, BooleanListCursor } from "./boolean_list.ts";

const NO_STEP = -1;

/** The list iterator of every list. It goes through the list's public, checked methods. */
export class ListCursor implements BooleanListCursor {
  readonly #list: BooleanList;
  #next: number;
  #lastStep = NO_STEP;

  constructor(list: BooleanList, index: number) {
    checkInteger(index, "an iterator's position", 0, list.length);
    this.#list = list;
    this.#next = index;
  }

  hasNext(): boolean {
    return this.#next < this.#list.length;
  }

  hasPrevious(): boolean {
    return this.#next > 0;
  }

  nextBoolean(): boolean {
    const value = this.#list.get(this.#next);
    this.#lastStep = this.#next++;
    return value;
  }

  previousBoolean(): boolean {
    const value = this.#list.get(this.#next - 1);
    this.#lastStep = --this.#next;
    return value;
  }

  skip(count: number): number {
    const passed = Math.min(checkCount(count), Math.max(0, this.#list.length - this.#next));
    if (passed > 0) this.#lastStep = (this.#next += passed) - 1;
    return passed;
  }

  back(count: number): number {
    const passed = Math.min(checkCount(count), this.#next);
    if (passed > 0) this.#lastStep = this.#next -= passed;
    return passed;
  }

  /** Each element is a step of the cursor, so the loop's body may call `set`, `add` and `remove`. */
  *[Symbol.iterator](): IterableIterator<boolean> {
    while (this.hasNext()) yield this.nextBoolean();
  }

  nextIndex(): number {
    return this.#next;
  }

  previousIndex(): number {
    return this.#next - 1;
  }

  add(value: boolean): void {
    this.#list.insert(this.#next, value);
    this.#next++;
    this.#lastStep = NO_STEP;
  }

  set(value: boolean): void {
    this.#list.set(this.#steppedIndex("set"), value);
  }

  remove(): void {
    this.#list.removeAt(this.#steppedIndex("remove"));
    this.#next = this.#lastStep;
    this.#lastStep = NO_STEP;
  }

  #steppedIndex(action: string): number {
    if (this.#lastStep !== NO_STEP) return this.#lastStep;
    throw new TypeError(`Cannot ${action} an element: call nextBoolean or previousBoolean first`);
  }
}

function checkCount(count: number): number {
  if (count !== Infinity) checkInteger(count, "a number of steps", 0, Number.MAX_SAFE_INTEGER);
  return count;
}
