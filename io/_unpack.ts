/** Chooses how a source is unpacked, by its signature and by what the runtime offers. */

import { gunzip } from "./_gunzip.ts";
import type { Chunks, Input } from "./_input.ts";
import type { Settings } from "./_settings.ts";
import { findFormat, mayStartSignature } from "./_signatures.ts";
import { type OpenSource, readError } from "./_source.ts";
import { gunzipOnPlatformFirst, platformDecompressor, unpackThrough } from "./_unpack_web.ts";
import { zlibUnpacker } from "./_unpack_zlib.ts";

const CONTENT_CODINGS = new Map([["x-gzip", "gzip"], ["br", "brotli"]]);

const PASS_A_DECOMPRESSOR = "Unpack it first, or pass a decompressor: " +
  "{ decompress: () => ({ writable, readable }) }";

/** What unpacking needs to know of its source. */
export interface Packed extends Pick<OpenSource, "contentCoding" | "shardOf"> {
  readonly name: string;
  readonly input: Input;
  /** Reads the source again from its start, if that has no side effects. */
  readonly reread?: () => Input;
  /** Takes a new stage, to end it when the pass ends. */
  adopt(stage: Chunks): Input;
}

/** The bytes to split. A format that would be misread is refused; UTF-16 only if not `asText`. */
export async function unpack(
  packed: Packed,
  decompress: Settings["decompress"],
  asText: boolean,
): Promise<Input> {
  const { name, contentCoding, adopt } = packed;
  let { input } = packed;
  if (contentCoding !== undefined) {
    const format = CONTENT_CODINGS.get(contentCoding.name) ?? contentCoding.name;
    if (!contentCoding.undone) input = adopt(unpackFormat(format, packed));
    // The format that was asked for came off on the way, unless its signature is still there.
    if (decompress === format && await sniff(input) !== format) decompress = "auto";
  }
  // A shard has had its file's signature checked, and its own first bytes mean nothing.
  if (decompress === "none" || packed.shardOf !== undefined) return input;

  if (typeof decompress === "function") {
    input = adopt(unpackThrough(decompress(), input, name, "compressed"));
  } else {
    const format = decompress === "auto" ? await sniff(input) : decompress;
    if (decompress !== "auto" || format === "gzip" || format === "zstd") {
      input = adopt(unpackFormat(format!, { ...packed, input }));
    }
  }

  const format = await sniff(input);
  if (format === undefined || (format === "UTF-16" && asText)) return input;
  if (format === "UTF-16") {
    throw readError(name, 'it is UTF-16 text. Read it with text(), or pass decompress: "none"');
  }
  if (format === "UTF-32") throw readError(name, "it is UTF-32 text. Save it as UTF-8 first");
  throw readError(name, `it holds ${format} data. ${PASS_A_DECOMPRESSOR}`);
}

async function sniff(input: Input): Promise<string | undefined> {
  return findFormat(await input.peek(mayStartSignature));
}

function unpackFormat(format: string, { input, name, reread }: Packed): Chunks {
  const native = zlibUnpacker(format);
  if (native !== undefined) return native(input, name);
  if (format === "gzip") {
    return reread === undefined ? gunzip(input, name) : gunzipOnPlatformFirst(input, name, reread);
  }
  const decompressor = platformDecompressor(format);
  if (decompressor !== undefined) return unpackThrough(decompressor, input, name, format);
  throw readError(name, `this runtime cannot unpack ${format}. ${PASS_A_DECOMPRESSOR}`);
}
