/**
 * Unpacks runs of whole gzip members on zlib's threads, while the caller works on the members before them.
 *
 * zlib does not say where members end, so that is guessed first. A member starts with a signature, and the one
 * before it ends with its unpacked size. A guess stands only if zlib uses exactly the bytes of the batch, and
 * gives exactly the sum of those sizes.
 */

import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import { findBreaks, WINDOW_SIZE } from "../search/_find_breaks.ts";
import { createGunzip } from "./_zlib.ts";

/** With less input in hand than this, the wait for a thread costs more than it saves. */
export const LEAST_FOR_BATCHES = 192 * 1024;
/** A batch ends when it unpacks to this size. */
const BATCH_SIZE = 512 * 1024;
/** A larger size is taken for other bytes, such as the line ends before a gzip body in a stored block. */
const LARGEST_MEMBER = 8 * 1024 * 1024;
const SMALLEST_STORED_MEMBER = 18;
const DEFLATE_METHOD = 8;
const BATCHES_AHEAD = 3;
const ZERO = /* @__PURE__ */ new Uint8Array(1);

/** A member of the input, and its content. */
export interface UnpackedMember {
  readonly start: number;
  readonly end: number;
  readonly size: number;
  content: Uint8Array;
}

/** Gives the members that `bytes` start with, a batch at a time. It ends quietly at anything unusual. */
export async function* unpackBatches(bytes: Uint8Array): AsyncGenerator<UnpackedMember[], void> {
  const batches = guessBatches(bytes), running: Promise<UnpackedMember[] | null>[] = [];
  for (;;) {
    while (running.length < BATCHES_AHEAD) {
      const { done, value } = batches.next();
      if (done) break;
      running.push(unpackBatch(bytes, value));
    }
    const members = await running.shift();
    if (!members) return;
    yield members;
  }
}

/** The last member in `bytes` is left out, because no signature shows its end. */
function* guessBatches(bytes: Uint8Array): Generator<UnpackedMember[], void> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let batch: UnpackedMember[] = [], batchSize = 0, start = 0;
  for (const end of findSignatures(bytes)) {
    if (end - start < SMALLEST_STORED_MEMBER) continue;
    const size = view.getUint32(end - 4, true);
    if (size > LARGEST_MEMBER) continue;
    // An empty member cannot be told from padding.
    if (size === 0) break;
    batch.push({ start, end, size, content: NO_BYTES });
    start = end;
    if ((batchSize += size) < BATCH_SIZE) continue;
    yield batch;
    batch = [];
    batchSize = 0;
  }
  if (batch.length > 0) yield batch;
}

/** The search for line breaks can look for a signature's third byte. `indexOf` took 4 ms for 5 MB. */
function* findSignatures(bytes: Uint8Array): Generator<number, void> {
  for (let from = 0; from < bytes.length; from += WINDOW_SIZE) {
    const found: number[] = [];
    for (
      const at of findBreaks(
        bytes.subarray(from, from + WINDOW_SIZE),
        DEFLATE_METHOD,
        DEFLATE_METHOD,
      )
    ) {
      if (bytes[from + at - 1] === 0x8b && bytes[from + at - 2] === 0x1f) found.push(from + at - 2);
    }
    yield* found;
  }
}

/** Fills in the contents, or gives `null` if the guess was wrong or the data is damaged. */
function unpackBatch(
  bytes: Uint8Array,
  members: UnpackedMember[],
): Promise<UnpackedMember[] | null> {
  const packed = bytes.subarray(members[0].start, members.at(-1)!.end);
  const total = members.reduce((sum, { size }) => sum + size, 0);
  // With room to spare, all output comes in one piece, after one trip to the thread.
  const stream = createGunzip({
    chunkSize: total + 64,
    readableHighWaterMark: total + 1,
  });
  if (stream === undefined) return Promise.resolve(null);
  return new Promise<Uint8Array | null>((resolve) => {
    stream.on("error", () => resolve(null));
    // Past this much output, the guess is wrong, and zlib may wait for ever for room.
    stream.on("readable", () => stream.readableLength > total && resolve(null));
    // Only a finished member leaves a zero unused. To end the stream would take a second trip.
    stream.write(concatBytes(packed, ZERO), (error) => {
      const isExact = !error && !stream.errored && stream.bytesWritten === packed.length;
      resolve(isExact ? stream.read() : null);
    });
  }).then((output) => {
    stream.destroy();
    if (output?.length !== total) return null;
    let at = output.byteOffset;
    for (const member of members) {
      member.content = new Uint8Array(output.buffer, at, member.size);
      at += member.size;
    }
    return members;
  });
}
