import type { Input } from "../inputs/_list_inputs.ts";
import type { Counts } from "./_counts.ts";
import type { Parcel, Send } from "./_outbox.ts";
import type { Job, RunTask } from "./_run_task.ts";
import { startThread } from "./_start_thread.ts";

/** A task to run, or the memory of the last parcel. */
export type ToWorker = { job: Job; inputs: Input[] } | { memory: ArrayBuffer };
/** A parcel, or the end of a task or of the start. */
export type FromWorker = { parcel: Parcel; counts: Counts } | { failure: string | null };

export interface TaskWorker {
  run: RunTask;
  stop(): unknown;
}

export function startWorker(job: Job): TaskWorker {
  let onMessage: (message: FromWorker) => void;
  const thread = startThread("_worker")
    .on("message", (message) => onMessage(message))
    .on("error", ({ message }) => onMessage({ failure: `A worker has failed: ${message}` }));
  const untilIdle = (send?: Send): Promise<void> =>
    new Promise((resolve, reject) => {
      onMessage = (message) => {
        if ("parcel" in message) {
          send!(message.parcel, message.counts)
            .then((memory) => thread.postMessage({ memory }, [memory])).catch(reject);
        } else if (message.failure === null) resolve();
        else reject(new Error(message.failure));
      };
    });
  const started = untilIdle();
  return {
    async run(inputs, send) {
      await started;
      thread.postMessage({ job, inputs });
      await untilIdle(send);
    },
    stop: () => thread.terminate(),
  };
}
