import type { OpenSource, Source } from "./_source.ts";

/** Bytes in memory. They are not copied, as those of a `Blob` would be. */
export function bytesSource(bytes: Uint8Array, name: string): Source {
  const openPart = (from: number, to?: number): Promise<OpenSource> =>
    Promise.resolve(openBytes(bytes.subarray(from, to)));
  return { name, open: () => openPart(0), openPart, size: () => Promise.resolve(bytes.length) };
}

export function openBytes(bytes: Uint8Array): OpenSource {
  let chunks = [bytes];
  return {
    totalBytes: bytes.length,
    read: () => Promise.resolve(chunks.pop() ?? null),
    rewind: () => Promise.resolve(void (chunks = [bytes])),
    close: () => Promise.resolve(),
  };
}
