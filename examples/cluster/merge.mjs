// @ts-check
// Waits for the run to finish, and prints what `bitloom extract` prints for all of its inputs.
// For a run of indexes, it prints their paths.

import { createReadStream, createWriteStream, existsSync, fstatSync } from "node:fs";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { jobIdOf, main, openQueue, readRun, report, resultFile, untilFinished } from "./run.mjs";

await main(async () => {
  const [folder] = process.argv.slice(2);
  if (folder === undefined) throw new Error("Usage: node merge.mjs FOLDER > pages.jsonl");
  const run = readRun(folder);
  const { queue } = await openQueue(run);
  await untilFinished(queue, run);

  let failures = 0;
  async function* results() {
    for (let index = 0; index < run.inputs.length; index++) {
      const job = await queue.getJob(jobIdOf(index));
      const isWhole = await job?.isCompleted() ?? false;
      // An input that now gives nothing keeps its earlier result.
      const own = resultFile(folder, run, index, isWhole);
      const file = existsSync(own) ? own : resultFile(folder, run, index, true);
      if (!isWhole) {
        failures++;
        report(new Error(`input ${index} has failed: ${job?.failedReason}`));
      } else if (job?.returnvalue) report(new Error(job.returnvalue));
      if (isWhole || existsSync(file)) yield* run.indexes ? [`${file}\n`] : createReadStream(file);
    }
  }
  // On a file, `process.stdout` ignores a short write, which is how a full disk first shows.
  const output = fstatSync(1).isFile() ? createWriteStream("", { fd: 1 }) : process.stdout;
  await pipeline(results, output).catch((error) => {
    // A reader such as `head` has seen enough.
    if (error.code !== "EPIPE") throw error;
  });
  return failures > 0 ? 1 : 0;
});
