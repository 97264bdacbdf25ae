/** What an `--out` folder remembers of a file. */

import { createHash } from "node:crypto";
import { fstatSync, readSync } from "node:fs";
import { hash, type Marks } from "../../internal/file_names.ts";

const WINDOW_SIZE = 64 * 1024;
const WINDOWS_IN_A_MARK = 16;

/**
 * A copy can keep the modification time, and some systems count in seconds. So the first and the last bytes
 * are hashed too.
 */
export function stateOf(descriptor: number): string {
  const { size, mtime, ctime } = fstatSync(descriptor);
  const length = Math.min(size, WINDOW_SIZE);
  const ends = hashWindows(descriptor, [0, size - length], length);
  return [size, mtime.getTime(), ctime.getTime(), ends].join();
}

export function marksOf(descriptor: number): Marks {
  const status = fstatSync(descriptor, { bigint: true });
  const size = Number(status.size);
  const step = Math.max(WINDOW_SIZE, Math.floor(size / WINDOWS_IN_A_MARK));
  const starts = Array.from({ length: Math.ceil(size / step) }, (_, i) => i * step);
  const sample = hashWindows(descriptor, starts, WINDOW_SIZE);
  const content = hash([size, sample]);
  // A new file may get the number of a deleted one. Without a time of birth, only its content shows that.
  const proof = status.birthtimeMs > 0n ? `${status.birthtimeMs}` : content;
  return { file: hash([`${status.ino}`, proof]), content, disk: hash(`${status.dev}`, 4) };
}

function hashWindows(descriptor: number, starts: number[], length: number): string {
  const sum = createHash("sha1");
  const window = new Uint8Array(length);
  for (const start of starts) {
    sum.update(window.subarray(0, readSync(descriptor, window, 0, length, start)));
  }
  return sum.digest("hex");
}
