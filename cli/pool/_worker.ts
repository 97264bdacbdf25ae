/** The program of a worker. It runs the tasks that the pool sends. */

import { parentPort } from "node:worker_threads";
import type { Send } from "./_outbox.ts";
import { type RunTask, runTasksHere } from "./_run_task.ts";
import type { FromWorker, ToWorker } from "./_start_worker.ts";

interface Port {
  postMessage(message: FromWorker, transfer: ArrayBuffer[]): void;
  addEventListener(type: "message", listener: (event: { data: ToWorker }) => void): void;
}

const port = ("Deno" in globalThis ? globalThis : parentPort) as unknown as Port;
let run: RunTask | undefined;
let onMemory: (memory: ArrayBuffer) => void;

const send: Send = (parcel, counts) =>
  new Promise((resolve) => {
    onMemory = resolve;
    port.postMessage({ parcel, counts }, [parcel.output.buffer]);
  });

port.addEventListener("message", async ({ data }) => {
  if ("memory" in data) return onMemory(data.memory);
  run ??= runTasksHere(data.job);
  const failure = await run(data.inputs, send).then(() => null, (error: Error) => error.message);
  port.postMessage({ failure }, []);
});
