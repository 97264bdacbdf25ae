import type { Chunks, Input } from "../source/_input.ts";
import { Damage } from "./_damage.ts";
import { readGzip } from "./_deflate_formats.ts";
import { inflate } from "./_inflate.ts";
import { unpackByZlib } from "./_node_streams.ts";
import { createGunzip } from "./_zlib.ts";

/**
 * Gzip from a large source that can be read twice. zlib works on another thread, but it drops the output just
 * before any damage. So when it stops, our inflater starts over, and skips what has been given.
 */
export async function* gunzipFile(input: Input, reread: () => Input): Chunks {
  let given = 0;
  const stream = createGunzip();
  if (stream !== undefined) {
    try {
      for await (const chunk of unpackByZlib(stream, input, Infinity)) {
        given += chunk.length;
        yield chunk;
      }
      return;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
    }
    input = reread();
  }
  for await (const chunk of inflate(readGzip, input)) {
    if (chunk.length > given) yield chunk.subarray(given);
    given = Math.max(0, given - chunk.length);
  }
  if (given > 0) throw new Damage("truncated", "the file has changed");
}
