/** Opens an input so that it can be read twice: once for its kind, and once for its content. */

import { node } from "../../internal/node_api.ts";
import { quote } from "../../internal/printable.ts";
import { publicUrl } from "../../internal/public_url.ts";
import { readError, reasonOfRead, unsupported } from "../../internal/read_errors.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import type { ByteStream } from "../../io/options.ts";
import { blobSource } from "../../io/source/_blob_source.ts";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { changeError, fileSource } from "../../io/source/_file_source.ts";
import { type FileVersion, findChange, versionOf } from "../../io/source/_file_version.ts";
import { type OpenedOnce, openOnce } from "../../io/source/_open_once.ts";
import { isResponse } from "../../io/source/_open_reply.ts";
import { openStream } from "../../io/source/_open_stream.ts";
import { claimOnce } from "../../io/source/_to_source.ts";
import { urlSource } from "../../io/source/_url_source.ts";
import type { ListedInput } from "../input.ts";
import { addressOfFile, addressOfName } from "./_address.ts";
import type { ReadSettings } from "./_settings.ts";

/** One input. A folder has been listed by now. */
export type SingleSource = ListedInput | Blob | ByteStream;

export interface OpenedSource extends OpenedOnce {
  /** The address of the input, if it is an HTML page. */
  readonly url: string;
  /** The size from which the shards are reckoned. It is absent if the input must be read whole. */
  readonly sizeToSplit?: number;
}

/** One blocking read of such a file is faster than several trips to the I/O threads. */
const SMALL_FILE = 0x80000; // 512 KiB

export function isListed(source: unknown): source is ListedInput {
  const { path, name } = Object(source);
  // A stream of a file has a `path` too.
  return typeof path === "string" && typeof name === "string" && !(source instanceof Blob);
}

/** What rows call the input. */
export function nameOf(source: SingleSource): string | null {
  if (isResponse(source)) return publicUrl(source.url) || null;
  return (source as { name?: string }).name || null;
}

export function openSource(source: SingleSource, settings: ReadSettings): Promise<OpenedSource> {
  if (source instanceof Blob) return openBlob(source, settings);
  if (!isListed(source)) return openByteStream(source, settings);
  if (source.isUrl) return openUrl(source, settings);
  return source.path === "-" ? openStandardInput(settings) : openPath(source, settings);
}

async function openBlob(blob: Blob, { base, signal }: ReadSettings): Promise<OpenedSource> {
  const source = blobSource(blob);
  const url = addressOfName((blob as Partial<File>).name, base);
  // Bun makes such a Blob of a pipe.
  if (blob.size === Infinity) return { ...await openOnce(source, signal), url };
  const sizes = { totalBytes: blob.size, sizeToSplit: blob.size };
  return { start: source, whole: source, url, ...sizes, close: () => Promise.resolve() };
}

async function openByteStream(stream: ByteStream, settings: ReadSettings): Promise<OpenedSource> {
  const opened = await openOnce(claimOnce(stream, "a path or a Blob").claim(), settings.signal);
  const reply = isResponse(stream) ? stream : undefined;
  return { ...opened, reply, url: nameOf(stream) ?? settings.base ?? "" };
}

async function openUrl(input: ListedInput, settings: ReadSettings): Promise<OpenedSource> {
  const { retries, whenBusy, signal } = settings;
  const opened = await openOnce(urlSource(new URL(input.path), retries, whenBusy), signal);
  return { ...opened, url: publicUrl(opened.reply!.url) || input.name };
}

async function openStandardInput({ base = "", signal }: ReadSettings): Promise<OpenedSource> {
  const name = quote("-");
  const status = node("fs").fstatSync(0, { bigint: true });
  // Node would give an empty stream.
  if (status.isDirectory()) {
    throw unsupported(name, "standard input is a folder. Name the folder instead");
  }
  const open = (): Promise<ReturnType<typeof openStream>> =>
    Promise.resolve(openStream(node("process").stdin));
  const totalBytes = status.isFile() ? Number(status.size) : undefined;
  return { ...await openOnce({ name, open }, signal), url: base, totalBytes };
}

async function openPath(input: ListedInput, settings: ReadSettings): Promise<OpenedSource> {
  const { path, name, root = ".", isStream } = input;
  const url = addressOfFile(path, root, settings.base);
  if (isStream) return { ...await openOnce(fileSource(path), settings.signal), url };
  const fs = node("fs");
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    return { ...openFile(input, descriptor, (settings.shard?.index ?? 0) > 0), url };
  } catch (error) {
    if (reasonOfRead(error as Error)) throw error;
    throw readError(quote(name), reasonOf(error), { cause: error });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** The first shard reads the file as it is now. A later one must find the version that was listed. */
function openFile(
  input: ListedInput,
  descriptor: number,
  isLater: boolean,
): Omit<OpenedSource, "url"> {
  const fs = node("fs");
  const name = quote(input.name);
  const listed = input.version as FileVersion | undefined;
  const version = isLater && listed || versionOf(fs, descriptor);
  const bytes = version.size <= SMALL_FILE ? fs.readFileSync(descriptor) : undefined;
  const change = findChange(fs, descriptor, version);
  if (change !== undefined) throw changeError(name, change);
  const source = bytes ? bytesSource(bytes, name) : fileSource(input.path, input.path, { version });
  const isAsListed = listed === undefined || keyOf(listed) === keyOf(version);
  return {
    start: source,
    whole: source,
    totalBytes: version.size,
    // The ranges are those of the listed size. If the file has changed since, the first shard reads it all.
    sizeToSplit: isAsListed ? version.size : undefined,
    close: () => Promise.resolve(),
  };
}

export function keyOf({ inode, size, modified, ends }: FileVersion): string {
  return [inode, size, modified, ends].join();
}
