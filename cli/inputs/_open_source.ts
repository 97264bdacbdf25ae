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
import { type LineSource, readBytes } from "../../io/mod.ts";
import { failToRead, readError, reasonOf } from "../_errors.ts";
import type { Input } from "./_list_inputs.ts";
import { Replay } from "./_replay.ts";

export interface Source {
  readonly bytes: LineSource;
  /** The address of the input, if it is an HTML page. */
  readonly url: string;
  readonly size?: number;
  readonly status?: number;
  readonly contentType?: string | null;
  /** Gives a value that changes when the content does. It is absent if changes cannot be detected. */
  state?(): string;
  close?(): void;
}

/** One blocking read of such a file is faster than several trips to the I/O threads. */
const SMALL_FILE = 512 * 1024;
const HASHED_AT_EACH_END = 64 * 1024;

export async function openSource(input: Input): Promise<Source> {
  const { path, name, isUrl, isStream } = input;
  if (isUrl) return await openUrl(new URL(path), name);
  if (path === "-") {
    const status = fstatSync(0);
    // Node would give an empty stream.
    if (status.isDirectory()) {
      throw readError(name, "standard input is a folder. Name the folder instead");
    }
    return { ...replayed(process.stdin), url: "", size: status.isFile() ? status.size : undefined };
  }
  const url = pathToFileURL(path).href;
  if (isStream) return { ...replayed(readBytes(path, { decompress: "none" })), url };
  try {
    const status = statSync(path), { size } = status;
    const bytes = size <= SMALL_FILE ? inMemory(readFileSync(path)) : path;
    return { bytes, url, size, state: () => stateOf(path, status) };
  } catch (error) {
    throw readError(name, reasonOf(error));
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

function inMemory(content: Uint8Array): LineSource {
  return async function* () {
    yield content;
  };
}

function replayed(stream: AsyncIterable<Uint8Array>): Pick<Source, "bytes"> {
  const replay = new Replay(stream);
  return { bytes: () => replay.read() };
}

async function openUrl(url: URL, name: string): Promise<Source> {
  const request = new AbortController(), close = (): void => request.abort();
  const headers = { "accept-encoding": "identity", ...authorizationOf(url) };
  // Bun unpacks a reply unless it has the last option.
  const init = { headers, signal: request.signal, decompress: false };
  const reply = await fetch(name, init).catch(failToRead(name));
  if (!reply.ok) {
    close();
    throw readError(name, `the server answered with HTTP status ${reply.status}`);
  }
  const [length, tag, date] = ["content-length", "etag", "last-modified"].map((header) =>
    reply.headers.get(header)
  );
  const facts = {
    url: reply.url || name,
    size: length === null ? undefined : Number(length),
    state: tag === null && date === null ? undefined : () => [length, tag, date].join(),
    status: reply.status,
    contentType: reply.headers.get("content-type"),
  };
  if (!/gzip|deflate|br|zstd/i.test(reply.headers.get("content-encoding") ?? "")) {
    return { ...facts, ...replayed(bodyOf(reply, name)), close };
  }
  // `fetch` may unpack this reply, and does not report damage. The library asks for the bytes as sent.
  close();
  return { ...facts, bytes: url };
}

async function* bodyOf({ body }: Response, name: string): AsyncGenerator<Uint8Array> {
  try {
    if (body !== null) yield* body;
  } catch (error) {
    throw readError(name, `the reply is truncated (${reasonOf(error)})`);
  }
}

/** `fetch` refuses a URL that has a password. */
function authorizationOf({ username, password }: URL): { authorization?: string } {
  if (username === "" && password === "") return {};
  return { authorization: `Basic ${btoa(unescape(`${username}:${password}`))}` };
}
