import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Batch } from "../../search/write/_batch.ts";
import { IndexWriter } from "../../search/write/_index_writer.ts";
import { Draft } from "./_draft.ts";
import { OutputError, writingTo } from "./_errors.ts";
import { type Named, NAMED_AS_INPUT } from "./_out_names.ts";
import type { Output } from "./_output.ts";
import { warn } from "./_print.ts";
import type { Report, Totals } from "./_report.ts";
import { isSameFile } from "./_same_file.ts";
import { quote, toWarning } from "./_text.ts";

/** The file of `index --out`. */
export class IndexOutput implements Output {
  readonly #path: string;
  readonly #draftPath: string;
  readonly #writer: IndexWriter;
  readonly #totals: Totals;
  #draft!: Draft;

  constructor(path: string, snippets: boolean, totals: Totals) {
    this.#path = path;
    const folder = dirname(path), start = `.${basename(path).slice(0, 50)}.`;
    this.#draftPath = join(folder, `${start}${crypto.randomUUID().slice(0, 8)}.tmp`);
    // These are the drafts of runs that were killed. One that still runs makes its draft again.
    for (const name of writingTo(path, () => readdirSync(folder))) {
      if (name.startsWith(start) && /^[\da-f]{8}\.tmp$/.test(name.slice(start.length))) {
        rmSync(join(folder, name), { force: true });
      }
    }
    this.#writer = new IndexWriter(snippets);
    this.#totals = totals;
  }

  /** The index may lie within an input folder. */
  holds(file: string): boolean {
    return resolve(file) === resolve(this.#path);
  }

  prepare<Input extends Named>(inputs: Input[]): Input[] {
    const problem = this.#findProblem(inputs);
    if (problem) throw new OutputError(`Cannot write ${quote(this.#path)}: ${problem}`);
    this.#draft = new Draft(this.#draftPath, this.#path);
    this.#draft.write(this.#writer.header());
    return inputs;
  }

  write(_input: Named, _bytes: Uint8Array, { values }: Report): void {
    for (const batch of values as Batch[]) {
      for (const piece of this.#writer.add(batch)) this.#draft.write(piece);
    }
  }

  /** An index that lacks pages never replaces an earlier one. */
  async finish(): Promise<void> {
    const { pages, failures, skippedNames, losses } = this.#totals, path = this.#path;
    const isLacking = failures > 0 || pages === 0, keepsOlder = isLacking && existsSync(path);
    if (pages === 0 && (keepsOlder || failures + skippedNames.length > 0 || losses["bad record"])) {
      return await warn(toWarning(`found no page, so ${quote(path)} is left as it is`));
    }
    for (const piece of this.#writer.finish()) this.#draft.write(piece);
    this.#draft.finish(keepsOlder ? `${path}.incomplete` : path);
    if (keepsOlder) {
      await warn(
        toWarning(
          `${quote(path)} is kept. The pages that could be read are in ${
            quote(`${path}.incomplete`)
          }`,
        ),
      );
    }
  }

  cleanUp(): void {
    rmSync(this.#draftPath, { force: true });
  }

  #findProblem(inputs: Named[]): string | undefined {
    const path = this.#path, status = statSync(path, { throwIfNoEntry: false });
    if (path === "-" || status?.isFile() === false) {
      return "it is a folder or a device, and an index is one file";
    }
    if (status === undefined) return undefined;
    const isInput = ({ path, isUrl, isStream }: Named): boolean =>
      !isUrl && !isStream && isSameFile(statSync(path), status);
    if (inputs.some(isInput)) return "it is also an input";
    // After `--out *.html`, the first page stands in the place of the index.
    return NAMED_AS_INPUT.test(basename(path))
      ? "its name is that of an input, and it would be lost"
      : undefined;
  }
}
