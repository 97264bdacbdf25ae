/** Chooses the code that unpacks a format, by what the runtime offers. */

import { wrongType } from "../../internal/checks.ts";
import type { Decompressor, NodeDecompressor } from "../options.ts";
import { builtinModule } from "../source/_builtin_module.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { isZlibHeader, readGzip, readRawDeflate, readZlib } from "./_deflate_formats.ts";
import { inflate } from "./_inflate.ts";
import { type NodeStream, unpackBrotli, unpackByNodeStream, unpackZstd } from "./_node_streams.ts";
import { unpackByWebStreams } from "./_web_streams.ts";

/** Each piece of output is a trip between threads, and zlib's default of 16 KiB makes too many. */
const CHUNK_SIZE = 256 * 1024;
/** `ZSTD_d_windowLogMax`, at its largest. `zstd --long=31` needs it. */
const ZSTD_PARAMETERS = { 100: 31 };

type StreamClass = new (options: object) => NodeStream;

/** The part of `node:zlib` in use. */
interface Zlib {
  Gunzip: StreamClass;
  BrotliDecompress: StreamClass;
  ZstdDecompress?: StreamClass;
}

/** The unpacked `input`, or `undefined` if this runtime lacks the format. Bad data throws `Damage`. */
export function unpack(format: string, input: Input): Chunks | undefined {
  if (format === "gzip") return inflate(readGzip, input);
  if (format === "deflate") return inflate(readZlib, input);
  if (format === "deflate-raw") return inflate(readRawDeflate, input);
  const decompressor = nodeDecompressor(format) ?? webDecompressor(format);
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
  // On some runtimes these three are silent about damage, so they get the checks of a named format.
  const { Gunzip, BrotliDecompress, ZstdDecompress } = builtinModule<Zlib>("node:zlib") ?? {};
  const isA = (kind?: StreamClass): boolean => kind !== undefined && stream instanceof kind;
  if (isA(BrotliDecompress)) return unpackBrotli(stream, input);
  if (isA(ZstdDecompress)) return unpackZstd(stream, input);
  if (!isA(Gunzip)) return unpackByNodeStream(stream, input);
  stream.destroy();
  return inflate(readGzip, input);
}

/** The format of an HTTP content coding. Some servers send "deflate" without its zlib wrapper. */
export function formatOfCoding(coding: string, head: Uint8Array): string {
  if (coding === "deflate") return isZlibHeader(head[0], head[1]) ? "deflate" : "deflate-raw";
  return coding === "br" ? "brotli" : coding === "x-gzip" ? "gzip" : coding;
}

function nodeDecompressor(format: string): NodeStream | undefined {
  const zlib = builtinModule<Zlib>("node:zlib");
  try {
    return format === "brotli"
      ? new zlib!.BrotliDecompress({ chunkSize: CHUNK_SIZE })
      : new zlib!.ZstdDecompress!({ chunkSize: CHUNK_SIZE, params: ZSTD_PARAMETERS });
  } catch {
    // The module or the class is missing, or the class is a stub that throws, as in Deno 2.5.
    return undefined;
  }
}

function webDecompressor(format: string): Decompressor | undefined {
  try {
    return new DecompressionStream(format as "gzip");
  } catch {
    return undefined;
  }
}
