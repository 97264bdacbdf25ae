import { ignore } from "../../internal/chunk_reader.ts";
import type { Disposes } from "./_disposes.ts";
import type { Pass } from "./_pass.ts";

/** The class has this method too. Its name is cast, so that it compiles with any `lib`. */
export interface ItemIterator<T> extends Disposes {}

/**
 * Hands out the items of a pass's arrays one by one. It is written by hand because an async
 * generator takes three promises for each item, and this takes one.
 */
export class ItemIterator<T> implements AsyncIterableIterator<T> {
  readonly #pass: Pass<T[]>;
  #items: T[] = [];
  #index = 0;
  #otherForm: { close(): Promise<void> } | undefined;
  /** Calls of `next` that wait for the source are served in order, along this chain. */
  #waiting = 0;
  #chain: Promise<unknown> = Promise.resolve();

  constructor(pass: Pass<T[]>) {
    this.#pass = pass;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#waiting === 0 && this.#index < this.#items.length && !this.#pass.stopped) {
      return Promise.resolve({ value: this.#items[this.#index++], done: false });
    }
    this.#waiting++;
    const result = this.#chain.then(() => this.#refillAndTake());
    this.#chain = result.catch(ignore);
    return result;
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    await this.close();
    return { value: undefined, done: true };
  }

  async close(): Promise<void> {
    this.#items = [];
    await Promise.all([this.#pass.close(), this.#otherForm?.close()]);
  }

  /** A stream can be read in another form than these items. `close` then closes that form too. */
  protected adopt<Form extends { close(): Promise<void> }>(form: Form): Form {
    return this.#otherForm = form;
  }

  [(Symbol as unknown as { asyncDispose: symbol }).asyncDispose](): Promise<void> {
    return this.close();
  }

  async #refillAndTake(): Promise<IteratorResult<T, undefined>> {
    try {
      if (this.#index >= this.#items.length || this.#pass.stopped) {
        this.#items = await this.#pass.next() ?? [];
        this.#index = 0;
      }
      if (this.#items.length === 0) return { value: undefined, done: true };
      return { value: this.#items[this.#index++], done: false };
    } finally {
      this.#waiting--;
    }
  }
}
