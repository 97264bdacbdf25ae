type Step = IteratorResult<Uint8Array>;

/** Lets a stream be read twice. It keeps what the first reader took, so the first reader must stop early. */
export class Replay {
  readonly #stream: AsyncIterator<Uint8Array>;
  /** Promises are kept, since the first reader may leave while it has asked for a chunk. */
  readonly #kept: Promise<Step>[] = [];
  #readers = 0;

  constructor(stream: AsyncIterable<Uint8Array>) {
    this.#stream = stream[Symbol.asyncIterator]();
  }

  read(): AsyncIterable<Uint8Array> {
    const reader = ++this.#readers;
    const next = (): Promise<Step> => {
      if (reader < this.#readers) return Promise.resolve({ done: true, value: undefined });
      if (reader > 1) return this.#kept.shift() ?? this.#stream.next();
      this.#kept.push(this.#stream.next());
      return this.#kept.at(-1)!;
    };
    return { [Symbol.asyncIterator]: () => ({ next }) };
  }
}
