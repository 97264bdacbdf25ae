import * as fs from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { readError } from "../../io/source/_errors.ts";
import { type FileVersion, versionOf } from "../../io/source/_file_version.ts";
import { publicUrl } from "../../io/source/_public_url.ts";
import { reasonOf } from "../output/_errors.ts";
import { fileIdOf, isSameFile } from "../output/_file_id.ts";
import { lastingPartOf, NAMED_AS_INPUT, parseDraftName, parseName } from "../output/_out_names.ts";
import { counted, quote } from "../output/_text.ts";
import { findReplacedOutputs, type Spelling, toDistinctInputs } from "./_distinct_inputs.ts";
import type { Input } from "./_input.ts";
import { isPrivateName, isPrivatePath } from "./_private_files.ts";
import { isWithin, settleRoots } from "./_roots.ts";
import { RANGE_SIZE } from "./_task.ts";

export interface Listing {
  inputs: Input[];
  /** A message for each path that cannot be read. */
  problems: string[];
  warnings: string[];
  privateFiles: number;
}

/** What the output of a run has to say about its inputs. */
export interface ListingRules {
  /** Whether a file is a part of the output. */
  holds?(file: string): boolean;
  /** The output is made to be published, so hidden files and backups stay out of it. */
  readonly isPublic?: boolean;
}

/** A file that was found in a folder. */
interface Entry {
  readonly path: string;
  readonly isLink: boolean;
}

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;
const NAME_IT = "To read it, name it as an input";

/** Finds all inputs first, so that a wrong path is reported before the long work. */
export function listInputs(paths: string[], rules: ListingRules): Listing {
  return new Lister(paths, rules).list();
}

class Lister {
  readonly #paths: string[];
  /** The files and the folders that the command line names. */
  readonly #named = new Set<string>();
  readonly #folders: string[] = [];
  readonly #rules: ListingRules;
  readonly #standardOutput = fs.fstatSync(STANDARD_OUTPUT, { bigint: true });
  readonly #spellings: Spelling[] = [];
  readonly #problems: string[] = [];
  /** The names that were left out, by the reason. */
  readonly #skipped = new Map<string, string[]>();
  #privateFiles = 0;

  constructor(paths: string[], rules: ListingRules) {
    this.#paths = paths;
    this.#rules = rules;
  }

  list(): Listing {
    for (const path of this.#paths) this.#attempt(path, () => this.#add(path));
    const { inputs, aliases } = toDistinctInputs(this.#spellings);
    for (const name of aliases) this.#skip(name, "the same file is an input under another path");
    settleRoots(inputs, ({ path }) => this.#named.has(path));
    const replaced = findReplacedOutputs(inputs);
    for (const { name } of replaced) {
      this.#skip(name, "another output beside it has the pages of the same input. Read it alone");
    }
    const warnings = [...this.#skipped].map(([reason, [first, ...more]]) => {
      const rest = more.length > 0 ? `, and ${counted(more.length, "other")} like it` : "";
      return `skipped ${quote(first)}${rest}: ${reason}`;
    });
    const distinct = inputs.filter((input) => !replaced.has(input));
    const wanted = distinct.filter((input) => !this.#isPrivate(input));
    return {
      inputs: wanted,
      problems: this.#problems,
      warnings,
      privateFiles: this.#privateFiles + distinct.length - wanted.length,
    };
  }

  /** A glob or a list names private files too. One that is named alone, or beside its folder, is wanted. */
  #isPrivate({ path, root }: Input): boolean {
    if (!this.#rules.isPublic || root === undefined || this.#paths.length === 1) return false;
    return isPrivatePath(relative(root, path).split(sep)) &&
      !(this.#named.has(path) && this.#folders.some((folder) => isWithin(path, folder)));
  }

  #add(path: string): void {
    if (path === "-") this.#addStandardInput();
    else if (/^https?:\/\//i.test(path)) this.#addUrl(path);
    else if (/^file:\/\//i.test(path)) this.#addPath(fileURLToPath(path));
    else if (/^\w{2,}:\/\//.test(path)) throw new Error("only http and https URLs can be fetched");
    else this.#addPath(path);
  }

  #addStandardInput(): void {
    const status = fs.fstatSync(STANDARD_INPUT, { bigint: true });
    if (this.#isStandardOutput(status)) throw new Error("it is also the output");
    const identity = !status.isCharacterDevice() && fileIdOf(status) || "-";
    this.#spellings.push({ input: { path: "-", name: "-", isStream: true }, identity });
  }

  #addUrl(url: string): void {
    if (!URL.canParse(url)) throw new Error("it is no valid URL");
    const { href } = new URL(url);
    const input = { path: href, name: publicUrl(href), isUrl: true };
    this.#spellings.push({ input, identity: lastingPartOf(href) });
  }

  #addPath(path: string): void {
    const status = fs.statSync(path, { bigint: true });
    if (status.isDirectory()) return this.#addFolder(path);
    if (this.#isStandardOutput(status) || this.#rules.holds?.(path)) {
      // After `*.jsonl > all.jsonl` or `* --out .`, a second run finds its own output among the inputs.
      const isLeftByGlob = this.#paths.length > 1 &&
        (!this.#isStandardOutput(status) || status.size === 0n);
      if (!isLeftByGlob) throw new Error("it is also the output");
      return this.#skip(path, "it is also the output");
    }
    this.#named.add(path);
    const isLink = fs.lstatSync(path).isSymbolicLink();
    this.#addFile({ path, isLink }, status, { root: dirname(path) });
  }

  #addFolder(root: string): void {
    this.#folders.push(root);
    const before = this.#spellings.length + this.#problems.length;
    const entries = this.#findFiles(root)
      .filter(({ path }) => !this.#rules.holds?.(path) && !parseDraftName(basename(path)))
      .sort((a, b) => a.path < b.path ? -1 : 1);
    for (const entry of this.#withoutOutputs(entries)) {
      const { path } = entry;
      const isUnasked = !NAMED_AS_INPUT.test(basename(path));
      this.#attempt(path, () => {
        const throwIfNoEntry = !isUnasked || path.includes("\ufffd");
        const status = fs.statSync(path, { bigint: true, throwIfNoEntry });
        if (status?.isDirectory()) this.#skip(path, `it is a link to a folder. ${NAME_IT}`);
        // After `> FILE`, the folder may hold the output of this very run.
        if (!status?.isFile() || this.#isStandardOutput(status)) return;
        this.#addFile(entry, status, { root, isUnasked });
      });
    }
    if (this.#spellings.length + this.#problems.length === before) {
      throw new Error("the folder has no files");
    }
  }

  #addFile({ path, isLink }: Entry, status: fs.BigIntStats, facts: Partial<Input>): void {
    const input: Input = { path, name: path, ...facts };
    if (status.isFile()) input.size = Number(status.size);
    else input.isStream = true;
    if (isLink && status.isFile()) input.target = fs.realpathSync(path);
    if (status.size > RANGE_SIZE) {
      input.version = readVersion(path);
      input.size = input.version.size;
    }
    this.#spellings.push({ input, identity: fileIdOf(status) ?? fs.realpathSync(path), isLink });
  }

  /** Beside other inputs, the files of an earlier `--out` would double their pages. */
  #withoutOutputs(entries: Entry[]): Entry[] {
    const isOutput = ({ path }: Entry): boolean => parseName(basename(path)) !== undefined;
    const others = entries.filter((entry) => !isOutput(entry));
    if (!others.some(({ path }) => NAMED_AS_INPUT.test(basename(path)))) return entries;
    for (const { path } of entries.filter(isOutput)) {
      this.#skip(path, `it is an output of extract --out. ${NAME_IT}`);
    }
    return others;
  }

  /** Links to folders are not followed, since they can form a loop. */
  #findFiles(folder: string, isPrivate: boolean = false): Entry[] {
    let entries: fs.Dirent[] = [];
    const read = (): unknown => entries = fs.readdirSync(folder, { withFileTypes: true });
    // A private folder is read only to count its files.
    this.#attempt(folder, read, isPrivate ? [] : this.#problems);
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      const isFolder = entry.isDirectory();
      const staysOut = isPrivate ||
        (this.#rules.isPublic === true && isPrivateName(entry.name, isFolder));
      if (isFolder) return this.#findFiles(path, staysOut);
      if (!staysOut) return { path, isLink: entry.isSymbolicLink() };
      if (!this.#rules.holds?.(path)) this.#privateFiles++;
      return [];
    });
  }

  #isStandardOutput(status: fs.BigIntStats): boolean {
    return status.isFile() && isSameFile(status, this.#standardOutput);
  }

  #skip(name: string, reason: string): void {
    if (this.#skipped.has(reason)) this.#skipped.get(reason)!.push(name);
    else this.#skipped.set(reason, [name]);
  }

  #attempt(path: string, list: () => void, problems: string[] = this.#problems): void {
    try {
      list();
    } catch (error) {
      // The runtime has replaced the bytes of such a name, and so cannot find it again.
      const isMisnamed = path.includes("\ufffd") && !fs.existsSync(path);
      const reason = isMisnamed ? "its name is not UTF-8. Rename it first" : reasonOf(error);
      problems.push(readError(quoteInput(path), reason).message);
    }
  }
}

function readVersion(path: string): FileVersion {
  const descriptor = fs.openSync(path, "r");
  try {
    return versionOf(fs, descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** For a message about what the user has typed. That may be a URL with a slip in it, and with secrets. */
export function quoteInput(text: string): string {
  const withoutUser = text.replace(/^(\w+:\/?(?!\/))?[^/:@\s]+:[^/@]*@/, "$1");
  return quote(publicUrl(withoutUser));
}
