/** Both ends of a worker thread. A worker sends one batch at a time, and waits until that is written. */

import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Batch, Send } from "../output/_sink.ts";

/** Does one piece of work. It rejects only if the run cannot go on. */
export type Runner<Work> = (work: Work, send: Send) => Promise<void>;

/** Work to do, or the memory of the last batch. */
type ToWorker<Job, Work> = { job: Job; work: Work } | { memory: ArrayBuffer };
/** A batch, or the end of some work or of the start. */
type FromWorker = { batch: Batch } | { failure: string | null };

const MARK = "a worker of bitloom";
/** By default, V8 lets a worker's young generation grow with a long run, by up to 60 MB, and is no faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

export function isWorker(): boolean {
  return workerData === MARK;
}

/** Runs the module `program` on a new thread, where it must call `serveTasks`. Gives `null` if that fails. */
export async function startWorker<Work>(
  program: string,
  job: unknown,
  threads: Worker[],
): Promise<Runner<Work> | null> {
  let thread: Worker;
  let onMessage: (message: FromWorker) => void;
  const untilIdle = (send?: Send): Promise<void> =>
    new Promise((resolve, reject) => {
      onMessage = (message) => {
        if ("batch" in message) {
          send!(message.batch).then((memory) => thread.postMessage({ memory }, [memory])).catch(
            reject,
          );
        } else if (message.failure === null) resolve();
        else reject(new Error(message.failure));
      };
    });
  try {
    // A worker must start from a file, but it can import a module from JSR.
    thread = new Worker(`import(${JSON.stringify(program)})`, {
      eval: true,
      workerData: MARK,
      resourceLimits,
    })
      .on("message", (message) => onMessage(message))
      .on("error", ({ message }) => onMessage({ failure: `A worker has failed: ${message}` }))
      .on("exit", () => onMessage({ failure: "A worker has ended early" }));
    threads.push(thread);
    await untilIdle();
  } catch {
    return null;
  }
  return (work, send) => {
    thread.postMessage({ job, work });
    return untilIdle(send);
  };
}

export function serveTasks<Job, Work>(
  createRunner: (job: Job) => Promise<Runner<Work>>,
): Promise<never> {
  const port = parentPort!;
  let run: Runner<Work> | undefined;
  let onMemory: (memory: ArrayBuffer) => void;
  const send: Send = (batch) =>
    new Promise((resolve) => {
      onMemory = resolve;
      port.postMessage({ batch }, [batch.bytes.buffer]);
    });
  port.on("message", async (message: ToWorker<Job, Work>) => {
    if ("memory" in message) return onMemory(message.memory);
    try {
      await (run ??= await createRunner(message.job))(message.work, send);
      port.postMessage({ failure: null });
    } catch (error) {
      port.postMessage({ failure: (error as Error).message });
    }
  });
  // Deno drops the messages that come before there is a listener, so the pool waits for this one.
  port.postMessage({ failure: null });
  return new Promise(() => {});
}
