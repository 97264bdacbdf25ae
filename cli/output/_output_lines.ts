/** Reads the lines of outputs, packed or not. An output that cannot be read counts as empty. */

import { createHash } from "node:crypto";
import { ignore } from "../../internal/chunk_reader.ts";
import { FileLines } from "../../io/file_lines.ts";

const LINE_FEED = "\n";

export function linesOf(path: string): FileLines {
  return new FileLines(path, { maxLineLength: Infinity });
}

export async function hasMoreLines(path: string, count: number): Promise<boolean> {
  let lines = 0;
  await linesOf(path).scan(() => ++lines <= count).catch(ignore);
  return lines > count;
}

/** A hash of the first lines, and their number. */
export async function digestLines(
  path: string,
  most: number = Infinity,
): Promise<{ digest: string; lines: number }> {
  const hash = createHash("sha256");
  let lines = 0;
  await linesOf(path).scan((chunk, start, end) => {
    hash.update(chunk.subarray(start, end)).update(LINE_FEED);
    return ++lines < most;
  }).catch(ignore);
  return { digest: hash.digest("hex"), lines };
}

export async function startsWithLinesOf(path: string, otherPath: string): Promise<boolean> {
  const { digest, lines } = await digestLines(otherPath);
  return lines > 0 && (await digestLines(path, lines)).digest === digest;
}
