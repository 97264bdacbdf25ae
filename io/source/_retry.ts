/** When a request is tried again, and after how long. */

/** The first wait is from this to one and a half times this. Each later one is twice as long. */
const FIRST_WAIT_MS = 250;
const LONGEST_OWN_WAIT_MS = 60_000;
/** A server that asks for more than this is taken to be closed. */
export const LONGEST_RETRY_AFTER_MS = 600_000;
/** The first attempt counts as stalled after this much silence. Each later one gets this much more. */
const PATIENCE_MS = 15_000;

/** A failure that may pass. It stands for `error` until no retry is left. */
export class Setback {
  readonly error: Error;
  readonly leastWait: number;

  constructor(error: Error, leastWait: number = 0) {
    this.error = error;
    this.leastWait = leastWait;
  }
}

/** More patience for a server that says that it is busy. Such a spell can last for minutes. */
export interface WhenBusy {
  readonly retries: number;
  /** It is called once, when the usual retries are used up. */
  onLongWait(error: Error): void;
}

const BUSY_STATUSES = [429, 503];

function isBusy(error: Error): boolean {
  return BUSY_STATUSES.includes((error as { status?: number }).status ?? 0);
}

/** The retries of one download. */
export class Retries {
  readonly #limit: number;
  readonly #signal: AbortSignal;
  readonly #whenBusy: WhenBusy | undefined;
  #used = 0;

  constructor(limit: number, signal: AbortSignal, whenBusy?: WhenBusy) {
    this.#limit = limit;
    this.#signal = signal;
    this.#whenBusy = whenBusy;
  }

  /** Repeats `attempt` while it throws a `Setback`. */
  async run<T>(attempt: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await attempt();
      } catch (failure) {
        if (!(failure instanceof Setback)) throw failure;
        const { error } = failure;
        const whenBusy = isBusy(error) ? this.#whenBusy : undefined;
        const limit = whenBusy?.retries ?? this.#limit;
        if (this.#used >= limit || this.#signal.aborted) throw this.#giveUp(error);
        if (this.#used === this.#limit) whenBusy?.onLongWait(error);
        const wait = Math.min(FIRST_WAIT_MS * 2 ** this.#used++, LONGEST_OWN_WAIT_MS);
        // The jitter keeps many clients from coming back at the same moment.
        await this.#sleep(Math.max(wait, failure.leastWait) + wait * Math.random() / 2);
      }
    }
  }

  /** New bytes have come. Only failures in a row count, so a long download can have many. */
  reset(): void {
    this.#used = 0;
  }

  /** Waits for `answer`. With retries, it stops waiting for a silent server. */
  unlessStalled<T>(answer: Promise<T>, toError: (seconds: number) => Error): Promise<T> {
    if (this.#limit === 0) return answer;
    const patience = PATIENCE_MS * (1 + this.#used);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Setback(toError(patience / 1000))), patience);
      answer.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }

  #giveUp(error: Error): Error {
    if (this.#used > 0) error.message += `, after ${this.#used + 1} attempts`;
    return error;
  }

  #sleep(milliseconds: number): Promise<void> {
    const signal = this.#signal;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(wake, milliseconds);
      function wake(): void {
        clearTimeout(timer);
        signal.removeEventListener("abort", wake);
        if (signal.aborted) reject(signal.reason);
        else resolve();
      }
      signal.addEventListener("abort", wake);
    });
  }
}
