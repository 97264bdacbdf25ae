import { createHash, type Hash } from "node:crypto";
import { mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { ByteList } from "../../internal/byte_list.ts";
import { hash, type OutputName, parseDraftName, parseName } from "../../internal/file_names.ts";
import { counted, quote } from "../../internal/printable.ts";
import { Draft } from "./_draft.ts";
import { writingTo } from "./_errors.ts";
import { type Latest, MovedInputs } from "./_moved_inputs.ts";
import { baseOf, draftName, formatName, idOf, type Named, stampOf } from "./_out_names.ts";
import { hasMoreLines, linesOf, startsWithLinesOf } from "./_output_lines.ts";
import type { Outcome, Output } from "./_output.ts";
import { toWarning, warn } from "./_print.ts";
import { findDoubt, mostPagesToReplace } from "./_replacing.ts";
import type { Findings, Report } from "./_report.ts";

/** An input, as the folder knows it. */
export interface FolderInput extends Named {
  /** The other paths or URLs by which the command line has named it. */
  aliases?: string[];
  /** The files that earlier runs made of it. */
  outputs?: OutputName[];
}

/** An output that is being written. Two pipes can have one name, so that of a pipe is known by its content. */
interface OpenFile {
  readonly draft: Draft;
  readonly content?: Hash;
}

/** The folder of `--out`. It touches only the files of this run's inputs. */
export class OutFolder implements Output {
  readonly isParallel = true;
  readonly #path: string;
  readonly #realPath: string;
  readonly #gzip: boolean;
  /** They tell the drafts of this run from those of others. */
  readonly #runs = [newRun()];
  readonly #open = new Map<Named, OpenFile>();
  #moved!: MovedInputs;

  constructor(path: string, gzip: boolean) {
    writingTo(path, () => mkdirSync(path, { recursive: true }));
    this.#path = path;
    this.#realPath = realpathSync(path);
    this.#gzip = gzip;
  }

  /** Whether a file is one of our own. The folder may lie within an input folder. */
  isOutput(file: string): boolean {
    return parseName(basename(file)) !== undefined &&
      realpathSync(dirname(file)) === this.#realPath;
  }

  /** Tells each input the outputs that earlier runs made of it. Removes their drafts. */
  prepare(inputs: FolderInput[]): void {
    const names = this.#names().sort();
    const outputs = names.flatMap((name) => parseName(name) ?? []);
    const ids = new Set(outputs.map(({ id }) => id));
    const byId = new Map<string, FolderInput>();
    for (const input of inputs) {
      input.outputs = [];
      // A link such as "latest" will lead elsewhere, and must not take the output of its target along.
      if (input.target !== undefined && !ids.has(idOf(input))) input.target = undefined;
      for (const id of idsOf(input)) byId.set(id, input);
    }
    for (const output of outputs) byId.get(output.id)?.outputs?.push(output);
    for (const name of names) if (byId.has(parseDraftName(name)?.id ?? "")) this.#remove(name);
    this.#moved = new MovedInputs(this.#path, outputs, ({ id }) => byId.has(id));
  }

  write(input: FolderInput, bytes: Uint8Array, { findings }: Pick<Report, "findings">): void {
    if (bytes.length === 0) return;
    const { draft, content } = this.#fileOf(input, findings);
    draft.write(bytes);
    content?.update(bytes);
  }

  /** Names the output, and removes the older ones that it replaces. */
  async finishInput(input: FolderInput, outcome: Outcome): Promise<void> {
    if (outcome.done) return await this.#takeUp(input, outcome.done, outcome);
    if (outcome.refuted.length > 0) await this.#dropRefuted(input, outcome);
    const { isSkipped, isWhole, oldStamps = [] } = outcome;
    // An input that failed at once changes nothing.
    if (isSkipped || (!isWhole && !this.#open.has(input))) return;
    if (!this.#open.has(input) && this.#gzip) {
      this.write(input, gzipSync(""), { findings: outcome });
    }

    const { draft, content } = this.#fileOf(input, outcome);
    const name = this.#nameOf(input, outcome, isWhole);
    if (content) name.stamp = stampOf(content.digest("hex"));
    const older = await this.#findOlder(input, { name, path: draft.path, oldStamps });
    if (!input.isStream && await this.#keepsOlder(input, older, outcome)) return;
    draft.finish(this.#pathOf(name), older[0] && this.#pathOf(older[0]));
    this.#open.delete(input);
    this.#removeReplaced(older, name);
  }

  async finish(): Promise<void> {
    const [first, ...more] = this.#moved.unknown;
    if (first === undefined) return;
    await warn(toWarning(
      `${quote(this.#path)} also holds ${counted(1 + more.length, "output")} that an earlier ` +
        `bitloom made of other inputs, such as ${quote(formatName(first))}. ` +
        "Remove those whose input has since changed both its name and its pages",
    ));
  }

  cleanUp(): void {
    for (const name of this.#names()) {
      if (this.#runs.includes(parseDraftName(name)?.run ?? "")) this.#remove(name);
    }
  }

  /** A run that was killed may have left the outputs that `done` replaces. */
  async #takeUp(input: FolderInput, done: OutputName, { oldStamps = [] }: Findings): Promise<void> {
    const id = idOf(input);
    const name = done.id === id ? done : { ...done, base: baseOf(input), id };
    const path = this.#pathOf(name);
    if (name !== done) writingTo(path, () => renameSync(this.#pathOf(done), path));
    this.#removeReplaced(await this.#findOlder(input, { name, path, oldStamps }), name);
  }

  async #findOlder(input: FolderInput, latest: Latest): Promise<OutputName[]> {
    if (!input.isStream) return [...input.outputs!, ...await this.#moved.take(input, latest)];
    // A pipe that was cut off and is sent again starts with the same pages.
    const older = [];
    for (const output of input.outputs!) {
      if (!output.isWhole && await startsWithLinesOf(latest.path, this.#pathOf(output))) {
        older.push(output);
      }
    }
    return older;
  }

  /** An incomplete output never replaces a whole one. */
  #removeReplaced(older: OutputName[], name: OutputName): void {
    const kept = formatName(name);
    for (const output of older) {
      const other = formatName(output);
      if (other !== kept && (name.isWhole || !output.isWhole)) this.#remove(other);
    }
  }

  async #keepsOlder(input: Named, older: OutputName[], outcome: Outcome): Promise<boolean> {
    const doubt = findDoubt(outcome);
    const atStake = outcome.isWhole
      ? older.find(({ isWhole }) => isWhole) ?? older[0]
      : older.find(({ isWhole }) => !isWhole);
    if (doubt === undefined || atStake === undefined) return false;
    const path = this.#pathOf(atStake);
    if (!await hasMoreLines(path, mostPagesToReplace(doubt, outcome.pages))) return false;
    this.#open.get(input)!.draft.discard();
    this.#open.delete(input);
    const message = `${quote(input.name)} now ${doubt.reason}, so its earlier output is kept. ` +
      `To replace that, remove ${quote(path)}`;
    // People empty a file that is done, to free its disk.
    const isEmptied = !input.isUrl && (outcome.pages === 0 || outcome.kind === "blank page");
    if (!isEmptied) throw new Error(message);
    await warn(toWarning(message));
    return true;
  }

  /** Writes the draft again, without the pages that a wrong checksum has refuted. */
  async #dropRefuted(input: FolderInput, outcome: Outcome): Promise<void> {
    const suspect = this.#open.get(input)?.draft;
    if (suspect === undefined) return;
    // The new draft needs another name.
    this.#runs.push(newRun());
    this.#open.delete(input);
    const kept = new ByteList();
    let page = 0;
    for await (const lines of linesOf(suspect.path).batches()) {
      for (const line of lines) {
        if (!outcome.refuted.some(([from, to]) => from <= page && page < to)) {
          kept.add(line);
          kept.addText("\n");
        }
        page++;
      }
      if (kept.size === 0) continue;
      this.write(input, this.#gzip ? gzipSync(kept.take()) : kept.take(), { findings: outcome });
    }
    suspect.discard();
    // Version 1 of the folder has kept those pages.
    for (const output of input.outputs!) {
      if (!output.isWhole && outcome.oldStamps?.includes(output.stamp) && !output.marks) {
        this.#remove(formatName(output));
      }
    }
  }

  #fileOf(input: Named, findings: Findings): OpenFile {
    if (!this.#open.has(input)) {
      const shown = this.#pathOf(this.#nameOf(input, findings, true));
      const draft = new Draft(join(this.#path, draftName(input, this.#runs.at(-1)!)), shown);
      this.#open.set(input, { draft, content: input.isStream ? createHash("sha256") : undefined });
    }
    return this.#open.get(input)!;
  }

  #nameOf(input: Named, { stamp = "", marks }: Findings, isWhole: boolean): OutputName {
    return { base: baseOf(input), id: idOf(input), stamp, marks, isWhole, gzip: this.#gzip };
  }

  #pathOf(name: OutputName): string {
    return join(this.#path, formatName(name));
  }

  #names(): string[] {
    return writingTo(this.#path, () => readdirSync(this.#path));
  }

  #remove(name: string): void {
    writingTo(this.#path, () => rmSync(join(this.#path, name), { force: true }));
  }
}

function newRun(): string {
  return crypto.randomUUID().slice(0, 8);
}

/** Version 1 of the folder has hashed a URL with its secrets. */
function idsOf(input: FolderInput): string[] {
  const { isUrl, aliases = [] } = input;
  const paths = [input.path, ...aliases];
  const ids = [idOf(input), ...paths.map((path) => idOf({ path, isUrl }))];
  return isUrl ? [...ids, ...paths.map((href) => hash(href, 16))] : ids;
}
