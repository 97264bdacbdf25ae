// @ts-check
// Takes jobs until the run has finished. Each job is one `bitloom extract` or `bitloom index`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { Worker } from "bullmq";
import {
  BITLOOM,
  draftFolder,
  main,
  openQueue,
  readRun,
  report,
  resultFile,
  untilFinished,
} from "./run.mjs";

const USAGE = "Usage: node worker.mjs FOLDER [--jobs N] [--lock SECONDS]";

/** Redis keeps this much of the end of a job's warnings. */
const MOST_WARNING_CHARS = 2000;
/** A job is given up after this many of its workers have died. */
const MOST_DEATHS = 5;

/** @type {Set<import("node:child_process").ChildProcess>} */
const children = new Set();

/**
 * Writes the result of an input, and gives its warnings. It throws them if the input was not read whole.
 * @type {(folder: string, run: import("./run.mjs").Run, index: number) => Promise<string>}
 */
async function runJob(folder, run, index) {
  // A worker that was taken for dead may still be at the same job, so each attempt has its own draft.
  const draft = join(draftFolder(folder), `${index}-${crypto.randomUUID()}`);
  mkdirSync(draftFolder(folder), { recursive: true });
  const command = run.indexes ? ["index", `--out=${draft}`] : ["extract", `--fields=${run.fields}`];
  const args = [BITLOOM, ...command, run.inputs[index], "--jobs=1"];
  // In a process group of its own, it goes on after Ctrl-C.
  const child = spawn(process.execPath, args, {
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  children.add(child);
  let warnings = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    warnings = (warnings + text).slice(-MOST_WARNING_CHARS);
  });
  try {
    const [[status, signal]] = await Promise.all([
      once(child, "close"),
      run.indexes
        ? child.stdout.resume()
        : pipeline(child.stdout, createWriteStream(draft, { flush: true })),
    ]);
    if (signal !== null) throw new Error(`bitloom was stopped by ${signal}`);
    const earlier = [true, false].map((isWhole) => sizeOf(resultFile(folder, run, index, isWhole)));
    if (status === 0 && sizeOf(draft) === 0 && Math.max(...earlier) > 0) {
      throw new Error(`${run.inputs[index]} now has no pages, so its earlier result is kept`);
    }
    // One process would use the whole records of a damaged file too. The attempt that got furthest counts.
    const result = resultFile(folder, run, index, status === 0);
    if (status === 0 || sizeOf(draft) > sizeOf(result)) renameSync(draft, result);
    if (status !== 0) throw new Error(warnings.trimEnd());
    rmSync(resultFile(folder, run, index, false), { force: true });
    return warnings.trimEnd();
  } finally {
    children.delete(child);
    child.kill();
    rmSync(draft, { force: true });
  }
}

/** @type {(path: string) => number} */
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

await main(async () => {
  const { values, positionals: [folder] } = parseArgs({
    allowPositionals: true,
    options: { jobs: { type: "string" }, lock: { type: "string" } },
  });
  const concurrency = Number(values.jobs ?? availableParallelism());
  const lockDuration = 1000 * Number(values.lock ?? 30);
  if (folder === undefined || !(concurrency >= 1 && lockDuration > 0)) throw new Error(USAGE);

  const run = readRun(folder), { queue, connection } = await openQueue(run);
  const worker = new Worker(run.queue, ({ data }) => runJob(folder, run, data.index), {
    connection,
    concurrency,
    lockDuration,
    stalledInterval: lockDuration,
    maxStalledCount: MOST_DEATHS,
  });
  worker.on("completed", ({ data }) => console.error(`input ${data.index} is done`));
  worker.on("failed", (_, error) => report(error)).on("error", report);
  // After a signal, it finishes the jobs that it has. A second signal ends it at once.
  const signals = ["SIGINT", "SIGTERM"].map((signal) => once(process, signal));
  const signalled = Promise.race(signals).then(() => {
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.removeAllListeners(signal).once(signal, () => {
        for (const child of children) child.kill();
        process.kill(process.pid, signal);
      });
    }
  });
  await Promise.race([untilFinished(queue, run), signalled]).finally(() => worker.close());
  return 0;
});
