import { concatBytes, NO_BYTES } from "../internal/bytes.ts";
import { findByteOrderMark } from "../internal/encodings.ts";
import { CR, LF } from "./_find_breaks.ts";
import type { Settings } from "./_settings.ts";
import { findFormat } from "./_signatures.ts";
import { readError, type Source } from "./_source.ts";

const LONGEST_SIGNATURE = 10;
const FIRST_PROBE = 256;
const LARGEST_PROBE = 256 * 1024;

type Seekable = NonNullable<Source["seekable"]>;

/** Part `index` of `count`. Bigints, because shards of shards multiply both. */
export interface Shard {
  readonly index: bigint;
  readonly count: bigint;
}

/** The lines of `source` that start within one of `count` equal ranges of its bytes. */
export function shardSource(source: Source, { index, count }: Shard, settings: Settings): Source {
  const seekable = source.seekable!;
  return {
    name: `shard ${index} of ${count} of ${source.name}`,
    async open(signal) {
      const size = await seekable.size();
      const head = await readRange(seekable, 0, Math.min(size, LONGEST_SIGNATURE));
      const format = settings.decompress === "none" ? undefined : findFormat(head);
      if (format !== undefined) {
        throw readError(source.name, `it holds ${format} data, which cannot be read in shards`);
      }
      const [from, to] = [index, index + 1n].map((i) => Number(BigInt(size) * i / count));
      const start = await findLineStart(seekable, from, to, settings, signal);
      const end = start === to ? to : await findLineStart(seekable, to, size, settings, signal);
      const shardOf = { midFile: start > 0, mark: findByteOrderMark(head)?.encoding };
      return { ...await seekable.open(start, end), shardOf };
    },
  };
}

/** The first position in `[from, limit)` at which a line starts, or `limit`. */
async function findLineStart(
  seekable: Seekable,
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
    const bytes = await readRange(seekable, offset, Math.min(limit, from + size));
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

async function readRange(seekable: Seekable, from: number, to: number): Promise<Uint8Array> {
  const range = await seekable.open(from, to);
  try {
    let bytes = NO_BYTES;
    for (let chunk; (chunk = await range.read()) !== null;) bytes = concatBytes(bytes, chunk);
    return bytes;
  } finally {
    await range.close();
  }
}
