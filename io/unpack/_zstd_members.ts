/** Zstd one frame at a time, as the WARC standard for zstd stores records. */

import { NO_BYTES } from "../../internal/bytes.ts";
import { type Chunks, Input } from "../source/_input.ts";
import type { Member } from "./_inflate.ts";
import { unpackZstd } from "./_node_streams.ts";
import { unpack } from "./_unpack.ts";
import { createZlibStream, unpackZstdAtOnce } from "./_zlib.ts";
import {
  type Block,
  BLOCK_HEADER_SIZE,
  blockAsFrame,
  cutFrame,
  isSkippableFrame,
  measureFrame,
} from "./_zstd_frames.ts";

/** A frame up to this size is unpacked by one call. A stream for each frame is several times slower. */
const SMALL_FRAME = 0x20000; // 128 KiB

/** A frame that repeats its dictionary, "abcdefghijklmnop", twice. */
const SAMPLE_FRAME = [0x28, 0xb5, 0x2f, 0xfd, 32, 32, 61, 0, 0, 8, 97, 1, 0, 211, 76, 33];

const EMPTY_FRAME = [0x28, 0xb5, 0x2f, 0xfd, 32, 0, 1, 0, 0];

let canUnpackAtOnce: boolean | undefined;

/** What this runtime lacks to unpack zstd, if anything. Some runtimes ignore a dictionary in silence. */
export function findZstdLack(needsDictionary: boolean): string | undefined {
  if (unpack("zstd", Input.of(NO_BYTES)) === undefined) return "zstd";
  if (!needsDictionary) return undefined;
  const dictionary = Uint8Array.from({ length: 16 }, (_, i) => 0x61 + i);
  const sample = unpackZstdAtOnce(Uint8Array.from(SAMPLE_FRAME), dictionary);
  return sample?.[31] === dictionary[15] ? undefined : "zstd with a dictionary";
}

/**
 * Unpacks the first block of a frame. The result is `null` if that block or the header of the next shows
 * damage, and `undefined` if it cannot be told at once.
 */
export function peekZstd(
  frame: Uint8Array,
  first: Block,
  dictionary?: Uint8Array,
): Uint8Array | null | undefined {
  const start = frame.subarray(0, first.to + BLOCK_HEADER_SIZE);
  if (start.length < first.to || Number.isNaN(measureFrame(start))) return null;
  if (!first.isPacked) return frame.subarray(first.from, first.to);
  canUnpackAtOnce ??= unpackZstdAtOnce(Uint8Array.from(EMPTY_FRAME)) !== undefined;
  if (!canUnpackAtOnce) return undefined;
  return unpackZstdAtOnce(blockAsFrame(frame, first), dictionary) ?? null;
}

/** It treats frames as `inflate` does members. The last chunk of each is empty. */
export async function* unpackFrames(input: Input, member: Member, dictionary?: Uint8Array): Chunks {
  for (let offset = 0;; member.end = offset, yield NO_BYTES) {
    member.offset = offset;
    let size = 0;
    const head = await input.peek((head) =>
      (size = measureFrame(head)) === Infinity && head.length < SMALL_FRAME
    );
    if (head.length === 0) return;
    const isSkippable = isSkippableFrame(head);
    const whole = size <= head.length && !isSkippable
      ? unpackZstdAtOnce(head.subarray(0, size), dictionary)
      : undefined;
    if (whole !== undefined) {
      input.unread(head.subarray(size));
      offset += size;
      if (whole.length > 0) yield whole;
      continue;
    }
    const pieces = (async function* (): Chunks {
      for await (const piece of cutFrame(input, offset === 0)) {
        member.reached = offset += piece.length;
        yield piece;
      }
    })();
    if (isSkippable) { for await (const _ of pieces); }
    else {
      for await (const chunk of unpackInSteps(new Input(pieces), dictionary)) {
        if (chunk.length > 0) yield chunk;
      }
    }
  }
}

function unpackInSteps(frame: Input, dictionary: Uint8Array | undefined): Chunks {
  if (dictionary === undefined) return unpack("zstd", frame)!;
  return unpackZstd(createZlibStream("zstd", dictionary)!, frame);
}
