import { Status } from "./abi/_memory_map.ts";
import { Flag } from "./_deflate_formats.ts";
import { Inflater } from "./_inflater.ts";

/** No archive has a longer name or comment in its members. */
const LONGEST_TEXT = 256;

/**
 * Unpacks the start of the gzip member at `at`, from at most `most` bytes after its header. The result is
 * `null` if these show damage. It throws nothing, because a search may call it for every third byte.
 * The output is reused by the next inflater.
 */
export function peekGzip(
  bytes: Uint8Array,
  at: number,
  most: number,
): { output: Uint8Array; isOver: boolean } | null {
  const flags = bytes[at + 3];
  if (bytes[at] !== 0x1f || bytes[at + 1] !== 0x8b || bytes[at + 2] !== 8) return null;
  if (flags & Flag.RESERVED) return null;
  at += 10;
  if (flags & Flag.HAS_EXTRA) at += 2 + (bytes[at] | bytes[at + 1] << 8);
  for (const flag of [Flag.HAS_NAME, Flag.HAS_COMMENT]) {
    const size = flags & flag ? bytes.subarray(at, at + LONGEST_TEXT).indexOf(0) + 1 : undefined;
    if (size === 0) return null;
    at += size ?? 0;
  }
  if (flags & Flag.HAS_HEADER_CRC) at += 2;

  const inflater = new Inflater();
  inflater.feed(bytes.subarray(at, at + most));
  inflater.beginStream();
  const status = inflater.run();
  const output = inflater.latestOutput;
  inflater.release();
  const isOver = status === Status.FINISHED;
  return isOver || status === Status.NEEDS_INPUT || status === Status.OUTPUT_FULL
    ? { output, isOver }
    : null;
}
