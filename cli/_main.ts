import process from "node:process";
import { parseArguments, type Request } from "./_arguments.ts";
import { conclude } from "./_conclude.ts";
import { UsageError } from "./_errors.ts";
import { COMMANDS } from "./commands/_commands.ts";
import { listInputs } from "./inputs/_list_inputs.ts";
import { OutFolder } from "./output/_out_folder.ts";
import { ClosedPipe, print, warn } from "./output/_print.ts";
import { ProgressBar } from "./output/_progress_bar.ts";
import { toWarning } from "./output/_text.ts";
import { Pool } from "./pool/_pool.ts";
import { type Counts, newCounts } from "./pool/_counts.ts";

const OK = 0, NOT_WHOLE = 1, WRONG_USAGE = 2;

/** Runs a command line, and ends the process. `defaultInput` is used if the line names no input. */
export async function main(args: string[], defaultInput?: () => string): Promise<never> {
  const totals = newCounts();
  let status = OK;
  try {
    const request = await parseArguments(args, defaultInput);
    await (typeof request === "string" ? print(`${request}\n`) : run(request, totals));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) {
      await warn(toWarning((error as Error).message));
      status = error instanceof UsageError ? WRONG_USAGE : NOT_WHOLE;
    }
  }
  // A stalled input must not keep the process alive after its output has closed.
  return process.exit(totals.failures > 0 ? NOT_WHOLE : status);
}

async function run({ job, paths, jobs }: Request, totals: Counts): Promise<void> {
  const folder = job.out === undefined ? undefined : new OutFolder(job.out.folder, job.out.run);
  const listing = listInputs(paths, (path) => folder?.holds(path) ?? false);
  totals.failures += listing.problems.length;
  await warn(listing.problems.map(toWarning).join(""));
  const inputs = folder?.prepare(listing.inputs) ?? listing.inputs;

  const pool = new Pool(job, inputs, jobs, totals);
  const bar = new ProgressBar(inputs, totals);
  async function stop(): Promise<void> {
    bar.stop();
    await pool.stop();
    folder?.removeDrafts();
  }
  async function* output(): AsyncGenerator<Uint8Array> {
    for await (const { output, warnings } of pool.parcels()) {
      await warn(warnings);
      if (output.length > 0) yield output;
      bar.update();
    }
    bar.stop();
  }

  if (folder !== undefined) cleanUpOnSignals(stop);
  try {
    await COMMANDS[job.command].print(output(), job.settings, totals);
  } finally {
    await stop();
  }
  await conclude(job.command, inputs.length, totals);
}

function cleanUpOnSignals(cleanUp: () => Promise<void>): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    // The signal is sent again, so that a shell loop around the command stops too.
    process.once(signal, () => cleanUp().finally(() => process.kill(process.pid, signal)));
  }
}
