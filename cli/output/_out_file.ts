import { createHash, type Hash } from "node:crypto";
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writingTo } from "../_errors.ts";
import type { Input } from "../inputs/_list_inputs.ts";
import type { Job } from "../pool/_run_task.ts";
import { JsonBuffer } from "./_json_buffer.ts";
import { draftName, isIncomplete, outputName } from "./_out_names.ts";

/** A thread writes one file at a time. */
const lines = new JsonBuffer();

/** The output of one input. It is a draft until `finish` gives it its name. */
export class OutFile {
  readonly #folder: string;
  readonly #draft: string;
  readonly #input: Input;
  readonly #stamped: unknown;
  /** An error names this, since a draft means nothing to the user. */
  readonly #wholePath: string;
  /** Two pipes can have one name, so the output of a pipe is known by its content. */
  readonly #content: Hash | undefined;
  #descriptor: number | undefined;
  /** Whether an earlier run has made this same output. An input of unknown state never counts as done. */
  readonly isDone: boolean;

  constructor({ settings, out }: Job, input: Input, state: string | undefined) {
    this.#folder = out!.folder;
    this.#draft = join(this.#folder, draftName(input, out!.run));
    this.#input = input;
    this.#stamped = [settings, state];
    this.#content = input.isStream ? createHash("sha256") : undefined;
    const wholeName = outputName(input, this.#stamped, true);
    this.#wholePath = join(this.#folder, wholeName);
    this.isDone = state !== undefined && input.outputs!.includes(wholeName);
  }

  add(record: object): void {
    lines.add(record);
    if (lines.isFull) this.#flush();
  }

  /**
   * Names the output, and removes the older outputs that it replaces. An input that failed at once changes
   * nothing.
   */
  finish(isWhole: boolean): void {
    if (!isWhole && this.#descriptor === undefined && lines.isEmpty) return;
    if (!this.isDone) this.#flush();
    const name = outputName(this.#input, this.#content?.digest("hex") ?? this.#stamped, isWhole);
    const path = join(this.#folder, name);
    const outdated = this.#input.outputs!.filter((other) =>
      other !== name && !this.#input.isStream && (isWhole || isIncomplete(other))
    );
    writingTo(path, () => {
      if (!this.isDone) {
        // Without this, a power cut or a full network disk could leave a short file under its final name.
        fsyncSync(this.#descriptor!);
        closeSync(this.#descriptor!);
        renameSync(this.#draft, path);
      }
      for (const other of outdated) rmSync(join(this.#folder, other), { force: true });
    });
  }

  #flush(): void {
    const bytes = lines.take();
    this.#content?.update(bytes);
    writingTo(this.#wholePath, () => {
      writeFileSync(this.#descriptor ??= openSync(this.#draft, "wx"), bytes);
    });
  }
}
