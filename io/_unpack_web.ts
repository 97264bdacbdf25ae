/** Unpacking through pairs of web streams: the user's, or a `DecompressionStream`. */

import { concatBytes, NO_BYTES } from "../internal/bytes.ts";
import { wrongType } from "../internal/checks.ts";
import { ignore } from "../internal/chunk_reader.ts";
import { gunzip } from "./_gunzip.ts";
import { type Chunks, Input } from "./_input.ts";
import { damageError, openStream } from "./_source.ts";
import type { Decompressor } from "./options.ts";

/** Browsers unpack a whole piece at once, and it may grow a thousandfold. */
const PIECE_SIZE = 32 * 1024;

/** A `DecompressionStream`, if the runtime has one for `format`. */
export function platformDecompressor(format: string): Decompressor | undefined {
  try {
    return new DecompressionStream(format as "gzip");
  } catch {
    return undefined;
  }
}

/** Feeds `input` to a decompressor, and gives its output. */
export async function* unpackThrough(
  decompressor: Decompressor,
  input: Input,
  name: string,
  format: string,
): Chunks {
  if (typeof decompressor?.writable?.getWriter !== "function") {
    throw wrongType(decompressor, "a decompressor", "a pair of streams, { writable, readable }");
  }
  const writer = decompressor.writable.getWriter();
  const output = openStream(decompressor.readable);
  let inputFailure: { error: unknown } | undefined;
  let awaitingOutput = false;
  let resumeFeeding = ignore;

  async function untilOutputRunsDry(): Promise<void> {
    if (!awaitingOutput) await new Promise<void>((resolve) => resumeFeeding = resolve);
  }

  /** A transform shows a refusal in its output too, after what it has made. A plain pair need not. */
  async function refused(error: unknown): Promise<never> {
    await fewTurns();
    await untilOutputRunsDry();
    throw damageError(name, format, "corrupt or truncated", error);
  }

  async function feed(): Promise<void> {
    try {
      for await (const piece of input.pieces(PIECE_SIZE)) {
        await writer.write(new Uint8Array(piece)).catch(refused);
        // workerd's streams take all that they are given, so the pace is set here.
        await untilOutputRunsDry();
      }
      await writer.close().catch(refused);
    } catch (error) {
      inputFailure = { error };
      await output.close();
    }
  }

  feed();
  try {
    for (;;) {
      const next = output.read();
      // Output that is already there settles within a few turns; only its absence asks for input.
      const ready = await Promise.race([next.then(() => true, () => true), fewTurns()]);
      awaitingOutput = !ready;
      if (awaitingOutput) resumeFeeding();
      const chunk = await next.catch((error) => {
        throw inputFailure?.error ?? damageError(name, format, "corrupt or truncated", error);
      });
      awaitingOutput = false;
      if (inputFailure !== undefined) throw inputFailure.error;
      if (chunk === null) return;
      yield chunk;
    }
  } finally {
    writer.abort().catch(ignore);
    await output.close();
  }
}

async function fewTurns(): Promise<false> {
  for (let turn = 0; turn < 8; turn++) await undefined;
  return false;
}

/**
 * Gzip where there is no `node:zlib`, for a source that can be read twice. `DecompressionStream`
 * refuses a second member and padding, and never says where it stopped. When it gives up, our own
 * inflater starts over, and skips what was already delivered.
 */
export async function* gunzipOnPlatformFirst(
  input: Input,
  name: string,
  reread: () => Input,
): Chunks {
  let delivered = 0;
  let trailer: Uint8Array = NO_BYTES;
  async function* keepingTrailer(): Chunks {
    for await (const piece of input.pieces(Infinity)) {
      trailer = concatBytes(trailer, piece.subarray(-4)).slice(-4);
      yield piece;
    }
  }
  try {
    const watched = new Input(keepingTrailer());
    for await (const chunk of unpackThrough(platformDecompressor("gzip")!, watched, name, "gzip")) {
      delivered += chunk.length;
      yield chunk;
    }
    // workerd with an old compatibility date ends cleanly on damage, so its word is not enough.
    if (new DataView(trailer.buffer).getUint32(0, true) === delivered >>> 0) return;
  } catch {
    // Real damage, or a failing source, is met again below, and reported from there.
  }
  for await (const chunk of gunzip(reread(), name)) {
    if (chunk.length > delivered) yield chunk.subarray(delivered);
    delivered = Math.max(0, delivered - chunk.length);
  }
}
