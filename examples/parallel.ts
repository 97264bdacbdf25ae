/**
 * Spreads a large file over Workers, each with a shard and a random stream of its own: `FILE [WORKERS]`.
 * It counts lines and bytes, and keeps a random tenth of the lines.
 *
 * `lines` and `bytes` are the same for any number of shards. `kept` depends on that number and on the
 * seed, but not on where, or in what order, the tasks run.
 */

import process from "node:process";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { FileLines, type GeneratorJson, Xoshiro256Plus } from "@bitloom/bitloom";

/** Plain JSON, so that a job queue can carry it as well as a Worker. */
export interface Task {
  path: string;
  index: number;
  count: number;
  generator: GeneratorJson;
}

export interface Tally {
  lines: number;
  bytes: number;
  kept: number;
}

export function planTasks(path: string, count: number, seed: number): Task[] {
  const random = new Xoshiro256Plus(seed);
  return Array.from(
    { length: count },
    (_, index) => ({ path, index, count, generator: random.jump().toJSON() }),
  );
}

export async function runTask({ path, index, count, generator }: Task): Promise<Tally> {
  const random = Xoshiro256Plus.fromJSON(generator);
  const tally = { lines: 0, bytes: 0, kept: 0 };
  await new FileLines(path).shard(index, count).scan((_chunk, start, end) => {
    tally.lines++;
    tally.bytes += end - start;
    if (random.nextDouble() < 0.1) tally.kept++;
  });
  return tally;
}

export function addUp(tallies: Tally[]): Tally {
  return tallies.reduce((a, b) => ({
    lines: a.lines + b.lines,
    bytes: a.bytes + b.bytes,
    kept: a.kept + b.kept,
  }));
}

function runInWorker(task: Task): Promise<Tally> {
  return new Promise((resolve, reject) => {
    new Worker(new URL(import.meta.url), { workerData: task }).once("message", resolve).once(
      "error",
      reject,
    );
  });
}

if (!isMainThread) {
  parentPort!.postMessage(await runTask(workerData));
} else if (import.meta.main) {
  const [path, workers = "4"] = process.argv.slice(2);
  console.log(
    JSON.stringify(addUp(await Promise.all(planTasks(path, Number(workers), 42).map(runInWorker)))),
  );
}
