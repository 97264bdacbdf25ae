import { ignore } from "../../internal/chunk_reader.ts";
import type { Decompressor } from "../options.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { openStream } from "../source/_open_stream.ts";
import { unclearDamage } from "./_damage.ts";

/** Browsers unpack a whole piece at once, and it may grow a thousandfold. */
const PIECE_SIZE = 0x8000; // 32 KiB
/** After a failure, how long the output may be silent before the error is thrown. */
const PATIENCE_MILLISECONDS = 100;

/** Feeds `input` to a pair of web streams, and gives their output. */
export async function* unpackByWebStreams(decompressor: Decompressor, input: Input): Chunks {
  const writer = decompressor.writable.getWriter();
  const output = openStream(decompressor.readable);
  let inputFailure: { error: unknown } | undefined;
  let pendingRead: Promise<unknown> | undefined;
  let isInputOver = false;
  let onRead = ignore;
  let patience: ReturnType<typeof setTimeout> | undefined;

  /** Waits until a read has stayed unanswered for a whole `pause`. */
  async function untilOutputRunsDry(pause: () => Promise<void>): Promise<void> {
    for (;;) {
      if (pendingRead === undefined) await new Promise<void>((resolve) => onRead = resolve);
      const watched = pendingRead;
      await pause();
      if (watched !== undefined && watched === pendingRead) return;
    }
  }

  function refused(error: unknown): never {
    throw unclearDamage(error, isInputOver);
  }

  async function feed(): Promise<void> {
    try {
      for await (const piece of input.pieces(PIECE_SIZE)) {
        await writer.write(new Uint8Array(piece)).catch(refused);
        // workerd's streams take all that they are given, so backpressure is applied here.
        await untilOutputRunsDry(nextTask);
      }
      isInputOver = true;
      await writer.close().catch(refused);
    } catch (error) {
      inputFailure = { error };
      // A transform also reports a write error in its output, after the data. A plain pair may not.
      await untilOutputRunsDry(() =>
        new Promise((resolve) => patience = setTimeout(resolve, PATIENCE_MILLISECONDS))
      );
      await output.close();
    }
  }

  feed();
  try {
    for (;;) {
      const read = pendingRead = output.read();
      onRead();
      const chunk = await read.catch((error) => inputFailure === undefined ? refused(error) : null);
      pendingRead = undefined;
      if (chunk !== null) yield chunk;
      else if (inputFailure === undefined) return;
      else throw inputFailure.error;
    }
  } finally {
    pendingRead = undefined;
    clearTimeout(patience);
    writer.abort().catch(ignore);
    await output.close();
  }
}

/** A timer would wait 4 ms in a browser, and a second in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    // In workerd, a message does not start a new task.
    if ("WebSocketPair" in globalThis) return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      port2.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
