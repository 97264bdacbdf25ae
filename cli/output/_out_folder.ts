import { createHash, type Hash } from "node:crypto";
import { mkdirSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { FileLines } from "../../io/file_lines.ts";
import { Draft } from "./_draft.ts";
import { writingTo } from "./_errors.ts";
import {
  draftName,
  idIn,
  idOf,
  isIncomplete,
  type Named,
  outputName,
  runIn,
} from "./_out_names.ts";
import type { Outcome, Output } from "./_output.ts";
import { warn } from "./_print.ts";
import type { Report } from "./_report.ts";
import { counted, quote, toWarning } from "./_text.ts";

/** The folder of `--out`. It touches only the files of this run's inputs. */
export class OutFolder implements Output {
  readonly isParallel = true;
  readonly #path: string;
  readonly #realPath: string;
  readonly #settings: unknown;
  readonly #gzip: boolean;
  /** It tells the drafts of this run from those of others. */
  readonly #run = crypto.randomUUID().slice(0, 8);
  /** Two pipes can have one name, so the output of a pipe is known by its content. */
  readonly #open = new Map<Named, { draft: Draft; content?: Hash }>();

  constructor(path: string, settings: unknown, gzip: boolean) {
    writingTo(path, () => mkdirSync(path, { recursive: true }));
    this.#path = path;
    this.#realPath = realpathSync(path);
    this.#settings = settings;
    this.#gzip = gzip;
  }

  /** Whether a file is one of our own. The folder may lie within an input folder. */
  holds(file: string): boolean {
    return idIn(basename(file)) !== undefined && realpathSync(dirname(file)) === this.#realPath;
  }

  /** Gives each input once, with the outputs that earlier runs made of it. Removes their drafts. */
  async prepare<Input extends Named>(inputs: Input[]): Promise<(Input & { outputs: string[] })[]> {
    const byId = new Map(
      (await withoutAliases(inputs)).map((
        input,
      ) => [idOf(input), { ...input, outputs: [] as string[] }]),
    );
    const others: string[] = [];
    for (const name of this.#names().filter(idIn).sort()) {
      const input = byId.get(idIn(name)!);
      if (runIn(name) === undefined) (input?.outputs ?? others).push(name);
      else if (input !== undefined) this.#remove(name);
    }
    if (others.length > 0) {
      await warn(toWarning(
        `${quote(this.#path)} also holds ${
          counted(others.length, "output")
        } of other inputs, such as ` +
          `${quote(others[0])}. If an input was renamed or moved, its pages are there twice`,
      ));
    }
    return [...byId.values()];
  }

  write(input: Named, bytes: Uint8Array, { findings }: Pick<Report, "findings">): void {
    if (bytes.length === 0) return;
    const { draft, content } = this.#fileOf(input, findings.state);
    draft.write(bytes);
    content?.update(bytes);
  }

  /** Names the output, and removes the older ones that it replaces. */
  async finishInput(input: Named & { outputs?: string[] }, outcome: Outcome): Promise<void> {
    const { state, isDone, isSkipped, isWhole } = outcome, hasBytes = this.#open.has(input);
    // An input that failed at once changes nothing.
    if (isSkipped || (!isWhole && !hasBytes)) return;
    const older = input.isStream ? [] : input.outputs!;
    if (!isDone && await this.#keepsOlder(input, older, outcome)) return;

    if (!isDone && !hasBytes && this.#gzip) this.write(input, gzipSync(""), { findings: outcome });
    const file = isDone ? undefined : this.#fileOf(input, state);
    const name = outputName(
      input,
      file?.content?.digest("hex") ?? [this.#settings, state],
      isWhole,
      this.#gzip,
    );
    file?.draft.finish(join(this.#path, name));
    this.#open.delete(input);
    for (const other of older) {
      if (other !== name && (isWhole || isIncomplete(other))) this.#remove(other);
    }
  }

  cleanUp(): void {
    for (const name of this.#names()) if (runIn(name) === this.#run) this.#remove(name);
  }

  /** A failed download leaves an empty file, an error page or a shorter start. None may replace a crawl. */
  async #keepsOlder(input: Named, older: string[], outcome: Outcome): Promise<boolean> {
    const { kind, pages, isMisnamed, isWhole, mayBeCut, state } = outcome;
    const isPartial = !isWhole || mayBeCut;
    const isEmpty = pages === 0 || kind === "blank page";
    const name = isWhole
      ? older.find((name) => !isIncomplete(name)) ?? older[0]
      : older.find((name) =>
        name === outputName(input, [this.#settings, state], false, this.#gzip)
      );
    if (name === undefined || (!isPartial && !isEmpty && !isMisnamed && kind !== "html")) {
      return false;
    }
    // An HTML file may change, and still has one page.
    const needed = 1 + (isWhole && (isEmpty || isMisnamed) ? 0 : isPartial ? pages : 1);
    let lines = 0;
    await new FileLines(join(this.#path, name)).scan(() => ++lines < needed).catch(() => {});
    if (lines < needed) return false;
    this.#open.get(input)?.draft.close();
    this.#open.delete(input);
    this.#remove(draftName(input, this.#run));
    const change = isEmpty
      ? "has no pages"
      : !isWhole || (mayBeCut && kind !== "html" && !isMisnamed)
      ? "has fewer pages"
      : kind === "html"
      ? "is one HTML page"
      : "is no archive";
    const message = `${quote(input.name)} now ${change}, so its earlier output is kept. ` +
      `To replace that, remove ${quote(join(this.#path, name))}`;
    if (!isEmpty || input.isUrl) throw new Error(message);
    await warn(toWarning(message));
    return true;
  }

  #fileOf(input: Named, state: string | undefined): { draft: Draft; content?: Hash } {
    if (!this.#open.has(input)) {
      const shown = join(this.#path, outputName(input, [this.#settings, state], true, this.#gzip));
      const draft = new Draft(join(this.#path, draftName(input, this.#run)), shown);
      this.#open.set(input, { draft, content: input.isStream ? createHash("sha256") : undefined });
    }
    return this.#open.get(input)!;
  }

  #names(): string[] {
    return writingTo(this.#path, () => readdirSync(this.#path));
  }

  #remove(name: string): void {
    writingTo(this.#path, () => rmSync(join(this.#path, name), { force: true }));
  }
}

/** A file that is reached by a link too would get two outputs. */
async function withoutAliases<Input extends Named>(inputs: Input[]): Promise<Input[]> {
  const byFile = new Map<string, Input>(), aliases: Input[] = [];
  for (const input of inputs) {
    const file = input.isUrl || input.isStream ? input.path : withoutLinks(input.path);
    if (!byFile.has(file)) byFile.set(file, input);
    else if (idOf(byFile.get(file)!) !== idOf(input)) aliases.push(input);
  }
  if (aliases.length > 0) {
    const skipped = `${counted(aliases.length, "input")}, such as ${quote(aliases[0].name)}`;
    await warn(toWarning(`skipped ${skipped}: the same file is an input under another path`));
  }
  return [...byFile.values()];
}

function withoutLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // Bun 1.4 fails on a name with a backslash. If the file is really gone, its reader says so.
    return path;
  }
}
