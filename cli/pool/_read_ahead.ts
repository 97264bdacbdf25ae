import { on } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Source } from "../inputs/_open_source.ts";
import { type ArchivePage, type OnProgress, readArchive } from "../inputs/_read_archive.ts";
import { startThread } from "./_start_thread.ts";

/** The path of an archive to read, or the memory of a batch that has been used. */
export type ToReader = string | ArrayBuffer;

export interface Batch {
  /** The HTML of all these pages is in `memory`. */
  pages: ArchivePage[];
  memory: ArrayBuffer;
  bytesRead: number;
  /** The last batch of an archive has this. */
  end?: { failure: string | null };
}

interface Helper {
  thread: Worker;
  receive(): Promise<Batch>;
}

/** A smaller file is only a few batches, so the two threads would mostly take turns. */
const SMALLEST_FILE = 1e6;

/** Unpacks large archive files on a second thread, while this thread converts their pages. */
export class ReadAhead {
  /** It is `null` if the thread cannot start. */
  #helper: Promise<Helper | null> | undefined;

  async stop(): Promise<void> {
    const helper = this.#helper;
    this.#helper = undefined;
    await (await helper)?.thread.terminate();
  }

  /** Reads one archive at a time. */
  async *read(source: Source, onProgress: OnProgress): AsyncGenerator<ArchivePage> {
    const { bytes: path, size = 0 } = source;
    const helper = typeof path === "string" && size >= SMALLEST_FILE
      ? await (this.#helper ??= startHelper())
      : null;
    if (helper === null) return yield* readArchive(source, onProgress);

    let end: Batch["end"];
    try {
      helper.thread.postMessage(path);
      while (end === undefined) {
        const batch = await helper.receive();
        onProgress(batch);
        yield* batch.pages;
        helper.thread.postMessage(batch.memory, [batch.memory]);
        end = batch.end;
      }
    } finally {
      // After an unfinished archive, the thread still sends its pages or waits for their memory.
      if (end === undefined) await this.stop();
    }
    if (end.failure !== null) throw new Error(end.failure);
  }
}

async function startHelper(): Promise<Helper | null> {
  try {
    const thread = startThread("_read_ahead_worker"), messages = on(thread, "message");
    await messages.next();
    return { thread, receive: async () => (await messages.next()).value![0] };
  } catch {
    return null;
  }
}
