import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { readError, unsupported } from "../../internal/read_errors.ts";
import type { Shard } from "../source/_shard.ts";
import type { OpenSource, Source } from "../source/_source.ts";
import { findFormatOrTar, TAR_HEADER_SIZE } from "../unpack/_signatures.ts";
import { CR, LF } from "./_find_breaks.ts";
import type { Settings } from "./_settings.ts";

const FIRST_PROBE = 256;
const LARGEST_PROBE = 0x40000; // 256 KiB

/** Opens the bytes `[from, to)`. It is an error if the source ends before `to`. */
type OpenRange = (from: number, to: number) => Promise<OpenSource>;

/** The lines of `source` that start within one of `count` equal ranges of its bytes. */
export function shardSource(source: Source, shard: Shard, settings: Settings): Source {
  const { index, count } = shard;
  return {
    name: `shard ${index} of ${count} of ${source.name}`,
    async open({ signal }) {
      const size = await sizeToSplit(source, shard, signal);
      const pinned = source.pin?.() ?? source;
      const open: OpenRange = async (from, to) =>
        requireLength(await pinned.openPart!(from, to, signal), to - from, source.name, size);
      const head = await readRange(open, 0, Math.min(size, TAR_HEADER_SIZE));
      const format = findFormatOrTar(head);
      if (format !== undefined && settings.decompress !== "none") {
        throw unsupported(source.name, `it holds ${format} data, which cannot be read in shards`);
      }
      const [from, to] = [index, index + 1n].map((i) => Number(BigInt(size) * i / count));
      const start = await findLineStart(open, from, to, settings, signal);
      const end = start === to ? to : await findLineStart(open, to, size, settings, signal);
      const shardOf = { midFile: start > 0, mark: findByteOrderMark(head)?.encoding };
      return { ...await open(start, end), shardOf };
    },
  };
}

async function sizeToSplit(source: Source, shard: Shard, signal: AbortSignal): Promise<number> {
  const size = await source.size!();
  const { totalBytes = size } = shard;
  if (size === 0) {
    // Files under /proc report this size, and so does a missing `Bun.file`. Only a read shows the truth.
    const whole = await source.open({ signal });
    const hasBytes = await whole.read().then((chunk) => Boolean(chunk?.length)).finally(
      whole.close,
    );
    if (hasBytes && await source.size!() === 0) {
      throw unsupported(source.name, "its size is given as 0, so it cannot be read in shards");
    }
  }
  if (size >= totalBytes) return totalBytes;
  throw readError(
    source.name,
    `it has ${size} bytes, so it is shorter than totalBytes, ${totalBytes}`,
    { code: "truncated" },
  );
}

function requireLength(opened: OpenSource, length: number, name: string, size: number): OpenSource {
  return {
    ...opened,
    async read() {
      const chunk = await opened.read();
      if (chunk !== null) length -= chunk.length;
      else if (length > 0) {
        throw readError(name, `it is shorter than the ${size} bytes being split`, {
          code: "truncated",
        });
      }
      return chunk;
    },
  };
}

/** The first position in `[from, limit)` at which a line starts, or `limit`. */
async function findLineStart(
  open: OpenRange,
  from: number,
  limit: number,
  settings: Settings,
  signal: AbortSignal,
): Promise<number> {
  if (from === 0) return 0;
  for (
    let size = FIRST_PROBE;
    from < limit;
    from += size, size = Math.min(2 * size, LARGEST_PROBE)
  ) {
    signal.throwIfAborted();
    const offset = Math.max(0, from - 2);
    const bytes = await readRange(open, offset, Math.min(limit, from + size));
    for (let at = from - offset; at < bytes.length; at++) {
      if (startsLine(bytes, at, settings)) return offset + at;
    }
  }
  return limit;
}

function startsLine(bytes: Uint8Array, at: number, { cr, lf, crlf }: Settings): boolean {
  if (bytes[at - 1] === LF) return lf || (crlf && bytes[at - 2] === CR);
  return bytes[at - 1] === CR && cr && !(crlf && bytes[at] === LF);
}

async function readRange(open: OpenRange, from: number, to: number): Promise<Uint8Array> {
  const range = await open(from, to);
  try {
    let bytes = NO_BYTES;
    for (let chunk; (chunk = await range.read()) !== null;) bytes = concatBytes(bytes, chunk);
    return bytes;
  } finally {
    await range.close();
  }
}
