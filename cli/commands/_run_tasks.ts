/** What a thread does with its tasks. */

import { codeOf, readError, reasonOfRead } from "../../io/source/_errors.ts";
import { OtherKind } from "../inputs/_find_kind.ts";
import { type OpenInput, openInput } from "../inputs/_open_source.ts";
import { Reader } from "../inputs/_reader.ts";
import type { Task } from "../inputs/_task.ts";
import { outputName } from "../output/_out_names.ts";
import { Sink } from "../output/_sink.ts";
import { quote } from "../output/_text.ts";
import type { Runner } from "../pool/_worker.ts";
import type { Command, Converter } from "./_command.ts";

/** What every thread of a run must know. It is plain data. */
export interface Job {
  command: string;
  settings: unknown;
  retries: number;
  gzip: boolean;
}

export async function createRunner(job: Job, command: Command): Promise<Runner<Task[]>> {
  const sink = new Sink(job.gzip), converter = await command.createConverter!(job.settings, sink);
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
  let opened: OpenInput | undefined, reader: Reader | undefined;
  try {
    opened = await openInput(input, job.retries);
    if (input.size === undefined) sink.report.bytesFound = opened.totalBytes;
    const state = input.outputs && opened.state?.();
    // An input of unknown state never counts as done.
    const isDone = state !== undefined &&
      input.outputs!.includes(outputName(input, [job.settings, state], true, job.gzip));
    Object.assign(sink.report.findings, {
      state,
      isDone,
      readsRest: isDone,
      mayBeCut: opened.mayBeCut,
    });
    if (!isDone) await converter.convert(reader = new Reader(task, opened, sink));
  } catch (error) {
    const { findings } = sink.report;
    findings.readsRest = true;
    if (error instanceof OtherKind && input.isUnasked) findings.isSkipped = true;
    else findings.failure = explain(error as Error, input.name);
  }
  await opened?.close?.();
  if (task.index === 0 && sink.report.findings.readsRest) {
    sink.report.bytesSpared += Math.max(
      0,
      (opened?.totalBytes ?? input.size ?? 0) - (reader?.bytesRead ?? 0),
    );
  }
}

/** The errors of the library name their input. Any other gets the name here. */
function explain(error: Error, name: string): string {
  const isNamed = error instanceof OtherKind || reasonOfRead(error) !== undefined ||
    codeOf(error) === "corrupt";
  return (isNamed ? error : readError(quote(name), error.message)).message;
}
