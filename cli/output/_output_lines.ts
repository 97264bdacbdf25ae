/** Reads the lines of outputs, packed or not. An output that cannot be read counts as empty. */

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { ignore } from "../../internal/chunk_reader.ts";
import { FileLines } from "../../io/file_lines.ts";

/** What a line says about the name of its input. */
const OWN_NAME = /"file":"(?:[^"\\]|\\.)*"|file:\/\/[^"\s)]*/g;

export function linesOf(path: string): FileLines {
  return new FileLines(path, { maxLineLength: Infinity });
}

export async function hasMoreLines(path: string, count: number): Promise<boolean> {
  let lines = 0;
  await linesOf(path).scan(() => ++lines <= count).catch(ignore);
  return lines > count;
}

/** A hash of the first lines, and their number. A renamed input gives the same. */
export async function digestLines(
  path: string,
  most: number = Infinity,
): Promise<{ digest: string; lines: number }> {
  const hash = createHash("sha256");
  let lines = 0;
  await linesOf(path).scan((chunk, start, end) => {
    const line = Buffer.from(chunk.buffer, chunk.byteOffset).toString("latin1", start, end);
    hash.update(`${line.replace(OWN_NAME, "")}\n`, "latin1");
    return ++lines < most;
  }).catch(ignore);
  return { digest: hash.digest("hex"), lines };
}

export async function startsWithLinesOf(path: string, otherPath: string): Promise<boolean> {
  const { digest, lines } = await digestLines(otherPath);
  return lines > 0 && (await digestLines(path, lines)).digest === digest;
}
