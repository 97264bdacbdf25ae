/** The program of a worker. It runs the tasks that the pool sends. */

import { parentPort } from "node:worker_threads";
import type { Send } from "./_outbox.ts";
import { type RunTask, runTasksHere } from "./_run_task.ts";
import type { FromWorker, ToWorker } from "./_start_worker.ts";

const port = parentPort!;
const post = (message: FromWorker, transfer: ArrayBuffer[] = []): void =>
  port.postMessage(message, transfer);
let run: RunTask | undefined;
let onMemory: (memory: ArrayBuffer) => void;

const send: Send = (parcel, counts) =>
  new Promise((resolve) => {
    onMemory = resolve;
    post({ parcel, counts }, [parcel.output.buffer]);
  });

port.on("message", async (message: ToWorker) => {
  if ("memory" in message) return onMemory(message.memory);
  try {
    await (run ??= await runTasksHere(message.job))(message.inputs, send);
    post({ failure: null });
  } catch (error) {
    post({ failure: (error as Error).message });
  }
});
// Deno drops the messages that come before there is a listener, so the pool waits for this one.
post({ failure: null });
