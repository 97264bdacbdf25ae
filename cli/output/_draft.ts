import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { writingTo } from "./_errors.ts";

/** A file that gets its name only when it is complete. */
export class Draft {
  readonly #path: string;
  /** An error names this, since a draft means nothing to the user. */
  readonly #shownPath: string;
  #descriptor: number;

  constructor(path: string, shownPath: string) {
    this.#path = path;
    this.#shownPath = shownPath;
    this.#descriptor = writingTo(shownPath, () => openSync(path, "wx+"));
  }

  write(bytes: Uint8Array): void {
    writingTo(this.#shownPath, () => writeFileSync(this.#descriptor, bytes));
  }

  finish(path: string): void {
    writingTo(path, () => {
      do {
        if (!existsSync(this.#path)) this.#restore();
        // Without this, a power cut or a full network disk could leave a short file under its final name.
        fsyncSync(this.#descriptor);
      } while (!existsSync(this.#path));
      closeSync(this.#descriptor);
      renameSync(this.#path, path);
    });
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  /** A second run has taken the draft for a leftover. Its bytes live on while it is open. */
  #restore(): void {
    const removed = this.#descriptor, buffer = new Uint8Array(2 ** 20);
    this.#descriptor = openSync(this.#path, "wx+");
    for (
      let at = 0, size;
      (size = readSync(removed, buffer, 0, buffer.length, at)) > 0;
      at += size
    ) {
      writeFileSync(this.#descriptor, buffer.subarray(0, size));
    }
    closeSync(removed);
  }
}
