// @ts-check
// Queues a job for each input. The same command again queues those that have failed or may have changed.

import { existsSync, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { FileLines, RowExtractor } from "@bitloom/bitloom";
import { fieldsOf, jobIdOf, main, openQueue, readRun, runFile } from "./run.mjs";

const USAGE =
  "Usage: node queue.mjs FOLDER [FILE | URL]... [--list FILE] [--prefix URL] [--fields LIST | --index] [--obey-robots] [--failed]";
const RETRIES = { attempts: 3, backoff: { type: "exponential", delay: 1000 } };
const JOBS_IN_A_CALL = 1000;

/** @type {(input: string) => boolean} */
const isUrl = (input) => /^https?:\/\//i.test(input);

/** @type {(url: string) => string} */
function withoutSecrets(url) {
  if (!URL.canParse(url)) throw new Error("An input is no valid URL");
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

/**
 * A file that is named twice, or through a link, gets one task.
 * @type {(names: string[]) => import("./run.mjs").Task[]}
 */
function toTasks(names) {
  const byIdentity = new Map();
  for (const name of names) {
    if (!isUrl(name) && name.includes("://")) throw new Error("A URL must be http or https");
    const input = isUrl(name) ? name : resolve(name);
    const file = isUrl(name) ? undefined : statSync(input, { bigint: true, throwIfNoEntry: false });
    if (file?.isDirectory()) {
      throw new Error(`"${name}" is a folder. Name its files, as in ${name}/*`);
    }
    const identity = file?.ino ? `${file.dev}:${file.ino}` : input;
    const state = file?.isFile() ? `${file.size} ${file.mtimeNs} ${file.ctimeNs}` : undefined;
    if (!byIdentity.has(identity)) {
      byIdentity.set(identity, { index: byIdentity.size, input, state });
    }
  }
  return [...byIdentity.values()];
}

await main(async () => {
  const { values, positionals: [folder, ...named] } = parseArgs({
    allowPositionals: true,
    options: {
      list: { type: "string" },
      prefix: { type: "string" },
      fields: { type: "string" },
      index: { type: "boolean" },
      "obey-robots": { type: "boolean" },
      failed: { type: "boolean" },
    },
  });
  const { list, prefix = "", fields = "url,title,text,links", index: indexes } = values;
  const obeyRobots = values["obey-robots"];
  if (indexes && obeyRobots) throw new Error("--obey-robots is for rows, and not for --index");
  if (list !== undefined) {
    for await (const line of new FileLines(list).text()) {
      if (line.trim() !== "") named.push(line.trim());
    }
  }
  if (named.length === 0) throw new Error(USAGE);
  // This refuses an unknown field before any job fails on it.
  new RowExtractor({ fields: fieldsOf(fields) });
  const tasks = toTasks(named.map((name) => prefix + name));
  const inputs = tasks.map(({ input }) => isUrl(input) ? withoutSecrets(input) : input);

  const isNew = !existsSync(runFile(folder));
  const run = isNew
    ? { queue: `bitloom-${crypto.randomUUID()}`, fields, inputs, indexes, obeyRobots }
    : readRun(folder);
  const earlier = [run.fields, run.inputs, run.indexes, run.obeyRobots];
  if (!isDeepStrictEqual(earlier, [fields, inputs, indexes, obeyRobots])) {
    throw new Error(`"${folder}" holds a run of other inputs or fields. Name a new folder`);
  }

  mkdirSync(folder, { recursive: true });
  const { queue } = await openQueue(run);
  // BullMQ ignores a job whose id it already has.
  const jobs = tasks.map((data) => ({
    name: "extract",
    data,
    opts: { ...RETRIES, jobId: jobIdOf(data.index) },
  }));
  const earlierJobs = await queue.getJobs(["waiting", "delayed", "failed", "completed"]);
  for (let at = 0; at < jobs.length; at += JOBS_IN_A_CALL) {
    await queue.addBulk(jobs.slice(at, at + JOBS_IN_A_CALL));
  }
  for (const job of earlierJobs) {
    const task = tasks[job.data.index];
    const state = await job.getState();
    const mayHaveChanged = task.state === undefined || task.state !== job.data.state;
    if (state === "completed" && (values.failed || !mayHaveChanged)) continue;
    await job.updateData(task);
    // `retryJobs` would leave a job only one attempt.
    if (state === "failed" || state === "completed") {
      await job.retry(state, { resetAttemptsMade: true });
    }
  }
  // This file comes last, so that no worker sees a part of the queue and takes it for finished.
  if (isNew) {
    writeFileSync(`${runFile(folder)}.tmp`, JSON.stringify(run));
    renameSync(`${runFile(folder)}.tmp`, runFile(folder));
  }
  console.error(`${await queue.getWaitingCount()} of ${inputs.length} inputs wait for a worker`);
  return 0;
});
