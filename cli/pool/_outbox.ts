import { JsonBuffer } from "../output/_json_buffer.ts";
import { toWarning } from "../output/_text.ts";
import { type Counts, newCounts } from "./_counts.ts";

/** A batch of whole lines for standard output and for standard error. */
export interface Parcel {
  output: Uint8Array<ArrayBuffer>;
  warnings: string;
}

/** Hands a parcel to the main thread. It resolves to the memory of `output`, once that is free again. */
export type Send = (parcel: Parcel, counts: Counts) => Promise<ArrayBuffer>;

const MOST_WARNING_CHARS = 64 * 1024;
/** Results and progress wait no longer than this, also when the input stalls. */
const LONGEST_WAIT_MS = 100;

/** Gathers the results of a thread. One parcel is under way while the next one fills. */
export class Outbox {
  counts: Counts = newCounts();
  readonly #lines = new JsonBuffer();
  #warnings = "";
  #spare = new ArrayBuffer(0);
  #send: Send | undefined;
  #sending: Promise<void> | undefined;
  #sentAt = 0;

  /** Runs `work`, and sends all that it adds. */
  async during(work: () => Promise<void>, send: Send): Promise<void> {
    this.#send = send;
    const timer = setInterval(() => this.#sending ?? this.#dispatch(), LONGEST_WAIT_MS);
    await work().finally(() => clearInterval(timer));
    await this.#flush();
    await this.#sending;
  }

  add(record: object): void {
    this.#lines.add(record);
  }

  warn(message: string): void {
    this.#warnings += toWarning(message);
  }

  /** Sends a parcel if one is due. Waiting for the result is what bounds a thread's memory. */
  keepUp(): Promise<void> | undefined {
    const isDue = this.#lines.isFull || this.#warnings.length >= MOST_WARNING_CHARS ||
      performance.now() - this.#sentAt > LONGEST_WAIT_MS;
    return isDue ? this.#flush() : undefined;
  }

  async #flush(): Promise<void> {
    while (this.#sending !== undefined) await this.#sending;
    this.#dispatch();
  }

  #dispatch(): void {
    const parcel = { output: this.#lines.take(this.#spare), warnings: this.#warnings };
    const { counts } = this;
    this.#warnings = "";
    this.counts = newCounts();
    this.#sentAt = performance.now();
    this.#sending = this.#send!(parcel, counts).then((memory) => {
      this.#spare = memory;
      this.#sending = undefined;
    });
  }
}
