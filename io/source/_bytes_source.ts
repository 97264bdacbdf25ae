import type { OpenSource, Source } from "./_source.ts";

/** Bytes in memory. They are not copied, as those of a `Blob` would be. */
export function bytesSource(bytes: Uint8Array, name: string): Source {
  function openPart(from: number, to?: number): Promise<OpenSource> {
    const chunks = [bytes.subarray(from, to)];
    return Promise.resolve({
      totalBytes: chunks[0].length,
      read: () => Promise.resolve(chunks.pop() ?? null),
      close: () => Promise.resolve(),
    });
  }
  return { name, open: () => openPart(0), openPart, size: () => Promise.resolve(bytes.length) };
}
