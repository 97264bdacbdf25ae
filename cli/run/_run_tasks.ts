/** What a thread does with its tasks. */

import type { OpenInput, OpenOptions, Problem } from "../../crawl/mod.ts";
import { openInput } from "../../crawl/open_input.ts";
import { quote } from "../../internal/printable.ts";
import { useProxyOfEnvironment } from "../../internal/proxy.ts";
import { readError, reasonOfRead } from "../../internal/read_errors.ts";
import { Sink } from "../output/_sink.ts";
import { InputState, type Stamped } from "../output/_stamps.ts";
import type { Runner } from "../pool/_worker.ts";
import type { Command, Converter } from "./_command.ts";
import { Reader } from "./_reader.ts";
import type { Task } from "./_task.ts";

/** What every thread of a run must know. It is plain data. */
export interface Job {
  command: string;
  settings: unknown;
  retries: number;
  /** The retries of a download whose server says that it is busy. */
  retriesWhenBusy: number;
  gzip: boolean;
  base?: string;
  /** The names of `--select`. */
  selected?: string[];
  /** For an `--out` folder, what its files depend on. */
  stamped?: Stamped;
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
  const { input, index } = task;
  const reader = new Reader(input.name, sink);
  let state: InputState | undefined;
  let opened: OpenInput | undefined;
  try {
    if (input.isUrl) useProxyOfEnvironment();
    // The state comes first. So a file that changes in between is read again by the next run.
    if (input.outputs && index === 0) state = new InputState(input);
    opened = await openInput(input, { ...optionsOf(job, task, sink), ...reader.callbacks });
    reader.start(opened);
    if (input.size === undefined) sink.report.bytesFound = opened.totalBytes;
    sink.find({ mayBeCut: opened.mayBeCut, ...state?.compare(opened, job.stamped!, job) });
    if (!sink.report.findings.done) {
      const identity = await opened.identify();
      if (index === 0) sink.find(identity);
      if (task.count === 1) sink.find({ readsRest: true });
      await converter.convert(reader);
    }
  } catch (error) {
    const { kind, status } = error as Partial<Problem>;
    if (kind === "skipped file") sink.find({ readsRest: true, isSkipped: true });
    else sink.find({ readsRest: true, status, failure: explain(error as Error, input.name) });
  }
  state?.close();
  if (opened !== undefined) reader.finish();
  await opened?.close();
  if (index === 0 && sink.report.findings.readsRest) {
    const size = opened?.totalBytes ?? input.size ?? 0;
    sink.report.bytesSpared += Math.max(0, size - reader.bytesRead);
  }
}

function optionsOf(job: Job, { index, count }: Task, sink: Sink): OpenOptions {
  const { base, retries, selected } = job;
  function onLongWait({ message }: Error): void {
    sink.report.notice = `${message}. It is tried again for about 15 minutes`;
  }
  return {
    base,
    retries,
    selected,
    reuseMemory: true,
    whenBusy: { retries: job.retriesWhenBusy, onLongWait },
    shard: { index, count, onReadsRest: () => sink.find({ readsRest: true }) },
  };
}

/** The errors of the library name their input. Any other gets the name here. */
function explain(error: Error, name: string): string {
  const isNamed = "losesPages" in error || reasonOfRead(error) !== undefined;
  return (isNamed ? error : readError(quote(name), error.message)).message;
}
