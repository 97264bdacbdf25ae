import { isBytes } from "../../internal/bytes.ts";
import { wrongType } from "../../internal/checks.ts";
import { isChunkSource, readChunks } from "../../internal/chunk_reader.ts";
import type { OpenSource } from "./_source.ts";

/** Streams that a pass has taken. Another pass would find them empty, or start in the middle. */
const taken = /* @__PURE__ */ new WeakSet<object>();

/** Reads a stream or an async iterable of bytes. Its errors are not wrapped. */
export function openStream(
  stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>,
): OpenSource {
  if (!isChunkSource(stream)) throw wrongType(stream, "a source", "a stream of bytes");
  if (taken.has(stream)) {
    throw new TypeError("Cannot read the stream twice: an earlier pass has used it up");
  }
  const reader = readChunks(stream);
  // These are web streams, Node streams and generators. Another iterable may start anew each time.
  if ("getReader" in stream || "destroy" in stream || "throw" in stream) taken.add(stream);
  return {
    async read() {
      const { done, value } = await reader.read();
      if (done) return null;
      if (!isBytes(value)) throw wrongType(value, "a chunk", "a Uint8Array");
      return value;
    },
    close: reader.close,
  };
}

/** The same source, whose failures to read go through `fail`. */
export function failingBy(opened: OpenSource, fail: (error: unknown) => never): OpenSource {
  return { ...opened, read: () => opened.read().catch(fail) };
}
