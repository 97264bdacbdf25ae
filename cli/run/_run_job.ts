/** The main thread's part of a command that reads a crawl. */

import { availableParallelism } from "node:os";
import process from "node:process";
import type { Worker } from "node:worker_threads";
import { listInputs } from "../../crawl/list_inputs.ts";
import type { ListOptions } from "../../crawl/mod.ts";
import { BASE_RULE, toFolderUrl } from "../../internal/input_urls.ts";
import { quoteInput } from "../../internal/printable.ts";
import type { Output } from "../output/_output.ts";
import { toWarning, warn } from "../output/_print.ts";
import { ProgressBar } from "../output/_progress_bar.ts";
import { Pool } from "../pool/_pool.ts";
import { startWorker } from "../pool/_worker.ts";
import { type Call, countOf, type Options, UsageError, type Values } from "./_command.ts";
import type { Input } from "./_input.ts";
import { refuseLostNames } from "./_lost_names.ts";
import { readList } from "./_read_list.ts";
import { RefusingHosts } from "./_refusing_hosts.ts";
import { Results } from "./_results.ts";
import { createRunner, type Job } from "./_run_tasks.ts";
import { COST_OF_A_FILE, type Task, toTaskGroups } from "./_task.ts";

/** Below this many stored bytes, one thread is done before workers would have started. */
const WORTH_WORKERS = 8e6;
const USUAL_RETRIES = 5;
/** With waits that double up to a minute, these take about 15 minutes. */
const RETRIES_WHEN_BUSY = 20;

export const READING_OPTIONS: Options = {
  jobs: { type: "string", short: "j" },
  list: { type: "string" },
  prefix: { type: "string" },
  retries: { type: "string" },
};

export const INPUT_OPTIONS: Options = { base: { type: "string" }, ...READING_OPTIONS };

export const READING_HELP = `\
  --list FILE    reads more inputs from a file, one on each line
  --prefix TEXT  goes before each input, as in https://data.commoncrawl.org/
  --retries N    how often in a row a failed download is tried again. Default: 5,
                 and 20 if the server says that it is busy
  --jobs N       how many cores to use. Default: all
  --help         prints this
  --version      prints the version`;

export const INPUT_HELP = `\
  --base URL     the address of an input folder, or of the folder of an input file
${READING_HELP}

An INPUT is a WARC, WET or WACZ archive, JSON Lines of {"url", "html"}, the output
of extract, an HTML, MHTML or HAR file, a folder of those, a URL, or - for
standard input. It may be packed with gzip or zstd.

The exit status is 1 if an input could not be read whole, and 2 for a wrong
command line.`;

/** The output of a run, and its say in the inputs. */
export interface JobOutput extends Output, Pick<ListOptions, "isOutput" | "skipPrivate"> {
  prepare?(inputs: Input[]): void;
}

/** Converts all inputs. `openOutput` is called once the command line is known to be right. */
export async function runJob(
  call: Call,
  own: Pick<Job, "settings" | "selected" | "stamped">,
  openOutput: () => JobOutput | Promise<JobOutput>,
): Promise<void> {
  const { command, values, totals } = call;
  const jobs = countOf(values, "jobs", availableParallelism(), 1, 1024);
  const job: Job = {
    command: command.name,
    ...own,
    retries: countOf(values, "retries", USUAL_RETRIES, 0, 1_000_000),
    retriesWhenBusy: countOf(values, "retries", RETRIES_WHEN_BUSY, 0, 1_000_000),
    gzip: values.gzip === true,
    base: baseOf(values),
  };
  const paths = await pathsOf(call, job.retries);
  refuseLostNames(paths, values.out as string | undefined);
  const output = await openOutput();
  const { inputs, problems, privateFiles } = listInputs(paths, {
    skipPrivate: output.skipPrivate,
    isOutput: (path) => output.isOutput?.(path) ?? false,
    outputDescriptor: process.stdout.fd,
  });
  totals.failures += problems.filter(({ losesPages }) => losesPages).length;
  if (privateFiles > 0) totals.losses["hidden or backup file"] = privateFiles;
  await warn(problems.map(({ message }) => toWarning(message)).join(""));
  output.prepare?.(inputs);

  await convertInputs(call, job, inputs, jobs, output);
  await warn(totals.sumUp());
  const { pages, alreadyDone, skippedNames } = totals;
  if (inputs.length > 0 && skippedNames.length === inputs.length) {
    throw new Error("No input is a WARC archive, JSON Lines or HTML");
  }
  if (
    pages + alreadyDone + totals.count("opted-out page") === 0 && totals.count("bad record") > 0
  ) {
    throw new Error("No record could be read");
  }
}

async function convertInputs(
  { command, program, totals }: Call,
  job: Job,
  inputs: Input[],
  jobs: number,
  output: Output,
): Promise<void> {
  const groups = toTaskGroups(inputs);
  const tasks = groups.flat();
  const results = new Results(tasks, output, totals);
  const hosts = new RefusingHosts();
  const listedCost = inputs.reduce((sum, { size = 0 }) => sum + size + COST_OF_A_FILE, 0);
  const bar = new ProgressBar(inputs, totals);
  const threads: Worker[] = [];
  const { progress } = totals;
  const pool = new Pool<Task[]>({
    work: groups,
    jobs,
    follows: ([{ index }]) => index > 0 || !output.isParallel,
    needsMainThread: ([{ input }]) => input.isStream === true,
    isVoid: ([{ input }]) => results.isFinished(input) || hosts.leavesOut(input),
    wantsWorkers: () =>
      Math.max(listedCost + progress.bytesFound, progress.bytesRead) >= WORTH_WORKERS,
    startWorker: () => startWorker(program, job, threads),
    startHere: () => createRunner(job, command),
    watch({ reports }): void {
      for (const report of reports) {
        totals.addProgress(report);
        if (report.isLast) hosts.note(tasks[report.task].input, report.findings);
      }
      bar.update();
    },
    deliver: (batch) => results.deliver(batch),
  });
  for (const signal of output.cleanUp ? ["SIGINT", "SIGTERM"] as const : []) {
    process.once(signal, () => {
      bar.stop();
      output.cleanUp!();
      // The signal is sent again, so that a shell loop around the command stops too.
      process.kill(process.pid, signal);
    });
  }
  try {
    await pool.run().finally(() => bar.stop());
    totals.failures += hosts.unasked;
    await warn(hosts.explain().map(toWarning).join(""));
    await output.finish?.();
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
    output.cleanUp?.();
  }
}

/** The value of `--base`, as the address of a folder. */
export function baseOf({ base }: Values): string | undefined {
  if (typeof base !== "string") return undefined;
  const url = toFolderUrl(base);
  if (url !== undefined) return url;
  throw new UsageError(`Cannot use ${quoteInput(base)} as --base: it must be ${BASE_RULE}`);
}

async function pathsOf(
  { values: { list, prefix = "" }, paths }: Call,
  retries: number,
): Promise<string[]> {
  const names = typeof list === "string" ? [...paths, ...await readList(list, retries)] : paths;
  if (names.length === 0) {
    throw new UsageError(
      typeof list === "string"
        ? `No input was given: the list ${quoteInput(list)} is empty`
        : "No input was given. Name a file, a folder, a URL, or - for standard input",
    );
  }
  if ([list, ...names].filter((name) => name === "-").length > 1) {
    throw new UsageError("Standard input, -, can be read only once");
  }
  return names.map((name) => name === "-" ? name : prefix + name);
}
