import { quote } from "../../internal/checks.ts";
import { messageOf, readError, secondPassError, unsupported } from "../../internal/read_errors.ts";
import { openStream } from "./_open_stream.ts";
import { type OpenSource, READ_SIZE, SHORT_READ_SIZE, type Source } from "./_source.ts";

/** A `Blob` or a `File`. One from `Bun.file` may be missing, or be a pipe of infinite size. */
export function blobSource(blob: Blob): Source {
  const fileName = (blob as Partial<File>).name;
  const name = fileName ? quote(fileName) : "the Blob";
  let wasOpened = false;

  function fail(error: unknown): never {
    throw readError(name, messageOf(error), { cause: error });
  }

  async function open(): Promise<OpenSource> {
    const isPipe = blob.size === Infinity;
    if (isPipe && wasOpened) throw secondPassError(name);
    wasOpened = true;
    let stream = await openWhole();
    const opened = { read: () => stream.read().catch(fail), close: () => stream.close() };
    if (isPipe) return opened;
    async function rewind(): Promise<void> {
      const old = stream;
      stream = await openWhole();
      await old.close();
    }
    // The Blob of `Bun.file` has a name, and opens its path anew each time.
    return {
      ...opened,
      totalBytes: blob.size,
      rewind: fileName && "Bun" in globalThis ? undefined : rewind,
    };
  }

  function openWhole(): Promise<OpenSource> {
    return Promise.resolve().then(() => openStream(blob.stream())).catch(fail);
  }

  function openPart(from: number, to: number | undefined): Promise<OpenSource> {
    const end = Math.min(blob.size, to ?? Infinity);
    const step = to === undefined ? SHORT_READ_SIZE : READ_SIZE;
    return Promise.resolve({
      totalBytes: end - from,
      async read() {
        if (from >= end) return null;
        const part = blob.slice(from, from = Math.min(end, from + step));
        return new Uint8Array(await part.arrayBuffer().catch(fail));
      },
      close: () => Promise.resolve(),
    });
  }

  function size(): Promise<number> {
    if (blob.size !== Infinity) return Promise.resolve(blob.size);
    return Promise.reject(unsupported(name, "only a regular file can be read in parts"));
  }

  return { name, open, openPart, size };
}
