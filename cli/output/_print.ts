/** Standard output and standard error. Each write waits for its reader, so a slow one costs no memory. */

import { fstatSync, writeFileSync } from "node:fs";
import process from "node:process";
import { printable } from "../../internal/printable.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import { OutputError } from "./_errors.ts";

/** The reader of standard output has closed it, as `head` does. That is not a failure. */
export class ClosedPipe extends Error {}

type Stream = typeof process.stdout | typeof process.stderr;

const CLEAR_LINE = "\r\x1b[K";
const CLOSED = /^(?:EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)$/;

/** By descriptor. */
const isFile: boolean[] = [];
let hasStatusLine = false;

/** A line for standard error. */
export function toWarning(message: string): string {
  return `bitloom: ${printable(message.replaceAll("\n", " "))}\n`;
}

export async function print(data: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) showStatus("");
  try {
    await write(process.stdout, data);
  } catch (error) {
    if (CLOSED.test((error as { code?: string }).code ?? "")) throw new ClosedPipe();
    throw new OutputError(`Cannot write to standard output: ${reasonOf(error)}`);
  }
}

export async function warn(lines: string): Promise<void> {
  if (lines === "") return;
  showStatus("");
  // There is no place left to report this error, and the data can still be written.
  await write(process.stderr, lines).catch(() => {});
}

/** Shows a line on the terminal until the next status, warning or output replaces it. */
export function showStatus(line: string): void {
  if (line === "" && !hasStatusLine) return;
  hasStatusLine = line !== "";
  write(process.stderr, CLEAR_LINE + line).catch(() => {});
}

async function write(stream: Stream, data: string | Uint8Array): Promise<void> {
  isFile[stream.fd] ??= fstatSync(stream.fd).isFile();
  // Node's stream on a file ignores a short write, which is how a full disk first shows.
  if (isFile[stream.fd]) return writeFileSync(stream.fd, data);
  await new Promise<void>((resolve, reject) => {
    stream.on("error", reject);
    stream.write(data, (error) => {
      // After an error the listener stays, because the event may still come.
      if (error) return reject(error);
      stream.off("error", reject);
      resolve();
    });
  });
}
