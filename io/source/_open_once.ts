import { ignore } from "../../internal/chunk_reader.ts";
import type { OpenSource, Source } from "./_source.ts";

/** A source that is open, and that can be looked at before it is read. */
export interface OpenedOnce extends Pick<OpenSource, "reply" | "totalBytes" | "close"> {
  /** For any number of passes that stop early. What they read is kept in memory. */
  readonly start: Source;
  /** For the last pass. */
  readonly whole: Source;
}

/** Lets several passes share one request, or one reading of a pipe. */
export async function openOnce(source: Source, signal?: AbortSignal): Promise<OpenedOnce> {
  const opened = await source.open(signal ? { signal } : new AbortController());
  // Promises are kept, since a pass may leave while it has asked for a chunk.
  const kept: Promise<Uint8Array | null>[] = [];
  const replaying = (readerOf: () => OpenSource["read"]): Source => ({
    ...source,
    open: () =>
      Promise.resolve({
        ...opened,
        rewind: undefined,
        read: readerOf(),
        close: () => Promise.resolve(),
      }),
  });
  async function copyNext(): Promise<Uint8Array | null> {
    await kept.at(-1)?.catch(ignore);
    const chunk = await opened.read();
    return chunk && new Uint8Array(chunk);
  }
  const whole = replaying(() => () => kept.shift() ?? opened.read());
  return {
    ...opened,
    start: replaying(() => {
      let index = 0;
      return () => kept[index++] ??= copyNext();
    }),
    whole: {
      ...whole,
      open: async (opening) => ({ ...await whole.open(opening), close: opened.close }),
    },
  };
}
