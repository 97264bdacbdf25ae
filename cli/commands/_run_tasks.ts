/** What a thread does with its tasks. */

import { codeOf, readError, reasonOfRead } from "../../io/source/_errors.ts";
import { OtherKind } from "../inputs/_find_kind.ts";
import { type OpenInput, openInput } from "../inputs/_open_source.ts";
import { Reader } from "../inputs/_reader.ts";
import type { Task } from "../inputs/_task.ts";
import { baseOf, hasSecrets, stampOf } from "../output/_out_names.ts";
import type { Findings } from "../output/_report.ts";
import { Sink } from "../output/_sink.ts";
import { quote } from "../output/_text.ts";
import type { Runner } from "../pool/_worker.ts";
import type { Command, Converter } from "./_command.ts";
import type { ExtractSettings } from "./_extract.ts";

const FOLDER_VERSION = 2;
/** Version 1 of the folder may have wrong values in these fields, so its output is made again. */
const CORRECTED_FIELDS = [
  "content",
  "markdown",
  "chunks",
  "headline",
  "author",
  "published",
  "file",
  "truncated",
];
/** Any other URL may give one HTML page. Version 1 has put its signature into `url`. */
const NAMED_AS_CRAWL = /\.(?:jsonl|ndjson|warc|wacz|wet)(?:\.gz|\.zst)?$/i;

/** What every thread of a run must know. It is plain data. */
export interface Job {
  command: string;
  settings: unknown;
  retries: number;
  /** The retries of a download whose server says that it is busy. */
  retriesWhenBusy: number;
  gzip: boolean;
  base?: string;
}

export async function createRunner(job: Job, command: Command): Promise<Runner<Task[]>> {
  const sink = new Sink(job.gzip);
  const converter = await command.createConverter!(job.settings, sink);
  return (tasks, send) =>
    sink.during(async () => {
      for (const task of tasks) {
        sink.begin(task.id);
        await runTask(job, task, converter, sink);
        if (task === tasks.at(-1)) await converter.flush?.();
        sink.end();
        await sink.keepUp();
      }
    }, send);
}

async function runTask(job: Job, task: Task, converter: Converter, sink: Sink): Promise<void> {
  const { input } = task;
  let opened: OpenInput | undefined;
  let reader: Reader | undefined;
  try {
    const onLongWait = ({ message }: Error): void => {
      sink.report.notice = `${message}. It is tried again for about 15 minutes`;
    };
    const whenBusy = { retries: job.retriesWhenBusy, onLongWait };
    opened = await openInput(task, { ...job, whenBusy });
    if (input.size === undefined) sink.report.bytesFound = opened.totalBytes;
    const { findings } = sink.report;
    findings.mayBeCut = opened.mayBeCut;
    if (input.outputs && task.index === 0) {
      Object.assign(findings, compareWithOutputs(job, task, opened));
    }
    if (!findings.done) await converter.convert(reader = new Reader(task, opened, sink));
  } catch (error) {
    const { findings } = sink.report;
    findings.readsRest = true;
    if (error instanceof OtherKind && input.isUnasked) findings.isSkipped = true;
    else findings.failure = explain(error as Error, input.name);
    findings.status = (error as { status?: number }).status;
  }
  await opened?.close();
  if (task.index === 0 && sink.report.findings.readsRest) {
    sink.report.bytesSpared += Math.max(
      0,
      (opened?.totalBytes ?? input.size ?? 0) - (reader?.bytesRead ?? 0),
    );
  }
}

/** An input of unknown state never counts as done. */
function compareWithOutputs(job: Job, { input }: Task, opened: OpenInput): Findings {
  const states = opened.states();
  const { fields, content } = job.settings as ExtractSettings;
  const oldStamps = states.map((state) => stampOf([fields, state]));
  const mayShowSecret = hasSecrets(input) && !NAMED_AS_CRAWL.test(baseOf(input));
  const isCorrected = mayShowSecret ||
    fields.some((field) => CORRECTED_FIELDS.includes(field as string));
  const stamp = stampOf(
    isCorrected ? [fields, states[0], FOLDER_VERSION, content] : [fields, states[0]],
  );
  const stamps = isCorrected ? [stamp] : oldStamps;
  const done = input.outputs!.find((output) =>
    states.length > 0 && output.isWhole && output.gzip === job.gzip && stamps.includes(output.stamp)
  );
  return done
    ? { done, oldStamps, readsRest: true }
    : { stamp, oldStamps, marks: opened.marks?.() };
}

/** The errors of the library name their input. Any other gets the name here. */
function explain(error: Error, name: string): string {
  const isNamed = error instanceof OtherKind || reasonOfRead(error) !== undefined ||
    codeOf(error) === "corrupt";
  return (isNamed ? error : readError(quote(name), error.message)).message;
}
