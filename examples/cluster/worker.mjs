// @ts-check
// Takes jobs until the run has finished. Each job is one `bitloom extract` or `bitloom index`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { Worker } from "bullmq";
import {
  BITLOOM,
  main,
  openQueue,
  outFolder,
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
 * The command decides whether an earlier result is up to date, and whether it may be replaced.
 * @type {(folder: string, run: import("./run.mjs").Run, task: import("./run.mjs").Task) => Promise<string>}
 */
async function runJob(folder, run, { index, input }) {
  const out = outFolder(folder, index);
  mkdirSync(out, { recursive: true });
  const command = run.indexes
    ? ["index", `--out=${join(out, "index")}`]
    : ["extract", `--out=${out}`, `--fields=${run.fields}`];
  const { status, warnings } = await runBitloom(command, input);
  const newest = findNewest(out);
  // The command only warns if a file has become empty, and keeps its earlier pages.
  const isStale = newest !== undefined && sizeOf(newest) > 0 && sizeOf(input) === 0 && !run.indexes;
  const isWhole = status === 0 && !isStale;
  const result = resultFile(folder, run, index, isWhole);
  if (newest !== undefined) linkAs(newest, result);
  rmSync(resultFile(folder, run, index, !isWhole), { force: true });
  if (!isWhole) throw new Error(warnings);
  return warnings;
}

/** @type {(args: string[], input: string) => Promise<{ status: number, warnings: string }>} */
async function runBitloom(args, input) {
  // In a process group of its own, it goes on after Ctrl-C.
  const child = spawn(process.execPath, [BITLOOM, ...args, "--jobs=1", "--list=-"], {
    stdio: ["pipe", "ignore", "pipe"],
    detached: true,
  });
  children.add(child);
  // Every user of the machine could read a password among the arguments.
  child.stdin.on("error", report).end(input);
  let warnings = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    warnings = (warnings + text).slice(-MOST_WARNING_CHARS);
  });
  const [status, signal] = await once(child, "close").finally(() => children.delete(child));
  if (signal !== null) throw new Error(`bitloom was stopped by ${signal}`);
  return { status, warnings: warnings.trimEnd() };
}

/** @type {(path: string) => number} */
const sizeOf = (path) => existsSync(path) ? statSync(path).size : NaN;

/**
 * A damaged input may have an incomplete output beside the whole one of its earlier version.
 * @type {(folder: string) => string | undefined}
 */
function findNewest(folder) {
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .map((name) => join(folder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0];
}

/**
 * Gives a file a second name, in one step.
 * @type {(file: string, name: string) => void}
 */
function linkAs(file, name) {
  const draft = `${name}.${crypto.randomUUID()}`;
  linkSync(file, draft);
  renameSync(draft, name);
  // A rename does nothing if the name is a link to that file already.
  rmSync(draft, { force: true });
}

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
  const worker = new Worker(run.queue, ({ data }) => runJob(folder, run, data), {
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
