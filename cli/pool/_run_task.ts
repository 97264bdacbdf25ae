import { OutputError } from "../_errors.ts";
import type { Converter } from "../commands/_command.ts";
import { COMMANDS } from "../commands/_commands.ts";
import type { Input } from "../inputs/_list_inputs.ts";
import { OtherKind } from "../inputs/_find_kind.ts";
import { type ReadArchive, readArchive } from "../inputs/_read_archive.ts";
import { Reader } from "../inputs/_reader.ts";
import { OutFile } from "../output/_out_file.ts";
import { Outbox, type Send } from "./_outbox.ts";

/** What every thread of a run must know. It is plain data. */
export interface Job {
  command: string;
  settings: unknown;
  /** `run` tells the drafts of this run from those of others. */
  out?: { folder: string; run: string };
}

/** Converts some inputs, one after the other. It rejects only if an output cannot be written. */
export type RunTask = (inputs: Input[], send: Send) => Promise<void>;

/** Gives a function that runs tasks on this thread, one at a time. */
export async function runTasksHere(job: Job, read: ReadArchive = readArchive): Promise<RunTask> {
  const convert = await COMMANDS[job.command].createConverter(job.settings), outbox = new Outbox();
  return (inputs, send) =>
    outbox.during(async () => {
      for (const input of inputs) {
        await convertInput(job, input, new Reader(input, outbox, read), convert, outbox);
        await outbox.keepUp();
      }
    }, send);
}

async function convertInput(
  job: Job,
  input: Input,
  reader: Reader,
  convert: Converter,
  outbox: Outbox,
): Promise<void> {
  let file: OutFile | undefined;
  try {
    await reader.open();
    if (job.out !== undefined) file = new OutFile(job, input, reader.state);
    if (file?.isDone) {
      outbox.counts.alreadyDone++;
    } else {
      for await (const record of convert(reader)) {
        (file ?? outbox).add(record);
        await outbox.keepUp();
      }
    }
    file?.finish(!reader.hasOnlyBadLines);
  } catch (error) {
    if (error instanceof OutputError) throw error;
    if (error instanceof OtherKind && input.isUnasked) {
      outbox.counts.skipped++;
      outbox.counts.skippedNames.push(input.name);
    } else {
      outbox.counts.failures++;
      outbox.warn(reader.explain(error as Error));
      file?.finish(false);
    }
  } finally {
    reader.close();
  }
}
