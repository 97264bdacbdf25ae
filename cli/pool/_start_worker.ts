import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import type { Input } from "../inputs/_list_inputs.ts";
import type { Counts } from "./_counts.ts";
import type { Parcel, Send } from "./_outbox.ts";
import type { Job, RunTask } from "./_run_task.ts";

/** A task to run, or the memory of the last parcel. */
export type ToWorker = { job: Job; inputs: Input[] } | { memory: ArrayBuffer };
/** A parcel, or the end of a task or of the start. */
export type FromWorker = { parcel: Parcel; counts: Counts } | { failure: string | null };

export interface TaskWorker {
  run: RunTask;
  stop(): unknown;
}

/** By default, V8 lets a worker's young generation grow with a long run, by up to 60 MB, and is no faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

export function startWorker(job: Job): TaskWorker {
  let onMessage: (message: FromWorker) => void;
  // The extension is ".ts" in the source and ".js" in a build.
  const { href } = new URL(
    `./_worker${extname(new URL(import.meta.url).pathname)}`,
    import.meta.url,
  );
  // A worker must start from a file, but it can import a module from JSR.
  const thread = new Worker(`import(${JSON.stringify(href)})`, { eval: true, resourceLimits })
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
