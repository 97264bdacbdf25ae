import { quote } from "../internal/checks.ts";
import { ignore } from "../internal/chunk_reader.ts";
import { messageOf, type OpenSource, openStream, readError, type Source } from "./_source.ts";

const BLOB_READ_SIZE = 1024 * 1024;

/** A `Blob` or a `File`. */
export function blobSource(blob: Blob): Source {
  const fileName = (blob as Partial<File>).name;
  const name = fileName ? quote(fileName) : "the Blob";
  const fail = (error: unknown): never => {
    throw readError(name, messageOf(error), error);
  };
  const openRange = (from: number, to: number): OpenSource => ({
    totalBytes: to - from,
    async read() {
      if (from >= to) return null;
      const part = blob.slice(from, from = Math.min(to, from + BLOB_READ_SIZE));
      return new Uint8Array(await part.arrayBuffer().catch(fail));
    },
    close: () => Promise.resolve(),
  });
  const openWhole = (): OpenSource => {
    const stream = openStream(blob.stream());
    return { totalBytes: blob.size, read: () => stream.read().catch(fail), close: stream.close };
  };
  return {
    name,
    open: () => Promise.resolve().then(openWhole).catch(fail),
    seekable: {
      size: () => Promise.resolve(blob.size),
      open: (from, to) => Promise.resolve(openRange(from, to)),
    },
  };
}

/** A URL that `fetch` can get. */
export function fetchedSource(url: URL): Source {
  const shown = new URL(url);
  shown.username = shown.password = "";
  const name = quote(shown.protocol === "data:" ? "data:…" : shown.href);

  async function open(signal: AbortSignal): Promise<OpenSource> {
    // We unpack more strictly than `fetch`: Deno's stops after one gzip member, and Node's and Bun's
    // accept gzip that is cut short, each in silence. So we ask for the bytes as they are stored.
    const headers = { "accept-encoding": "identity", ...authorizationOf(url) };
    const response = await fetch(shown, { headers, signal }).catch((error) => {
      throw readError(name, messageOf(error), error);
    });
    if (!response.ok) {
      await response.body?.cancel().catch(ignore);
      throw readError(name, `the server answered with HTTP status ${response.status}`);
    }
    const body = openStream(response.body ?? new Blob().stream());
    const coding = response.headers.get("content-encoding")?.trim().toLowerCase() ?? "";
    const length = response.headers.get("content-length");
    // As `fetch` does, this ignores a coding that means nothing, such as "utf-8".
    const coded = /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(coding);
    // If a server packs its reply all the same, Deno alone leaves it packed.
    const undone = coded && !("Deno" in globalThis);
    return {
      totalBytes: length === null || undone ? undefined : Number(length),
      contentCoding: coded ? { name: coding, undone } : undefined,
      read: () =>
        body.read().catch((error) => {
          throw readError(name, `the reply is truncated or corrupt (${messageOf(error)})`, error);
        }),
      close: body.close,
    };
  }

  return { name, open };
}

/** Node's `fetch` refuses a URL with a password, in a message that shows it. */
function authorizationOf({ username, password }: URL): { authorization?: string } {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}
