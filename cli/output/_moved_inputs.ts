/** Finds the outputs that an input has got under another name. Two files with equal content stay two. */

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isOfPipe, type OutputName } from "../../internal/file_names.ts";
import { groupBy } from "../../internal/group_by.ts";
import { OldPlaces } from "./_old_places.ts";
import { formatName, hasSecrets, type Named } from "./_out_names.ts";
import { digestLines } from "./_output_lines.ts";

/** Outputs are first compared by this many lines. */
const FIRST_LINES = 4;

/** The newest output of an input. */
export interface Latest {
  readonly name: OutputName;
  /** Where it lies now. */
  readonly path: string;
  /** The stamps that version 1 of the folder would have given it. */
  readonly oldStamps: string[];
}

export class MovedInputs {
  readonly #folder: string;
  readonly #places = new OldPlaces();
  readonly #byFile: Map<string | undefined, OutputName[]>;
  /** The rest holds only outputs of which this run has no input. */
  readonly #byContent: Map<string | undefined, OutputName[]>;
  /** The outputs of version 1 have no marks. They are known by their stamps, or by their lines. */
  readonly #unmarked: OutputName[];
  readonly #byStamp: Map<string, OutputName[]>;
  #byFirstLines: Promise<Map<string, OutputName[]>> | undefined;
  readonly #taken = new Set<OutputName>();

  constructor(folder: string, outputs: OutputName[], isOfThisRun: (output: OutputName) => boolean) {
    const others = outputs.filter((output) => !isOfThisRun(output) && !isOfPipe(output));
    this.#folder = folder;
    this.#byFile = groupBy(outputs, ({ marks }) => marks?.file);
    this.#byContent = groupBy(others, ({ marks }) => marks?.content);
    this.#unmarked = others.filter(({ marks }) => marks === undefined);
    this.#byStamp = groupBy(this.#unmarked, ({ base, stamp }) => `${base} ${stamp}`);
  }

  /** The outputs without marks that no input has taken. */
  get unknown(): OutputName[] {
    return this.#unmarked.filter((output) => !this.#taken.has(output));
  }

  async take(input: Named, latest: Latest): Promise<OutputName[]> {
    const { id, marks } = latest.name;
    const sameFile = marks && this.#byFile.get(marks.file) || [];
    const moved = await this.#findMoved(input, latest);
    // One input was moved from one place. The outputs of its copies stay.
    const origin = sameFile.find((output) => output.id !== id) ?? moved[0];
    const found = new Set([...sameFile, ...moved.filter((output) => output.id === origin.id)]);
    for (const output of found) this.#taken.add(output);
    return [...found];
  }

  async #findMoved(input: Named, { name, path, oldStamps }: Latest): Promise<OutputName[]> {
    if (input.isUrl && !hasSecrets(input)) return [];
    const sameState = oldStamps.flatMap((stamp) =>
      this.#byStamp.get(`${name.base} ${stamp}`) ?? []
    );
    const sameContent = name.marks && this.#byContent.get(name.marks.content) || [];
    const alike = [...sameState, ...sameContent, ...await this.#withSameLines(path)];
    return alike.filter((output) => {
      if (this.#taken.has(output)) return false;
      if (input.isUrl) return true;
      const place = this.#places.find(output, input.path);
      if (place !== undefined) return !existsSync(place);
      // A move within one disk would have kept the file's mark, so another file there is a copy.
      if (output.marks && output.marks.disk === name.marks?.disk) return false;
      return sameState.includes(output) || this.#wasMovedSince(input, output);
    });
  }

  async #withSameLines(path: string): Promise<OutputName[]> {
    if (this.#unmarked.length === 0) return [];
    const { digest, lines } = await digestLines(path, FIRST_LINES);
    const candidates = (await (this.#byFirstLines ??= this.#groupByFirstLines())).get(digest);
    if (candidates === undefined || lines === 0) return [];
    const whole = await digestLines(path);
    const same = [];
    for (const output of candidates) {
      if ((await digestLines(this.#pathOf(output))).digest === whole.digest) same.push(output);
    }
    return same;
  }

  async #groupByFirstLines(): Promise<Map<string, OutputName[]>> {
    const digests = new Map<OutputName, string>();
    for (const output of this.#unmarked) {
      digests.set(output, (await digestLines(this.#pathOf(output), FIRST_LINES)).digest);
    }
    return groupBy(this.#unmarked, (output) => digests.get(output)!);
  }

  /** A move keeps a file's modification time, and sets its change time. */
  #wasMovedSince(input: Named, output: OutputName): boolean {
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
