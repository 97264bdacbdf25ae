/** Opens an input so that it can be read twice: once for its kind, and once for its content. */

import * as fs from "node:fs";
import process from "node:process";
import { isDeepStrictEqual } from "node:util";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { readError, reasonOfRead } from "../../io/source/_errors.ts";
import { changeError, fileSource } from "../../io/source/_file_source.ts";
import { findChange, versionOf } from "../../io/source/_file_version.ts";
import { type OpenedOnce, openOnce } from "../../io/source/_open_once.ts";
import { openStream } from "../../io/source/_open_stream.ts";
import { useProxyOfEnvironment } from "../../io/source/_proxy.ts";
import { publicUrl } from "../../io/source/_public_url.ts";
import { mayHideCut, strongTagOf } from "../../io/source/_reply_facts.ts";
import type { WhenBusy } from "../../io/source/_retry.ts";
import { urlSource } from "../../io/source/_url_source.ts";
import { reasonOf } from "../output/_errors.ts";
import { hash, idOf, type Marks } from "../output/_out_names.ts";
import { quote } from "../output/_text.ts";
import { addressOfFile } from "./_address.ts";
import { marksOf, stateOf } from "./_file_state.ts";
import type { Input } from "./_input.ts";
import type { Task } from "./_task.ts";

export interface OpenOptions {
  readonly retries: number;
  readonly whenBusy?: WhenBusy;
  /** The address of the folder of an input. */
  readonly base?: string;
}

export interface OpenInput extends Omit<OpenedOnce, "close"> {
  /** The address of the input, if it is an HTML page. */
  readonly url: string;
  /**
   * Values that change when the content does. A new output gets the first, and one with any of them is
   * up to date. There is none if changes cannot be detected.
   */
  states(): string[];
  marks?(): Marks;
  /** The file is still the one whose ranges were planned. */
  readonly isAsListed?: boolean;
  /** It is a download in which a cut would not show. */
  readonly mayBeCut?: boolean;
  close(): Promise<void> | void;
}

/** One blocking read of such a file is faster than several trips to the I/O threads. */
const SMALL_FILE = 512 * 1024;

export async function openInput(task: Task, options: OpenOptions): Promise<OpenInput> {
  const { path, name, root, isUrl, isStream } = task.input;
  if (isUrl) return await openUrl(task.input, options);
  if (path === "-") return await openStandardInput(options);
  const url = addressOfFile(path, root!, options.base);
  if (isStream) return { ...await openOnce(fileSource(path)), url, states: () => [] };
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    return openFile(task, descriptor, url, options);
  } catch (error) {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    throw reasonOfRead(error as Error) ? error : readError(quote(name), reasonOf(error));
  }
}

async function openUrl(input: Input, { retries, whenBusy }: OpenOptions): Promise<OpenInput> {
  useProxyOfEnvironment();
  const opened = await openOnce(urlSource(new URL(input.path), retries, whenBusy));
  const reply = opened.reply!;
  const [length, tag, date] = ["content-length", "etag", "last-modified"]
    .map((name) => reply.headers.get(name));
  // An output that may be cut short must not count as done.
  const mayBeCut = mayHideCut(reply);
  const states = (tag ?? date) === null || mayBeCut ? [] : [[length, tag, date].join()];
  // A strong tag outranks the date, which version 1 of the folder has always stamped.
  const hasStrongTag = strongTagOf(reply) !== null;
  if (hasStrongTag && states.length > 0) states.unshift([length, tag, null].join());
  const file = hash(idOf(input));
  // Two URLs that differ only in a token are one input if the server says that they give the same bytes.
  const content = hasStrongTag ? hash([input.name, length, tag]) : file;
  return {
    ...opened,
    url: reply.url ? publicUrl(reply.url) : input.name,
    states: () => states,
    marks: () => ({ file, content, disk: hash("", 4) }),
    mayBeCut,
  };
}

async function openStandardInput({ base = "" }: OpenOptions): Promise<OpenInput> {
  const name = quote("-");
  const status = fs.fstatSync(0);
  // Node would give an empty stream.
  if (status.isDirectory()) {
    throw readError(name, "standard input is a folder. Name the folder instead");
  }
  const opened = await openOnce({ name, open: () => Promise.resolve(openStream(process.stdin)) });
  const totalBytes = status.isFile() ? status.size : undefined;
  return { ...opened, url: base, totalBytes, states: () => [] };
}

/** The first task reads the file as it is now. Any other one must find the version that was listed. */
function openFile(
  { input, index }: Task,
  descriptor: number,
  url: string,
  { base }: OpenOptions,
): OpenInput {
  const { path, name } = input;
  const version = index > 0 ? input.version! : versionOf(fs, descriptor);
  const bytes = version.size <= SMALL_FILE ? fs.readFileSync(descriptor) : undefined;
  const change = findChange(fs, descriptor, version);
  if (change !== undefined) throw changeError(quote(name), change);
  const source = bytes ? bytesSource(bytes, quote(name)) : fileSource(path, path, { version });
  return {
    start: source,
    whole: source,
    url,
    totalBytes: version.size,
    isAsListed: isDeepStrictEqual(version, input.version),
    states: () => [stateOf(descriptor) + (base === undefined ? "" : url)],
    marks: () => marksOf(descriptor),
    close: () => fs.closeSync(descriptor),
  };
}
