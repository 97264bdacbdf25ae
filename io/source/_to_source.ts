import { wrongType } from "../../internal/checks.ts";
import { ignore, isChunkSource } from "../../internal/chunk_reader.ts";
import type { ByteStream, LineSource } from "../options.ts";
import { blobSource } from "./_blob_source.ts";
import { fileSource } from "./_file_source.ts";
import { isResponse, nameOfReply, openReply } from "./_open_reply.ts";
import { openStream } from "./_open_stream.ts";
import type { OpenSource, Source } from "./_source.ts";
import { urlSource } from "./_url_source.ts";

/** The source that a user's argument stands for. `streamReader` names the function that takes a stream. */
export function toSource(source: LineSource, streamReader: string, retries: number = 0): Source {
  if (typeof source === "string") return fileSource(source);
  if (source instanceof URL) {
    const url = new URL(source);
    return url.protocol === "file:" ? fileSource(url) : urlSource(url, retries);
  }
  if (source instanceof Blob) return blobSource(source);
  if (typeof source === "function") {
    return { name: "the stream", open: async () => await openByteStream(await source()) };
  }
  throw wrongType(
    source,
    "a source",
    `a path, a URL, a Blob or a function that gives a stream (${streamReader} takes a stream itself)`,
  );
}

/**
 * Locks a stream or a `Response` now. Only one pass can claim it. `repeatable` names the class that can
 * read a source several times.
 */
export function claimOnce(stream: ByteStream, repeatable: string): SourceClaim {
  if (!isChunkSource(stream) && !isResponse(stream)) {
    throw wrongType(stream, "the stream", "a ReadableStream, an async iterable or a Response");
  }
  const name = isResponse(stream) ? nameOfReply(stream) : "the stream";
  const opening = openByteStream(stream);
  opening.catch(ignore);
  const discard = (): Promise<void> => opening.then((opened) => opened.close(), ignore);
  let isClaimed = false;
  function claim(): Source {
    if (isClaimed) {
      throw new TypeError(`Cannot read the stream twice: use ${repeatable} for several passes`);
    }
    isClaimed = true;
    return { name, open: () => opening, discard };
  }
  return {
    claim,
    ifUnclaimed: {
      name,
      open: (opening) => claim().open(opening),
      discard: async () => isClaimed ? undefined : await claim().discard!(),
    },
  };
}

/** A source that only one pass may read. */
export interface SourceClaim {
  claim(): Source;
  /** Makes its claim only when it is opened. */
  readonly ifUnclaimed: Source;
}

function openByteStream(stream: ByteStream): Promise<OpenSource> {
  return isResponse(stream) ? openReply(stream) : Promise.resolve(openStream(stream));
}
