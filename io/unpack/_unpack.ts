/** Chooses the code that unpacks a format, by what the runtime offers. */

import { wrongType } from "../../internal/checks.ts";
import type { Decompressor, NodeDecompressor } from "../options.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { isZlibHeader, readGzip, readRawDeflate, readZlib } from "./_deflate_formats.ts";
import { inflate } from "./_inflate.ts";
import { unpackByNodeStream, unpackByZlib, unpackZstd } from "./_node_streams.ts";
import { unpackByWebStreams } from "./_web_streams.ts";
import { createZlibStream, isZlibStream, type NodeStream, type ZlibFormat } from "./_zlib.ts";

/** The unpacked `input`, or `undefined` if this runtime lacks the format. Bad data throws `Damage`. */
export function unpack(format: string, input: Input): Chunks | undefined {
  if (format === "gzip") return inflate(readGzip, input);
  if (format === "deflate") return inflate(readZlib, input);
  if (format === "deflate-raw") return inflate(readRawDeflate, input);
  const decompressor = createZlibStream(format as ZlibFormat) ?? webDecompressor(format);
  return decompressor && unpackBy(decompressor, input);
}

/** Unpacks through a pair of web streams, or a Node stream. */
export function unpackBy(decompressor: Decompressor | NodeDecompressor, input: Input): Chunks {
  if (typeof (decompressor as Decompressor)?.writable?.getWriter === "function") {
    return unpackByWebStreams(decompressor as Decompressor, input);
  }
  const stream = decompressor as NodeStream;
  if (typeof stream?.write !== "function" || typeof stream.read !== "function") {
    const expected = "a pair of streams, { writable, readable }, or a Node stream";
    throw wrongType(decompressor, "a decompressor", expected);
  }
  // On some runtimes these do not report damage, so they get the checks of a named format.
  if (
    stream.bytesWritten === 0 &&
    isZlibStream(stream, "BrotliDecompress", "Inflate", "InflateRaw", "Unzip")
  ) {
    return unpackByZlib(stream, input);
  }
  if (isZlibStream(stream, "ZstdDecompress")) return unpackZstd(stream, input);
  if (!isZlibStream(stream, "Gunzip")) return unpackByNodeStream(stream, input);
  // zlib stops at padding between members, and reports no error.
  stream.destroy();
  return inflate(readGzip, input);
}

/** The format of an HTTP content coding. Some servers send "deflate" without its zlib wrapper. */
export function formatOfCoding(coding: string, head: Uint8Array): string {
  if (coding === "deflate") return isZlibHeader(head[0], head[1]) ? "deflate" : "deflate-raw";
  if (coding === "br") return "brotli";
  return coding === "x-gzip" ? "gzip" : coding;
}

function webDecompressor(format: string): Decompressor | undefined {
  try {
    return new DecompressionStream(format as "gzip");
  } catch {
    return undefined;
  }
}
