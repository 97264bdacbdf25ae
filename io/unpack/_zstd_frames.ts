import { concatBytes, littleEndian } from "../../internal/bytes.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { Damage, TrailingBytes } from "./_damage.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 4;
const RESERVED_FLAG = 8;
const RAW_BLOCK = 0;
const RUN_BLOCK = 1;
const PACKED_BLOCK = 2;
export const BLOCK_HEADER_SIZE = 3;
const LARGEST_BLOCK = 0x20000; // 128 KiB
/** A frame with no size and no checksum, and with a window of 1 MiB. */
const BARE_HEADER = /* @__PURE__ */ Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x50);

/** Asks for the next byte. A number first passes over that many bytes, and ends a piece there. */
type Walk<Result> = Generator<number | undefined, Result, number>;

/**
 * Cuts zstd data (RFC 8878) after each block and each frame. A decompressor gets these pieces one at a
 * time, so a bad block cannot drop the good ones before it. This also finds data that is cut short, which
 * the runtimes do not report.
 */
export async function* cutZstd(input: Input): Chunks {
  yield* cutFrame(input, true);
  while ((await input.peek(() => false)).length > 0) yield* cutFrame(input, false);
}

/** The pieces of one frame. The bytes after it stay in `input`. */
export async function* cutFrame(input: Input, isFirst: boolean): Chunks {
  const walk = frame(isFirst);
  for (let step = walk.next(), toPass = step.value;;) {
    const chunk = await input.read();
    if (chunk === null) throw new Damage("truncated");
    let start = 0;
    for (let at = 0; at < chunk.length;) {
      toPass ??= (step = walk.next(chunk[at++])).value;
      if (toPass === undefined) continue;
      const size = Math.min(toPass, chunk.length - at);
      at += size;
      toPass = toPass - size || undefined;
      const isOver = step.done && toPass === undefined;
      if (isOver) input.unread(chunk.subarray(at));
      yield chunk.subarray(start, start = at);
      if (isOver) return;
    }
    if (start < chunk.length) yield chunk.subarray(start);
  }
}

/** The size of the frame that starts `bytes`. It is `Infinity` if more follows, and `NaN` after damage. */
export function measureFrame(bytes: Uint8Array): number {
  const walk = frame(true);
  walk.next();
  try {
    for (let at = 0; at < bytes.length;) {
      const { done, value = 0 } = walk.next(bytes[at++]);
      at += value;
      if (done && at <= bytes.length) return at;
    }
    return Infinity;
  } catch {
    return NaN;
  }
}

export function isSkippableFrame(bytes: Uint8Array): boolean {
  return isSkippable(littleEndian(bytes, 0, 4));
}

/** The content of a block is `[from, to)`, counted from the start of its frame. */
export interface Block {
  readonly from: number;
  readonly to: number;
  readonly isPacked: boolean;
}

/** The first block of the frame at `at`. It is `null` if the headers are wrong. */
export function findFirstBlock(bytes: Uint8Array, at: number): Block | null {
  if (littleEndian(bytes, at, 4) !== FRAME_MAGIC) return null;
  const flags = bytes[at + 4];
  const from = 5 + headerSizeOf(flags) + BLOCK_HEADER_SIZE;
  const header = littleEndian(bytes, at + from - BLOCK_HEADER_SIZE, BLOCK_HEADER_SIZE);
  const type = header >> 1 & 3;
  const size = header >> 3;
  const isPacked = type === PACKED_BLOCK;
  if (flags & RESERVED_FLAG || (type !== RAW_BLOCK && !isPacked)) return null;
  return size === 0 || size > LARGEST_BLOCK ? null : { from, to: from + size, isPacked };
}

/** A block of `frame`, as a frame of its own. */
export function blockAsFrame(frame: Uint8Array, { from, to }: Block): Uint8Array {
  const alone = concatBytes(BARE_HEADER, frame.subarray(from - BLOCK_HEADER_SIZE, to));
  alone[BARE_HEADER.length] |= 1;
  return alone;
}

function isSkippable(magic: number): boolean {
  return magic - (magic & 15) === SKIPPABLE_MAGIC;
}

/** The size of a frame's header after its flags. */
function headerSizeOf(flags: number): number {
  const windowSize = flags & SINGLE_SEGMENT ? 0 : 1;
  return windowSize + [0, 1, 2, 4][flags & 3] + [1 - windowSize, 2, 4, 8][flags >> 6];
}

/** Walks a frame up to its last part, and gives the size of that. */
function* frame(isFirst: boolean): Walk<number> {
  const firstByte = yield;
  const magic = (firstByte & 0xf0) === 0x50 || firstByte === 0x28
    ? firstByte + 256 * (yield* integer(3))
    : 0;
  if (isSkippable(magic)) return yield* integer(4);
  if (magic !== FRAME_MAGIC) {
    throw isFirst ? new Damage("corrupt", "no zstd header") : new TrailingBytes();
  }

  const flags = yield;
  yield* integer(headerSizeOf(flags));
  for (let low = yield;;) {
    const header = low + 256 * (yield* integer(2));
    const size = (header >> 1 & 3) === RUN_BLOCK ? 1 : header >> 3;
    if (header >> 3 > LARGEST_BLOCK) throw new Damage("corrupt", "invalid block header");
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
