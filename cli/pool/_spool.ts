import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Batch } from "../output/_sink.ts";

/** Memory that a drained spool has left for the next. */
let spare: Buffer<ArrayBuffer> | undefined;

/** A temporary file for batches that came early. It has no name, so a crash cannot leave it behind. */
export class Spool {
  /** The bytes in the file. */
  size = 0;
  #descriptor: number | undefined;
  #hasFailed = false;
  /** A batch with nothing but counts needs no file. */
  readonly #entries: (Batch | [bytes: number, reports: number])[] = [];

  /** Gives `false` if the temporary folder is full or cannot be written. */
  add({ bytes, reports }: Batch): boolean {
    if (bytes.length === 0 && reports.every(({ values }) => values.length === 0)) {
      return this.#entries.push({ bytes: new Uint8Array(0), reports }) > 0;
    }
    if (this.#hasFailed) return false;
    const encoded = serialize(reports);
    try {
      if (this.#descriptor === undefined) {
        const path = join(tmpdir(), `bitloom-${crypto.randomUUID()}`);
        this.#descriptor = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.#descriptor, bytes);
      writeFileSync(this.#descriptor, encoded);
    } catch {
      this.#hasFailed = true;
      return false;
    }
    this.#entries.push([bytes.length, encoded.length]);
    this.size += bytes.length + encoded.length;
    return true;
  }

  /** Gives the batches, and frees the file. Each batch is overwritten by the next. */
  *drain(): Generator<Batch> {
    let position = 0;
    let memory = spare ?? Buffer.alloc(0);
    spare = undefined;
    for (const entry of this.#entries.splice(0)) {
      if (!Array.isArray(entry)) {
        yield entry;
        continue;
      }
      const [size, reportsSize] = entry;
      const length = size + reportsSize;
      if (memory.length < length) memory = Buffer.alloc(2 * length);
      if (readSync(this.#descriptor!, memory, 0, length, position) !== length) {
        throw new Error("A temporary file has lost some of its bytes");
      }
      position += length;
      yield {
        bytes: memory.subarray(0, size),
        reports: deserialize(Buffer.from(memory.subarray(size, length))),
      };
    }
    spare = memory;
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }
}
