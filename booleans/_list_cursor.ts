import { checkInteger } from "../internal/checks.ts";
import type { BooleanList, BooleanListIterator } from "./boolean_list.ts";

const NO_STEP = -1;

/** The list iterator of every list. It goes through the list's public, checked methods. */
export class ListCursor implements BooleanListIterator {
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
