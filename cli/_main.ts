import process from "node:process";
import { parseArguments, type Request } from "./_arguments.ts";
import { UsageError } from "./_errors.ts";
import { COMMANDS } from "./commands/_commands.ts";
import { listInputs } from "./inputs/_list_inputs.ts";
import { OutFolder } from "./output/_out_folder.ts";
import { ClosedPipe, print, warn } from "./output/_print.ts";
import { ProgressBar } from "./output/_progress_bar.ts";
import { counted, quote, toWarning } from "./output/_text.ts";
import { Pool } from "./pool/_pool.ts";
import { type Counts, newCounts } from "./pool/_counts.ts";

const OK = 0, NOT_WHOLE = 1, WRONG_USAGE = 2;

/** Runs a command line, and ends the process. `defaultInput` stands in if the line names no input. */
export async function main(args: string[], defaultInput?: () => string): Promise<never> {
  const totals = newCounts();
  let status = OK;
  try {
    const request = parseArguments(args, defaultInput);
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
  await warn(summarize(totals).map(toWarning).join(""));
  const isBlank =
    totals.pages + totals.failures + totals.alreadyDone + totals.skipped + totals.badLines === 0;
  // To a person, no output and no message looks like a fault.
  if (job.command === "extract" && isBlank && process.stderr.isTTY) {
    await warn(toWarning('found no HTML page. "bitloom records" shows what an archive holds'));
  }
  if (totals.skipped > 0 && totals.skipped === inputs.length) {
    throw new Error("No input is a WARC archive, JSON Lines or HTML");
  }
  if (totals.pages === 0 && totals.badLines > 0) throw new Error("No record could be read");
}

function cleanUpOnSignals(cleanUp: () => Promise<void>): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    // The signal is sent again, so that a shell loop around the command stops too.
    process.once(signal, () => cleanUp().finally(() => process.kill(process.pid, signal)));
  }
}

function summarize(totals: Counts): string[] {
  const { badLines, damagedPages, failures, alreadyDone, skipped, skippedNames } = totals;
  const names = skippedNames.map(quote).join(", ") + (skipped > skippedNames.length ? ", …" : "");
  const notes: [isDue: boolean, text: string][] = [
    [skipped > 0, `skipped ${counted(skipped, "file")} of another kind: ${names}`],
    [alreadyDone > 0, `skipped ${counted(alreadyDone, "input")} that an earlier run has done`],
    [badLines > 0, `skipped ${counted(badLines, "bad record")} in all`],
    [damagedPages > 0, `found ${counted(damagedPages, "damaged page")} in all`],
    [failures > 1, `${failures} inputs could not be read whole`],
  ];
  return notes.filter(([isDue]) => isDue).map(([, text]) => text);
}
