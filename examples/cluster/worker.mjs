// @ts-check
// Takes jobs until the run has finished. `job.mjs` does each on a thread of its own.

import { once } from "node:events";
import { availableParallelism } from "node:os";
import process from "node:process";
import { parseArgs } from "node:util";
import { Worker } from "bullmq";
import { main, openQueue, readRun, report, untilFinished } from "./run.mjs";

const USAGE = "Usage: node worker.mjs FOLDER [--jobs N] [--lock SECONDS]";

/** A job is given up after this many of its workers have died. */
const MOST_DEATHS = 5;

await main(async () => {
  const { values, positionals: [folder] } = parseArgs({
    allowPositionals: true,
    options: { jobs: { type: "string" }, lock: { type: "string" } },
  });
  const concurrency = Number(values.jobs ?? availableParallelism());
  const lockDuration = 1000 * Number(values.lock ?? 30);
  if (folder === undefined || !(concurrency >= 1 && lockDuration > 0)) throw new Error(USAGE);

  const run = readRun(folder);
  const { queue, connection } = await openQueue(run);
  const worker = new Worker(run.queue, new URL("job.mjs", import.meta.url), {
    useWorkerThreads: true,
    workerThreadsOptions: { env: { ...process.env, RUN_FOLDER: folder } },
    connection,
    concurrency,
    lockDuration,
    stalledInterval: lockDuration,
    maxStalledCount: MOST_DEATHS,
  });
  worker.on("completed", ({ data }) => console.error(`input ${data.index} is done`));
  worker.on("failed", (_, error) => report(error)).on("error", report);
  // After a signal, it finishes the jobs that it has. A second signal ends it at once.
  const names = ["SIGINT", "SIGTERM"];
  const signalled = Promise.race(names.map((name) => once(process, name))).then(() => {
    for (const name of names) process.removeAllListeners(name);
  });
  await Promise.race([untilFinished(queue, run), signalled]).finally(() => worker.close());
  return 0;
});
