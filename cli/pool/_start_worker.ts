import { extname } from "node:path";
import { Worker as NodeWorker } from "node:worker_threads";
import type { Input } from "../inputs/_list_inputs.ts";
import type { Counts } from "./_counts.ts";
import type { Parcel } from "./_outbox.ts";
import type { Job, RunTask } from "./_run_task.ts";

/** A task to run, or the memory of the last parcel. */
export type ToWorker = { job: Job; inputs: Input[] } | { memory: ArrayBuffer };
/** A parcel, or the end of a task. */
export type FromWorker = { parcel: Parcel; counts: Counts } | { failure: string | null };

export interface TaskWorker {
  run: RunTask;
  stop(): unknown;
}

interface Thread {
  postMessage(message: ToWorker, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
}

export function startWorker(job: Job): TaskWorker {
  let onMessage: (message: FromWorker) => void;
  const thread = startThread(
    (message) => onMessage(message),
    ({ message }) => onMessage({ failure: `A worker has failed: ${message}` }),
  );
  return {
    run: (inputs, send) =>
      new Promise((resolve, reject) => {
        onMessage = (message) => {
          if ("parcel" in message) {
            send(message.parcel, message.counts)
              .then((memory) => thread.postMessage({ memory }, [memory])).catch(reject);
          } else if (message.failure === null) resolve();
          else reject(new Error(message.failure));
        };
        thread.postMessage({ job, inputs }, []);
      }),
    stop: () => thread.terminate(),
  };
}

function startThread(
  onMessage: (message: FromWorker) => void,
  onError: (error: { message: string }) => void,
): Thread {
  // The extension is ".ts" in the source and ".js" in a build.
  const url = new URL(`./_worker${extname(new URL(import.meta.url).pathname)}`, import.meta.url);
  if (!("Deno" in globalThis)) {
    return new NodeWorker(url).on("message", onMessage).on("error", onError);
  }
  // Only the web's kind of worker can load a module from JSR.
  const worker = new Worker(url, { type: "module" });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(event);
  };
  return worker;
}
