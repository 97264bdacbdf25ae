import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Parcel } from "./_outbox.ts";

/** Spools are read one at a time, all into this memory. */
let memory = Buffer.alloc(0);

/** A temporary file for parcels that came early. It has no name, so a crash cannot leave it behind. */
export class Spool {
  /** The bytes in the file. */
  size = 0;
  #descriptor: number | undefined;
  #hasFailed = false;
  readonly #lengths: [output: number, warnings: number][] = [];

  /** Gives `false` if the temporary folder is full or cannot be written. */
  add({ output, warnings }: Parcel): boolean {
    if (this.#hasFailed) return false;
    const encoded = Buffer.from(warnings);
    try {
      if (this.#descriptor === undefined) {
        const path = join(tmpdir(), `bitloom-${crypto.randomUUID()}`);
        this.#descriptor = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.#descriptor, output);
      writeFileSync(this.#descriptor, encoded);
    } catch {
      this.#hasFailed = true;
      return false;
    }
    this.#lengths.push([output.length, encoded.length]);
    this.size += output.length + encoded.length;
    return true;
  }

  /** Gives the parcels, and frees the file. Each parcel is overwritten by the next. */
  *drain(): Generator<Parcel> {
    let position = 0;
    for (const [outputLength, warningsLength] of this.#lengths) {
      const length = outputLength + warningsLength;
      if (memory.length < length) memory = Buffer.alloc(2 * length);
      if (readSync(this.#descriptor!, memory, 0, length, position) !== length) {
        throw new Error("A temporary file has lost some of its bytes");
      }
      position += length;
      const warnings = memory.toString("utf8", outputLength, length);
      yield { output: memory.subarray(0, outputLength), warnings };
    }
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }
}
