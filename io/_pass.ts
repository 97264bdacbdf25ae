import { ignore } from "../internal/chunk_reader.ts";
import { type Chunks, Input } from "./_input.ts";
import type { Settings } from "./_settings.ts";
import type { OpenSource, Source } from "./_source.ts";
import { type Batch, Splitter } from "./_splitter.ts";
import type { LineDecoder } from "./_text.ts";
import { unpack } from "./_unpack.ts";

/** Makes what the caller wants of a batch, while the batch is still lent. */
export type Form<T> = (batch: Batch) => Iterable<T>;

/**
 * One reading of a source: opens it, unpacks it, splits it, and closes it however the reading ends.
 * Nothing happens before the first `next`.
 */
export class Pass<T> {
  /** Whether the pass was closed or aborted, so that even lines in hand are not to be given. */
  stopped = false;
  readonly #source: Source;
  readonly #settings: Settings;
  readonly #results: AsyncGenerator<T, void>;
  /** Cancels an `open` that is under way. */
  #opening: AbortController | undefined;
  #opened: OpenSource | undefined;
  /** The stages that may hold a decompressor. */
  readonly #stages: Chunks[] = [];
  #bytesRead = 0;
  /** Ends the `next` that is waiting, if any: the source may never answer. */
  #interrupt = ignore;
  #aborted = false;
  #closing: Promise<void> | undefined;

  constructor(source: Source, settings: Settings, form: Form<T>, decoder?: LineDecoder) {
    this.#source = source;
    this.#settings = settings;
    this.#results = this.#run(form, decoder);
  }

  /** The next result, or `undefined` at the end. Calls must not overlap. */
  async next(): Promise<T | undefined> {
    const { signal } = this.#settings;
    if (!this.stopped && signal?.aborted) this.#abort();
    try {
      const step = this.stopped
        ? undefined
        : await new Promise<IteratorResult<T> | void>((resolve, reject) => {
          this.#interrupt = resolve;
          this.#results.next().then(resolve, reject);
        });
      if (step && !step.done && !this.stopped) return step.value;
    } catch (error) {
      await this.close();
      throw error;
    }
    const aborted = this.#aborted;
    await this.close();
    if (aborted) throw signal!.reason;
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
    this.#settings.signal?.removeEventListener("abort", this.#abort);
    this.#interrupt();
    this.#opening?.abort();
    // Not awaited: a stage that waits for the source ends only when that has closed.
    for (const stage of this.#stages) stage.return().catch(ignore);
    await (this.#opened?.close() ?? this.#source.discard?.());
  }

  async *#run(form: Form<T>, decoder?: LineDecoder): AsyncGenerator<T, void> {
    const { name } = this.#source;
    const { decompress, signal, onProgress } = this.#settings;
    signal?.addEventListener("abort", this.#abort);
    const opened = await this.#open();
    const { totalBytes, contentCoding, shardOf } = opened;
    const reread = this.#source.seekable && (() => new Input(this.#reread()));
    const adopt = (stage: Chunks): Input => {
      this.#stages.push(stage);
      return new Input(stage);
    };
    const packed = {
      name,
      input: new Input(this.#chunks(opened)),
      contentCoding,
      shardOf,
      reread,
      adopt,
    };
    let input = await unpack(packed, decompress, decoder !== undefined);
    if (decoder !== undefined) input = await decoder.prepare(input, shardOf);

    const splitter = new Splitter(this.#settings, name);
    for (let ended = false; !ended;) {
      const chunk = await input.read();
      if (this.stopped) return;
      ended = chunk === null;
      for (const batch of chunk === null ? splitter.finish() : splitter.split(chunk)) {
        for (const result of form(batch)) yield result;
      }
      onProgress?.({ bytesRead: this.#bytesRead, totalBytes, lines: splitter.lines });
    }
  }

  async #open(): Promise<OpenSource> {
    this.#opening = new AbortController();
    const opened = await this.#source.open(this.#opening.signal);
    this.#opening = undefined;
    if (this.stopped) await opened.close();
    return this.#opened = opened;
  }

  async *#chunks(opened: OpenSource): Chunks {
    let position = 0;
    for (let chunk; !this.stopped && (chunk = await opened.read()) !== null;) {
      // A source that is read again does not count twice.
      this.#bytesRead = Math.max(this.#bytesRead, position += chunk.length);
      yield chunk;
    }
  }

  async *#reread(): Chunks {
    await this.#opened?.close();
    if (!this.stopped) yield* this.#chunks(await this.#open());
  }
}
