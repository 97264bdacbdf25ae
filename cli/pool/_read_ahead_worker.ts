/** The program of the thread that reads ahead. It sends the pages of each archive in batches. */

import { parentPort } from "node:worker_threads";
import { readArchive } from "../inputs/_read_archive.ts";
import type { Batch, ToReader } from "./_read_ahead.ts";

const BATCH_SIZE = 2 ** 20;
const MOST_BYTES_AHEAD = 3 * BATCH_SIZE;
/** A page counts as at least this many bytes, so that empty pages fill a batch too. */
const SMALLEST_PAGE = 1024;

const port = parentPort!;
const spareMemory: ArrayBuffer[] = [];
let bytesAhead = 0;
let onMemory: (() => void) | undefined;

/** Waits until the converting thread has caught up. A large page gets a batch of its own size. */
async function newBatch(size: number): Promise<Pick<Batch, "pages" | "memory">> {
  while (bytesAhead >= MOST_BYTES_AHEAD) await new Promise<void>((resolve) => onMemory = resolve);
  const memory = size > BATCH_SIZE
    ? new ArrayBuffer(size)
    : spareMemory.pop() ?? new ArrayBuffer(BATCH_SIZE);
  bytesAhead += memory.byteLength;
  return { pages: [], memory };
}

async function sendPages(path: string): Promise<void> {
  let batch = await newBatch(0), used = 0, bytesRead = 0;
  const send = (end?: Batch["end"]): void =>
    port.postMessage({ ...batch, bytesRead, end } satisfies Batch, [batch.memory]);
  try {
    for await (const page of readArchive({ bytes: path }, (now) => bytesRead = now.bytesRead)) {
      const size = Math.max(page.html.length, SMALLEST_PAGE);
      if (used + size > batch.memory.byteLength) {
        send();
        batch = await newBatch(size);
        used = 0;
      }
      const html = new Uint8Array(batch.memory, used, page.html.length);
      html.set(page.html);
      batch.pages.push({ ...page, html });
      used += size;
    }
    send({ failure: null });
  } catch (error) {
    send({ failure: (error as Error).message });
  }
}

port.on("message", async (message: ToReader) => {
  if (typeof message === "string") return await sendPages(message);
  bytesAhead -= message.byteLength;
  if (message.byteLength === BATCH_SIZE) spareMemory.push(message);
  onMemory?.();
});
// Deno drops the messages that come before there is a listener, so the other thread waits for this one.
port.postMessage(null);
