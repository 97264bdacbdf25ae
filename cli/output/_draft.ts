import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { writingTo } from "./_errors.ts";

const PERMISSIONS = 0o777;
const SAME_OWNER = -1;

/** A file that gets its name only when it is complete. */
export class Draft {
  readonly #path: string;
  /** An error names this, since a draft means nothing to the user. */
  readonly #shownPath: string;
  #descriptor: number;

  /** `model` is a file that it is likely to replace. The draft of a private file is private too. */
  constructor(path: string, shownPath: string, model?: string) {
    this.#path = path;
    this.#shownPath = shownPath;
    this.#descriptor = writingTo(shownPath, () => openSync(path, "wx+"));
    writingTo(shownPath, () => this.#takeAccessOf(model));
  }

  /** Where its bytes can be read. */
  get path(): string {
    if (!existsSync(this.#path)) writingTo(this.#shownPath, () => this.#restore());
    return this.#path;
  }

  write(bytes: Uint8Array): void {
    writingTo(this.#shownPath, () => writeFileSync(this.#descriptor, bytes));
  }

  /** It gets the mode and the owner of `replaced`, if that file exists. */
  finish(path: string, replaced: string = path): void {
    writingTo(path, () => {
      do {
        if (!existsSync(this.#path)) this.#restore();
        // Without this, a power cut or a full network disk could leave a short file under its final name.
        fsyncSync(this.#descriptor);
      } while (!existsSync(this.#path));
      this.#takeAccessOf(replaced);
      closeSync(this.#descriptor);
      renameSync(this.#path, path);
    });
  }

  discard(): void {
    closeSync(this.#descriptor);
    rmSync(this.#path, { force: true });
  }

  #takeAccessOf(model: string | undefined): void {
    const status = model === undefined ? undefined : statSync(model, { throwIfNoEntry: false });
    const own = status && statSync(this.#path);
    if (status === undefined || own === undefined) return;
    if (own.mode !== status.mode) chmodSync(this.#path, status.mode & PERMISSIONS);
    if (own.uid === status.uid && own.gid === status.gid) return;
    // Only root may give a file away. Any other user may still be able to set its group.
    for (const owner of [status.uid, SAME_OWNER]) {
      try {
        return chownSync(this.#path, owner, status.gid);
      } catch {
        continue;
      }
    }
  }

  /** A second run has taken the draft for a leftover. Its bytes live on while it is open. */
  #restore(): void {
    const removed = this.#descriptor;
    const buffer = new Uint8Array(2 ** 20);
    this.#descriptor = openSync(this.#path, "wx+");
    let at = 0;
    for (let size; (size = readSync(removed, buffer, 0, buffer.length, at)) > 0; at += size) {
      writeFileSync(this.#descriptor, buffer.subarray(0, size));
    }
    closeSync(removed);
  }
}
