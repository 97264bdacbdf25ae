/** Indexes where the lines of a large file start, then reads any of them directly: `FILE K...`. */

import { open } from "node:fs/promises";
import process from "node:process";
import { EliasFano, FileLines } from "@bitloom/bitloom";

/** The offset of each line, and of the end of the last: about a byte a line. Save it with `toBytes`. */
export async function indexLines(path: string): Promise<EliasFano> {
  const offsets = [0];
  // With LF alone, every terminator is one byte. A shard refuses a compressed file, as offsets must.
  const lines = new FileLines(path, { terminators: ["LF"] }).shard(0, 1);
  await lines.scan((_chunk, start, end) => offsets.push(offsets.at(-1)! + end - start + 1));
  return EliasFano.from(offsets);
}

/** Line `k`, counting from 0. */
export async function readLine(path: string, offsets: EliasFano, k: number): Promise<string> {
  const start = offsets.get(k);
  const bytes = new Uint8Array(offsets.get(k + 1) - 1 - start);
  const file = await open(path);
  await file.read(bytes, 0, bytes.length, start).finally(() => file.close());
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes).replace(/\r$/, "");
}

if (import.meta.main) {
  const [path, ...numbers] = process.argv.slice(2);
  const offsets = await indexLines(path);
  console.error(`${offsets.length - 1} lines, indexed in ${offsets.byteLength} bytes`);
  for (const k of numbers) console.log(JSON.stringify(await readLine(path, offsets, Number(k))));
}
