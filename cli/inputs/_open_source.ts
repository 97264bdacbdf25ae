/** Opens an input so that it can be read twice: once for its kind, and once for its content. */

import { createHash } from "node:crypto";
import {
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { readError } from "../../io/source/_errors.ts";
import { fileSource } from "../../io/source/_file_source.ts";
import { type OpenedOnce, openOnce } from "../../io/source/_open_once.ts";
import { openStream } from "../../io/source/_open_stream.ts";
import { mayHideCut } from "../../io/source/_reply_facts.ts";
import { urlSource } from "../../io/source/_url_source.ts";
import { reasonOf } from "../output/_errors.ts";
import { quote } from "../output/_text.ts";
import type { Input } from "./_list_inputs.ts";

export interface OpenInput extends Omit<OpenedOnce, "close"> {
  /** The address of the input, if it is an HTML page. */
  readonly url: string;
  /** Gives a value that changes when the content does. It is absent if changes cannot be detected. */
  state?(): string;
  /** It is a download in which a cut would not show. */
  readonly mayBeCut?: boolean;
  close?(): Promise<void>;
}

/** One blocking read of such a file is faster than several trips to the I/O threads. */
const SMALL_FILE = 512 * 1024;
const HASHED_AT_EACH_END = 64 * 1024;

export async function openInput(
  { path, name, isUrl, isStream }: Input,
  retries: number,
): Promise<OpenInput> {
  if (isUrl) {
    const opened = await openOnce(urlSource(new URL(path), retries)), reply = opened.reply!;
    const facts = ["content-length", "etag", "last-modified"].map((it) => reply.headers.get(it));
    // An output that may be cut short must not count as done.
    const mayBeCut = mayHideCut(reply), hasState = (facts[1] ?? facts[2]) !== null && !mayBeCut;
    const state = hasState ? (): string => facts.join() : undefined;
    return { ...opened, url: reply.url || name, state, mayBeCut };
  }
  if (path === "-") {
    const status = fstatSync(0);
    // Node would give an empty stream.
    if (status.isDirectory()) {
      throw readError(quote(name), "standard input is a folder. Name the folder instead");
    }
    const opened = await openOnce({
      name: quote(name),
      open: () => Promise.resolve(openStream(process.stdin)),
    });
    return { ...opened, url: "", totalBytes: status.isFile() ? status.size : undefined };
  }
  const url = pathToFileURL(path).href;
  if (isStream) return { ...await openOnce(fileSource(path)), url };
  try {
    const status = statSync(path), { size } = status;
    const source = size <= SMALL_FILE
      ? bytesSource(readFileSync(path), quote(name))
      : fileSource(path);
    return {
      start: source,
      whole: source,
      url,
      totalBytes: size,
      state: () => stateOf(path, status),
    };
  } catch (error) {
    throw readError(quote(name), reasonOf(error));
  }
}

/**
 * A copy can keep the modification time, and some systems count in seconds. So the first and the last bytes
 * are hashed too.
 */
function stateOf(path: string, { size, mtime, ctime }: Stats): string {
  const hash = createHash("sha1"), part = new Uint8Array(Math.min(size, HASHED_AT_EACH_END));
  const descriptor = openSync(path, "r");
  try {
    for (const position of [0, size - part.length]) {
      hash.update(part.subarray(0, readSync(descriptor, part, 0, part.length, position)));
    }
  } finally {
    closeSync(descriptor);
  }
  return [size, mtime.getTime(), ctime.getTime(), hash.digest("hex")].join();
}
