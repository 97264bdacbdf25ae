import { isEdgeWorker } from "../../internal/limits.ts";

const POLL_MS = 5;
const LEASE_MS = 10_000;

/** Lets a limited number of jobs run at once. The others wait in their order. */
export class Gate {
  readonly #limit: number;
  readonly #running = new Set<{ since: number }>();
  readonly #waiting = new Set<() => void>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  async run<T>(job: () => T | Promise<T>): Promise<T> {
    const place = { since: Date.now() };
    if (this.#running.size < this.#limit) this.#running.add(place);
    else await (isEdgeWorker() ? this.#poll(place) : this.#queue(place));
    try {
      return await job();
    } finally {
      this.#running.delete(place);
      const [next] = this.#waiting;
      this.#waiting.delete(next);
      next?.();
    }
  }

  #queue(place: { since: number }): Promise<void> {
    return new Promise((resolve) =>
      this.#waiting.add(() => {
        this.#running.add(place);
        resolve();
      })
    );
  }

  /** An edge worker ends a request that only waits for another. It may also drop a request with its job. */
  async #poll(place: { since: number }): Promise<void> {
    while (this.#running.size >= this.#limit) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      for (const other of this.#running) {
        if (Date.now() - other.since > LEASE_MS) this.#running.delete(other);
      }
    }
    place.since = Date.now();
    this.#running.add(place);
  }
}
