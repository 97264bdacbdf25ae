import { ByteList } from "../../internal/byte_list.ts";
import { iterateBytes } from "../../io/unpack/_unpack_reading.ts";
import type { Reading } from "./_reading.ts";

/** The unpacked bytes of an input. It stops soon after `limit`. */
export async function readWhole(
  { source, signal }: Reading,
  limit: number,
): Promise<Uint8Array<ArrayBuffer>> {
  let first: Uint8Array<ArrayBuffer> | undefined;
  const all = new ByteList();
  for await (const chunk of iterateBytes(source, true, signal)) {
    // Most files are one chunk, which needs no copy.
    if (first === undefined) first = chunk;
    else {
      if (all.size === 0) all.add(first);
      all.add(chunk);
    }
    if (Math.max(first.length, all.size) > limit) break;
  }
  return all.size === 0 && first || all.content;
}
