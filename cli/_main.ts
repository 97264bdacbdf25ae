import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { COMMANDS, parseArguments } from "./_arguments.ts";
import { ClosedPipe, print, toWarning, warn } from "./output/_print.ts";
import { Totals } from "./output/_report.ts";
import { isWorker, serveTasks } from "./pool/_worker.ts";
import { UsageError } from "./run/_command.ts";
import { createRunner, type Job } from "./run/_run_tasks.ts";

const OK = 0;
const NOT_WHOLE = 1;
const WRONG_USAGE = 2;

/**
 * Runs a command line, and ends the process. `program` is the URL of the module that calls this, for workers
 * to run.
 */
export async function main(
  args: string[],
  program: string,
): Promise<never> {
  if (isWorker()) return serveTasks((job: Job) => createRunner(job, COMMANDS[job.command]));
  // This holds if the process ends before the work does.
  process.exitCode = NOT_WHOLE;
  const totals = new Totals();
  let status = OK;
  try {
    const request = parseArguments(args);
    if (typeof request === "string") await print(`${request}\n`);
    else await request.command.run({ ...request, program, totals });
  } catch (error) {
    if (!(error instanceof ClosedPipe)) {
      await warn(toWarning((error as Error).message));
      status = error instanceof UsageError ? WRONG_USAGE : NOT_WHOLE;
    }
  }
  // Deno 2.2 can spin for ever in `exit`, if it has not been idle since it loaded the modules.
  await setTimeout(1);
  // A stalled input must not keep the process alive after its output has closed.
  return process.exit(totals.failures > 0 ? NOT_WHOLE : status);
}
