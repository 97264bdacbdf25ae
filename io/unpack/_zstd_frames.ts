import type { Chunks, Input } from "../source/_input.ts";
import { Damage, TRAILING_BYTES } from "./_damage.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 4;
const RUN_BLOCK = 1;

/** Asks for the next byte. A number first passes over that many bytes, and ends a piece there. */
type Walk<Result> = Generator<number | undefined, Result, number>;

/**
 * Cuts zstd data (RFC 8878) after each block and each frame. A decompressor gets these pieces one at a
 * time, so a bad block cannot drop the good ones before it. This also finds data that is cut short, which
 * the runtimes do not report.
 */
export async function* cutZstd(input: Input): Chunks {
  let isWhole = false;

  function* frames(): Walk<never> {
    let firstByte = yield;
    for (let isFirst = true;; isFirst = false) {
      isWhole = false;
      const lastPart = yield* frame(firstByte, isFirst);
      isWhole = true;
      firstByte = yield lastPart;
    }
  }

  const walk = frames();
  let toPass = walk.next().value;
  for (let chunk; (chunk = await input.read()) !== null;) {
    let start = 0;
    for (let at = 0; at < chunk.length;) {
      toPass ??= walk.next(chunk[at++]).value;
      if (toPass === undefined) continue;
      const step = Math.min(toPass, chunk.length - at);
      at += step;
      toPass = toPass - step || undefined;
      yield chunk.subarray(start, start = at);
    }
    if (start < chunk.length) yield chunk.subarray(start);
  }
  if (!isWhole || toPass !== undefined) throw new Damage("truncated");
}

/** Walks a frame up to its last part, and gives the size of that. */
function* frame(firstByte: number, isFirst: boolean): Walk<number> {
  const magic = (firstByte & 0xf0) === 0x50 || firstByte === 0x28
    ? firstByte + 256 * (yield* integer(3))
    : 0;
  if (magic - (magic & 15) === SKIPPABLE_MAGIC) return yield* integer(4);
  if (magic !== FRAME_MAGIC) {
    throw new Damage("corrupt", isFirst ? "no zstd header" : TRAILING_BYTES);
  }

  const flags = yield;
  const windowSize = flags & SINGLE_SEGMENT ? 0 : 1;
  yield* integer(windowSize + [0, 1, 2, 4][flags & 3] + [1 - windowSize, 2, 4, 8][flags >> 6]);
  for (let low = yield;;) {
    const header = low + 256 * (yield* integer(2));
    const size = (header >> 1 & 3) === RUN_BLOCK ? 1 : header >> 3;
    const isLast = (header & 1) === 1;
    if (isLast && !(flags & HAS_CHECKSUM)) return size;
    low = yield size;
    // That was the first of the checksum's four bytes.
    if (isLast) return 3;
  }
}

function* integer(size: number): Walk<number> {
  let value = 0;
  for (let i = 0; i < size; i++) value += (yield) * 256 ** i;
  return value;
}
