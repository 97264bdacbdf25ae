// @ts-check
// Queues a job for each input. The same command again queues only the jobs that have failed.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { FileLines } from "@bitloom/bitloom/io";
import { BITLOOM, jobIdOf, main, openQueue, readRun, runFile } from "./run.mjs";

const USAGE =
  "Usage: node queue.mjs FOLDER [FILE | URL]... [--list FILE] [--prefix URL] [--fields LIST | --index]";
const RETRIES = { attempts: 3, backoff: { type: "exponential", delay: 1000 } };
const JOBS_IN_A_CALL = 1000;

await main(async () => {
  const { values, positionals: [folder, ...named] } = parseArgs({
    allowPositionals: true,
    options: {
      list: { type: "string" },
      prefix: { type: "string" },
      fields: { type: "string" },
      index: { type: "boolean" },
    },
  });
  const { list, prefix = "", fields = "url,title,text,links", index: indexes } = values;
  if (list !== undefined) {
    for await (const line of new FileLines(list).text()) {
      if (line.trim() !== "") named.push(line.trim());
    }
  }
  if (named.length === 0) throw new Error(USAGE);
  // The command checks the fields, on an empty input.
  const trial = spawnSync(process.execPath, [BITLOOM, "extract", "-", `--fields=${fields}`], {
    input: "",
  });
  if (trial.status !== 0) throw new Error(String(trial.stderr).trim());
  const inputs = named.map((name) => prefix + name)
    .map((input) => /^https?:\/\//i.test(input) ? input : resolve(input));

  const isNew = !existsSync(runFile(folder));
  const run = isNew
    ? { queue: `bitloom-${crypto.randomUUID()}`, fields, inputs, indexes }
    : readRun(folder);
  if (!isDeepStrictEqual([run.fields, run.inputs, run.indexes], [fields, inputs, indexes])) {
    throw new Error(`"${folder}" holds a run of other inputs or fields. Name a new folder`);
  }

  mkdirSync(folder, { recursive: true });
  const { queue } = await openQueue(run);
  // BullMQ ignores a job whose id it already has.
  const jobs = inputs.map((_, index) => ({
    name: "extract",
    data: { index },
    opts: { ...RETRIES, jobId: jobIdOf(index) },
  }));
  for (let at = 0; at < jobs.length; at += JOBS_IN_A_CALL) {
    await queue.addBulk(jobs.slice(at, at + JOBS_IN_A_CALL));
  }
  // `retryJobs` would leave them only one attempt.
  for (const job of await queue.getFailed(0, -1)) {
    await job.retry("failed", { resetAttemptsMade: true });
  }
  // This file comes last, so that no worker sees a part of the queue and takes it for finished.
  if (isNew) {
    writeFileSync(`${runFile(folder)}.tmp`, JSON.stringify(run));
    renameSync(`${runFile(folder)}.tmp`, runFile(folder));
  }
  console.error(`${await queue.getWaitingCount()} of ${inputs.length} inputs wait for a worker`);
  return 0;
});
