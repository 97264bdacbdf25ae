// @ts-check
// What the three programs share: a run's folder, and its queue in Redis.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { Redis } from "ioredis";

/**
 * The content of `run.json`. `queue` is the name of the queue in Redis. With `indexes`, each result is
 * an index file. All may read this file, so `inputs` has a URL without its password and its query.
 * @typedef {{ queue: string, fields: string, inputs: string[], indexes?: boolean, obeyRobots?: boolean }} Run
 */

/** @type {(list: string) => import("@bitloom/bitloom").Field[]} */
export const fieldsOf = (list) => /** @type {never} */ (list.split(",").map((name) => name.trim()));

/** @type {(folder: string) => string} */
export const runFile = (folder) => join(folder, "run.json");

/**
 * The drafts of an input, and the state that it had when its result was made.
 * @type {(folder: string, index: number) => string}
 */
export const workFolder = (folder, index) => join(folder, ".work", `${index}`);

/** @type {(folder: string, run: Run, index: number, isWhole: boolean) => string} */
export const resultFile = (folder, { indexes }, index, isWhole) =>
  join(folder, `${index}${isWhole ? "" : ".incomplete"}.${indexes ? "index" : "jsonl"}`);

/**
 * The data of a job. `state` changes when a file does. A URL has none, and its server must be asked.
 * @typedef {{ index: number, input: string, state?: string }} Task
 */

/** @type {(index: number) => string} */
export const jobIdOf = (index) => `input-${index}`;

/** @type {(folder: string) => Run} */
export function readRun(folder) {
  try {
    return JSON.parse(readFileSync(runFile(folder), "utf8"));
  } catch {
    throw new Error(`"${folder}" holds no run. Make one with queue.mjs first`);
  }
}

/** @type {(run: Run) => Promise<{ queue: Queue, connection: Redis }>} */
export async function openQueue(run) {
  const url = process.env.REDIS_URL ?? "redis://127.0.0.1:6379";
  // The first attempt must succeed. A connection that breaks later is tried again for ever.
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  connection.on("error", report);
  await connection.connect().catch(() => {
    throw new Error("Cannot reach Redis. Start redis-server, or set REDIS_URL");
  });
  return { queue: new Queue(run.queue, { connection }).on("error", report), connection };
}

/**
 * Waits until each job has completed or has failed for the last time.
 * @type {(queue: Queue, run: Run) => Promise<void>}
 */
export async function untilFinished(queue, { inputs }) {
  while (await queue.getJobCountByTypes("waiting", "active", "delayed") > 0) await sleep(500);
  // One call counts all states, because `queue.mjs` may be moving a job just now.
  const jobs = await queue.getJobCountByTypes(
    "completed",
    "failed",
    "waiting",
    "active",
    "delayed",
  );
  if (jobs < inputs.length) throw new Error("Redis has lost this run. Run queue.mjs again");
}

/** @type {(error: Error) => void} */
export function report({ message }) {
  console.error("%s", message.replace(/[^\P{Cc}\n]/gu, "\ufffd"));
}

/**
 * Runs a program, which gives its exit status.
 * @type {(program: () => Promise<number>) => Promise<never>}
 */
export async function main(program) {
  process.exit(await program().catch((error) => (report(error), 1)));
}
