import { ignore } from "../../internal/chunk_reader.ts";
import { type Chunks, Input } from "./_input.ts";

import type { OpenSource, Source } from "./_source.ts";

/** The lines that a pass gives before the checksum of their data. */
export interface EarlyLines {
  count(): number;
  /** The last `count` of them may be wrong. */
  onRefuted?(count: number): void;
}

/** An open source, as the stages of a pass see it. */
export interface Reading extends Omit<OpenSource, "read" | "rewind" | "close"> {
  readonly name: string;
  readonly input: Input;
  readonly pass: { readonly stopped: boolean; readonly bytesRead: number };
  /** A reader of lines sets this, before it adds a decompressor. */
  lines?: EarlyLines;
  /** Reads the source again from its start. Only files and Blobs can. */
  readonly reread?: () => Input;
  /** Takes a stage that may hold a decompressor, to end it when the pass ends. */
  adopt<Stage extends AsyncGenerator<unknown, void>>(stage: Stage): Stage;
  /** Closes the source now. The pass closes `other` in its place. */
  replaceSource(other: Pick<OpenSource, "close">): Promise<void>;
}

/** Makes the results of a pass. */
export type Reader<T> = (reading: Reading) => AsyncGenerator<T, void>;

/**
 * One reading of a source. It opens the source at the first `next`, and closes it however the reading ends.
 */
export class Pass<T> {
  /** Whether the pass was closed or aborted, in which case buffered results are dropped too. */
  stopped = false;
  /** The bytes taken from the source so far. */
  bytesRead = 0;
  readonly #source: Source;
  readonly #signal: AbortSignal | undefined;
  readonly #reader: Reader<T>;
  #results: AsyncGenerator<T, void> | undefined;
  /** Cancels an `open` that is under way. */
  #opening: AbortController | undefined;
  #opened: Pick<OpenSource, "close"> | undefined;
  readonly #stages: AsyncGenerator<unknown, void>[] = [];
  /** Ends the `next` that is waiting, if any: the source may never answer. */
  #interrupt = ignore;
  #aborted = false;
  #closing: Promise<void> | undefined;

  constructor(source: Source, signal: AbortSignal | undefined, reader: Reader<T>) {
    this.#source = source;
    this.#signal = signal;
    this.#reader = reader;
  }

  /** The next result, or `undefined` at the end. Calls must not overlap. */
  async next(): Promise<T | undefined> {
    if (!this.stopped && this.#signal?.aborted) this.#abort();
    try {
      const step = this.stopped
        ? undefined
        : await new Promise<IteratorResult<T> | void>((resolve, reject) => {
          this.#interrupt = resolve;
          (this.#results?.next() ?? this.#start()).then(resolve, reject);
        });
      if (step && !step.done && !this.stopped) return step.value;
    } catch (error) {
      await this.close();
      throw error;
    }
    const aborted = this.#aborted;
    await this.close();
    if (aborted) throw this.#signal!.reason;
    return undefined;
  }

  close(): Promise<void> {
    this.#aborted = false;
    return this.#closing ??= this.#release();
  }

  readonly #abort = (): void => {
    this.close();
    this.#aborted = true;
  };

  async #release(): Promise<void> {
    this.stopped = true;
    this.#signal?.removeEventListener("abort", this.#abort);
    this.#interrupt();
    this.#opening?.abort();
    // Not awaited: a stage that waits for the source ends only when that has closed.
    for (const stage of this.#stages) stage.return().catch(ignore);
    await (this.#opened?.close() ?? this.#source.discard?.());
  }

  async #start(): Promise<IteratorResult<T> | void> {
    this.#signal?.addEventListener("abort", this.#abort);
    this.#opening = new AbortController();
    const opened = await this.#source.open(this.#opening);
    this.#opening = undefined;
    if (this.stopped) return opened.close();
    this.#opened = opened;
    // On Node 20, a spread of `opened` took a tenth of the time of a small file.
    const { totalBytes, contentCodings, reply, shardOf } = opened;
    const reading: Reading = {
      totalBytes,
      contentCodings,
      reply,
      shardOf,
      name: opened.name ?? this.#source.name,
      input: new Input(this.#chunks(opened)),
      pass: this,
      lines: undefined,
      reread: opened.rewind && (() => new Input(this.#reread(opened))),
      adopt: (stage) => {
        if (this.stopped) stage.return().catch(ignore);
        else this.#stages.push(stage);
        return stage;
      },
      replaceSource: (other) => {
        this.#opened = other;
        return (this.stopped ? other : opened).close();
      },
    };
    return (this.#results = this.#reader(reading)).next();
  }

  async *#chunks(opened: OpenSource): Chunks {
    let position = 0;
    for (let chunk; !this.stopped && (chunk = await opened.read()) !== null;) {
      // A source that is read again does not count twice.
      this.bytesRead = Math.max(this.bytesRead, position += chunk.length);
      yield chunk;
    }
  }

  async *#reread(opened: OpenSource): Chunks {
    if (!this.stopped) await opened.rewind!();
    yield* this.#chunks(opened);
  }
}
