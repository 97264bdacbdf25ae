import { availableParallelism } from "node:os";
import type { Input } from "../inputs/_list_inputs.ts";
import { addCounts, type Counts } from "./_counts.ts";
import type { Parcel, Send } from "./_outbox.ts";
import type { ReadAhead } from "./_read_ahead.ts";
import type { Job, RunTask } from "./_run_task.ts";
import { Spool } from "./_spool.ts";
import { startWorker, type TaskWorker } from "./_start_worker.ts";

/** Below this many stored bytes, one thread is done before workers would have started. */
const WORTH_WORKERS = 8e6;
/** At this many bytes of gzip, a thread that reads ahead has just paid for its start. */
const WORTH_READING_AHEAD = 30e6;
/** Opening a file costs about as much as converting this many bytes. */
const COST_OF_A_FILE = 16e3;
/** Small files share a task up to this cost, so that messages stay few. */
const COST_OF_A_TASK = 2e6;
/** For each job, the work may run this far ahead of the output. Each task ahead holds a file open. */
const MOST_TASKS_AHEAD = 32, MOST_BYTES_AHEAD = 2 ** 30;

interface Task {
  inputs: Input[];
  spool: Spool;
  /** A parcel that is not in the spool. Its sender waits until it has been taken. */
  waiting?: Parcel;
  isDone?: boolean;
}

/** Spreads inputs over threads, and gives their results in input order. */
export class Pool {
  readonly #job: Job;
  readonly #tasks: Task[];
  readonly #jobs: number;
  readonly #totals: Counts;
  readonly #listedCost: number;
  readonly #workers: TaskWorker[] = [];
  #readAhead: ReadAhead | undefined;
  #runHere: RunTask | undefined;
  /** The task whose results are being given, and the first task that no thread has taken. */
  #current = 0;
  #next = 0;
  #spooledBytes = 0;
  #failure: Error | undefined;
  #sleepers: (() => void)[] = [];

  constructor(job: Job, inputs: Input[], jobs: number, totals: Counts) {
    this.#job = job;
    this.#tasks = toTasks(inputs);
    this.#jobs = Math.min(jobs, this.#tasks.length);
    this.#totals = totals;
    this.#listedCost = inputs.reduce((sum, { size = 0 }) => sum + size + COST_OF_A_FILE, 0);
  }

  /** Each parcel is reused when the next one is asked for. */
  async *parcels(): AsyncGenerator<Parcel> {
    for (let lane = 0; lane < this.#jobs; lane++) {
      this.#runLane(lane === 0).catch((error) => this.#fail(error));
    }
    for (const task of this.#tasks) {
      yield* task.spool.drain();
      this.#spooledBytes -= task.spool.size;
      while (true) {
        await this.#until(() => task.waiting ?? task.isDone ?? this.#failure);
        if (this.#failure !== undefined) throw this.#failure;
        if (task.waiting === undefined) break;
        yield task.waiting;
        task.waiting = undefined;
        this.#wake();
      }
      this.#current++;
      this.#wake();
    }
  }

  async stop(): Promise<void> {
    this.#next = this.#tasks.length;
    await Promise.all([...this.#workers, this.#readAhead].map((worker) => worker?.stop()));
  }

  /** Does one task after the other. The first lane uses the main thread until workers are worth it. */
  async #runLane(isFirst: boolean): Promise<void> {
    let worker: TaskWorker | undefined;
    if (!isFirst) await this.#until(() => this.#wantsWorkers());
    while (true) {
      await this.#until(() => this.#next - this.#current < MOST_TASKS_AHEAD * this.#jobs);
      if (this.#next >= this.#tasks.length) return;
      const index = this.#next++, task = this.#tasks[index];
      if (this.#wantsWorkers() && !task.inputs[0].isStream) {
        if (worker === undefined) this.#workers.push(worker = startWorker(this.#job));
        await worker.run(task.inputs, this.#receiver(index));
      } else {
        // The main thread runs one task at a time, so a stream waits for its turn.
        if (task.inputs[0].isStream) await this.#until(() => this.#current === index);
        this.#runHere ??= await this.#startHere();
        await this.#runHere(task.inputs, this.#receiver(index));
      }
      task.isDone = true;
      task.inputs = [];
      this.#wake();
    }
  }

  /** A run that uses only workers does not load the library on the main thread. */
  async #startHere(): Promise<RunTask> {
    const { runTasksHere } = await import("./_run_task.ts");
    if (this.#listedCost < WORTH_READING_AHEAD || availableParallelism() === 1) {
      return await runTasksHere(this.#job);
    }
    const readAhead = this.#readAhead = new (await import("./_read_ahead.ts")).ReadAhead();
    return await runTasksHere(this.#job, readAhead.read.bind(readAhead));
  }

  #wantsWorkers(): boolean {
    const { bytesFound, bytesRead } = this.#totals;
    return this.#jobs > 1 && Math.max(this.#listedCost + bytesFound, bytesRead) >= WORTH_WORKERS;
  }

  #receiver(index: number): Send {
    const task = this.#tasks[index];
    return async (parcel, counts) => {
      addCounts(this.#totals, counts);
      if (index === this.#current || !this.#setAside(task.spool, parcel)) task.waiting = parcel;
      this.#wake();
      await this.#until(() => task.waiting === undefined);
      return parcel.output.buffer;
    };
  }

  /** Keeps a parcel that came early, if there is room. Its thread can then go on. */
  #setAside(spool: Spool, parcel: Parcel): boolean {
    if (parcel.output.length === 0 && parcel.warnings === "") return true;
    const before = spool.size;
    if (this.#spooledBytes >= MOST_BYTES_AHEAD * this.#jobs || !spool.add(parcel)) return false;
    this.#spooledBytes += spool.size - before;
    return true;
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#wake();
  }

  async #until(isReady: () => unknown): Promise<void> {
    while (!isReady()) await new Promise<void>((resolve) => this.#sleepers.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#sleepers.splice(0)) resolve();
  }
}

function toTasks(inputs: Input[]): Task[] {
  const tasks: Task[] = [];
  let cost = Infinity;
  for (const input of inputs) {
    const more = (input.size ?? Infinity) + COST_OF_A_FILE;
    if (cost + more > COST_OF_A_TASK) {
      tasks.push({ inputs: [], spool: new Spool() });
      cost = 0;
    }
    tasks.at(-1)!.inputs.push(input);
    cost += more;
  }
  return tasks;
}
