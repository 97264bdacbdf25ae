/** Finds the outputs that an input has got under another name. Two files with equal content stay two. */

import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatName, idOf, isOfPipe, type Named, type OutputName } from "./_out_names.ts";
import { digestLines } from "./_output_lines.ts";

export class MovedInputs {
  readonly #folder: string;
  readonly #byFile = new Map<string, OutputName[]>();
  /** The maps below hold only outputs of which this run has no input. */
  readonly #byContent = new Map<string, OutputName[]>();
  /** The outputs of version 1 have no marks. They are known by their stamps, or by their lines. */
  readonly #byStamp = new Map<string, OutputName[]>();
  readonly #bySize = new Map<number, OutputName[]>();
  readonly #byLines = new Map<string, OutputName[]>();
  readonly #comparedSizes = new Set<number>();
  readonly #taken = new Set<OutputName>();

  constructor(folder: string, outputs: OutputName[], isOfThisRun: (output: OutputName) => boolean) {
    this.#folder = folder;
    for (const output of outputs) {
      if (output.marks) addTo(this.#byFile, output.marks.file, output);
      if (isOfThisRun(output) || isOfPipe(output)) continue;
      if (output.marks) {
        addTo(this.#byContent, output.marks.content, output);
      } else {
        addTo(this.#byStamp, `${output.base} ${output.stamp}`, output);
        addTo(this.#bySize, sizeOf(this.#pathOf(output)), output);
      }
    }
  }

  /** The outputs without marks that no input has taken. */
  get unknown(): OutputName[] {
    return [...this.#byStamp.values()].flat().filter((output) => !this.#taken.has(output));
  }

  /** `latest` is the name of the input's newest output, and `path` is where that lies now. */
  async take(input: Named, latest: OutputName, path: string): Promise<OutputName[]> {
    const { marks, base, stamp } = latest;
    const sameFile = marks && this.#byFile.get(marks.file) || [];
    const sameState = this.#byStamp.get(`${base} ${stamp}`) ?? [];
    const sameContent = [
      ...marks && this.#byContent.get(marks.content) || [],
      ...await this.#withSameLines(path),
    ];
    const moved = [
      ...sameState.filter(() => !input.isUrl || hasSecrets(input)),
      ...sameContent.filter((output) => this.#mayHaveMovedSince(input, output)),
    ].filter((output) => !this.#taken.has(output) && !isStillThere(output, input));
    // One input was moved from one place. The outputs of its copies stay.
    const origin = sameFile.find(({ id }) => id !== latest.id) ?? moved[0];
    const found = new Set([...sameFile, ...moved.filter(({ id }) => id === origin.id)]);
    for (const output of found) this.#taken.add(output);
    return [...found];
  }

  async #withSameLines(path: string): Promise<OutputName[]> {
    const size = this.#bySize.size > 0 ? sizeOf(path) : 0;
    if (size === 0 || !this.#bySize.has(size)) return [];
    if (!this.#comparedSizes.has(size)) {
      this.#comparedSizes.add(size);
      for (const output of this.#bySize.get(size)!) {
        addTo(this.#byLines, (await digestLines(this.#pathOf(output))).digest, output);
      }
    }
    return this.#byLines.get((await digestLines(path)).digest) ?? [];
  }

  /** A move keeps a file's modification time, and sets its change time. */
  #mayHaveMovedSince(input: Named, output: OutputName): boolean {
    if (input.isUrl) return hasSecrets(input);
    const file = statSync(input.path, { throwIfNoEntry: false });
    const made = statSync(this.#pathOf(output), { throwIfNoEntry: false });
    if (file === undefined || made === undefined) return false;
    // Deno gives the change time in whole seconds.
    const changed = file.ctimeMs % 1000 === 0 ? file.ctimeMs + 1000 : file.ctimeMs;
    return file.mtimeMs <= made.mtimeMs && made.mtimeMs <= changed;
  }

  #pathOf(output: OutputName): string {
    return join(this.#folder, formatName(output));
  }
}

/** Only such a URL is spelt in another way from one run to the next. */
function hasSecrets({ name, path }: Named): boolean {
  return name !== path;
}

/** A name has only a hash of its input's path. So this tries the likely places. */
function isStillThere({ id, base }: OutputName, input: Named): boolean {
  if (input.isUrl) return false;
  return [join(dirname(input.path), base), base]
    .some((path) => idOf({ path }) === id && existsSync(path));
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function addTo<Key>(map: Map<Key, OutputName[]>, key: Key, output: OutputName): void {
  if (map.has(key)) map.get(key)!.push(output);
  else map.set(key, [output]);
}
