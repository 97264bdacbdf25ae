import type { Batch } from "../output/_sink.ts";
import { Spool } from "./_spool.ts";
import type { Runner } from "./_worker.ts";

/** For each job, this many tasks and bytes may wait in spools. Each such task holds a file open. */
const MOST_SPOOLS = 32;
const MOST_SPOOLED_BYTES = 2 ** 30;

/** With up to this many threads, the main thread is one of them. With more, it has enough to do with their results. */
const MOST_WITH_MAIN_THREAD = 4;

export interface Plan<Work> {
  readonly work: Work[];
  readonly jobs: number;
  /** Whether the results of some work must come after those of the work before it. */
  follows(work: Work): boolean;
  needsMainThread(work: Work): boolean;
  /** It is asked just before the work would start. */
  isVoid(work: Work): boolean;
  wantsWorkers(): boolean;
  startWorker(): Promise<Runner<Work> | null>;
  startHere(): Promise<Runner<Work>>;
  /** Sees each batch as it arrives. */
  watch(batch: Batch): void;
  /** Gets the batches in order. Each is reused after the call. */
  deliver(batch: Batch): Promise<void>;
}

/** Spreads work over threads, and delivers the results in order. */
export class Pool<Work> {
  readonly #plan: Plan<Work>;
  /** For each piece of work that has started: when all its results have been delivered. */
  readonly #delivered: Promise<void>[] = [];
  readonly #spools = new Set<Spool>();
  #runHere: Promise<Runner<Work>> | undefined;
  /** The main thread does one piece of work at a time. */
  #mainThreadIsFree: Promise<void> = Promise.resolve();
  #sleepers: (() => void)[] = [];
  #fail!: (error: unknown) => void;

  constructor(plan: Plan<Work>) {
    this.#plan = plan;
  }

  run(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      const count = Math.min(this.#plan.jobs, this.#plan.work.length);
      const lanes = Array.from(
        { length: count },
        (_, lane) => this.#runLane(lane === 0, lane > 0 || count > MOST_WITH_MAIN_THREAD),
      );
      Promise.all(lanes).then(() => Promise.all(this.#delivered)).then(resolve, reject);
    });
  }

  /** The first lane uses the main thread until workers are worth it, and if its worker cannot start. */
  async #runLane(isFirst: boolean, mayUseWorker: boolean): Promise<void> {
    const plan = this.#plan;
    const isOver = (): boolean => this.#delivered.length === plan.work.length;
    let worker: Runner<Work> | null | undefined;
    for (;;) {
      await this.#until(() =>
        isOver() ||
        ((isFirst || plan.wantsWorkers()) && this.#spools.size < MOST_SPOOLS * plan.jobs)
      );
      if (worker === undefined && mayUseWorker && plan.wantsWorkers() && !isOver()) {
        worker = await plan.startWorker();
      }
      if (isOver() || (worker === null && !isFirst)) return this.#wake();
      await this.#runNext(worker);
    }
  }

  #runNext(worker: Runner<Work> | null | undefined): Promise<void> {
    const plan = this.#plan;
    const work = plan.work[this.#delivered.length];
    const spool = new Spool();
    const before = plan.follows(work) ? this.#delivered.at(-1) : undefined;
    let isEarly = before !== undefined;
    const turn = Promise.resolve(before).then(async () => {
      isEarly = false;
      for (const batch of spool.drain()) await plan.deliver(batch);
      this.#spools.delete(spool);
      this.#wake();
    });
    const send = async (batch: Batch): Promise<ArrayBuffer> => {
      plan.watch(batch);
      this.#wake();
      if (!isEarly || !this.#setAside(spool, batch)) {
        await turn.then(() => plan.deliver(batch)).catch(this.#halt);
      }
      return batch.bytes.buffer;
    };
    const runHere = async (): Promise<void> =>
      (await (this.#runHere ??= plan.startHere()))(work, send);
    // Two streams may share a source, so a stream waits for its turn.
    const mayStart = plan.needsMainThread(work) ? turn : undefined;
    const start = (): Promise<void> => {
      if (plan.isVoid(work)) return Promise.resolve();
      if (worker && mayStart === undefined) return worker(work, send);
      return this.#mainThreadIsFree = Promise.all([mayStart, this.#mainThreadIsFree]).then(runHere);
    };
    const running = start();
    this.#delivered.push(Promise.all([turn, running]).then(() => {}, this.#halt));
    return running;
  }

  /** Keeps a batch that came early, if there is room. Its thread can then go on. */
  #setAside(spool: Spool, batch: Batch): boolean {
    const spooled = [...this.#spools].reduce((sum, { size }) => sum + size, 0);
    if (spooled >= MOST_SPOOLED_BYTES * this.#plan.jobs || !spool.add(batch)) return false;
    if (spool.size > 0) this.#spools.add(spool);
    return true;
  }

  /** Ends the run. Whatever waits for the result goes no further. */
  readonly #halt = (error: unknown): Promise<never> => new Promise(() => this.#fail(error));

  async #until(isReady: () => boolean): Promise<void> {
    while (!isReady()) await new Promise<void>((resolve) => this.#sleepers.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#sleepers.splice(0)) resolve();
  }
}
