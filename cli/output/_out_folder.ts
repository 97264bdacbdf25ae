import { mkdirSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writingTo } from "../_errors.ts";
import type { Input } from "../inputs/_list_inputs.ts";
import { idIn, idOf, runIn } from "./_out_names.ts";

/** The folder of `--out`, as the main thread sees it. It touches only the files of this run's inputs. */
export class OutFolder {
  readonly #path: string;
  readonly #run: string;

  constructor(path: string, run: string) {
    writingTo(path, () => mkdirSync(path, { recursive: true }));
    this.#path = realpathSync(path);
    this.#run = run;
  }

  /** Whether a file is one of our own. The folder may lie within an input folder. */
  holds(file: string): boolean {
    return idIn(basename(file)) !== undefined && realpathSync(dirname(file)) === this.#path;
  }

  /** Gives each input once, with the outputs that earlier runs made of it. Removes their drafts. */
  prepare(inputs: Input[]): Input[] {
    const byId = new Map(
      inputs.map((input) => [idOf(input), { ...input, outputs: [] as string[] }]),
    );
    for (const name of this.#names()) {
      const input = byId.get(idIn(name) ?? "");
      if (input === undefined) continue;
      if (runIn(name) === undefined) input.outputs.push(name);
      else this.#remove(name);
    }
    return [...byId.values()];
  }

  removeDrafts(): void {
    for (const name of this.#names()) {
      if (runIn(name) === this.#run) this.#remove(name);
    }
  }

  #names(): string[] {
    return writingTo(this.#path, () => readdirSync(this.#path));
  }

  #remove(name: string): void {
    writingTo(this.#path, () => rmSync(join(this.#path, name), { force: true }));
  }
}
