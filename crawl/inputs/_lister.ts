import { fileIdOf, isSameFile } from "../../internal/file_id.ts";
import { NAMED_AS_INPUT, parseDraftName, parseName } from "../../internal/file_names.ts";
import { lastingPartOf } from "../../internal/input_urls.ts";
import { type FolderEntry, node, type Status } from "../../internal/node_api.ts";
import { counted, quote, quoteInput } from "../../internal/printable.ts";
import { publicUrl } from "../../internal/public_url.ts";
import { codeOf, readError } from "../../internal/read_errors.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import { type FileVersion, versionOf } from "../../io/source/_file_version.ts";
import type { ListedInput, Listing, ListOptions } from "../input.ts";
import { asProblem } from "../pages/_problems.ts";
import type { Problem } from "../problem.ts";
import { findReplacedOutputs, type Spelling, toDistinctInputs } from "./_distinct_inputs.ts";
import { isPrivateName, isPrivatePath } from "./_private_files.ts";
import { isWithin, settleRoots } from "./_roots.ts";

/** A file that was found in a folder. */
interface Entry {
  readonly path: string;
  readonly isLink: boolean;
  readonly isPrivate?: boolean;
}

const STANDARD_INPUT = 0;
/** A smaller file is not worth splitting, and so needs no version. */
const LARGE_FILE = 8e6;
const NAME_IT = "To read it, name it as an input";

export const HTTP_URL = /^https?:\/\//i;

/** A URL needs no files, so any runtime can list it. */
export function listUrl(url: string): ListedInput {
  if (!URL.canParse(url)) {
    throw readError(quoteInput(url), "it is no valid URL", { code: "unsupported" });
  }
  const { href } = new URL(url);
  return { path: href, name: publicUrl(href), isUrl: true };
}

/** Finds all inputs first, so that a wrong path is reported before the long work. */
export class Lister {
  readonly #fs = node("fs");
  readonly #path = node("path");
  readonly #paths: readonly string[];
  /** The files and the folders that were named. */
  readonly #named = new Set<string>();
  readonly #folders: string[] = [];
  readonly #options: ListOptions;
  readonly #openOutput: Status | undefined;
  readonly #spellings: Spelling[] = [];
  readonly #problems: Problem[] = [];
  /** The names that were left out, by the reason. */
  readonly #skipped = new Map<string, string[]>();
  #privateFiles = 0;

  constructor(paths: readonly string[], options: ListOptions) {
    const { outputDescriptor } = options;
    this.#paths = paths;
    this.#options = options;
    if (outputDescriptor !== undefined) {
      this.#openOutput = this.#fs.fstatSync(outputDescriptor, { bigint: true });
    }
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
    const distinct = inputs.filter((input) => !replaced.has(input));
    for (const input of distinct) if (this.#isNamedByAccident(input)) input.isPrivate = true;
    const wanted = distinct.filter(({ isPrivate }) => !isPrivate || !this.#options.skipPrivate);
    return {
      inputs: wanted,
      problems: [...Array.from(this.#skipped, describeSkipped), ...this.#problems],
      privateFiles: this.#privateFiles + distinct.length - wanted.length,
    };
  }

  /** A glob or a list names private files too. One that is named alone, or beside its folder, is wanted. */
  #isNamedByAccident({ path, root }: ListedInput): boolean {
    if (root === undefined || this.#paths.length === 1) return false;
    return isPrivatePath(this.#path.relative(root, path).split(this.#path.sep)) &&
      !(this.#named.has(path) && this.#folders.some((folder) => isWithin(path, folder)));
  }

  #add(path: string): void {
    if (path === "-") this.#addStandardInput();
    else if (HTTP_URL.test(path)) this.#addUrl(path);
    else if (/^file:\/\//i.test(path)) this.#addPath(node("url").fileURLToPath(path));
    else if (/^\w{2,}:\/\//.test(path)) throw new Error("only http and https URLs can be fetched");
    else this.#addPath(path);
  }

  #addStandardInput(): void {
    const status = this.#fs.fstatSync(STANDARD_INPUT, { bigint: true });
    if (this.#isOpenOutput(status)) throw new Error("it is also the output");
    const identity = !status.isCharacterDevice() && fileIdOf(status) || "-";
    this.#spellings.push({ input: { path: "-", name: "-", isStream: true }, identity });
  }

  #addUrl(url: string): void {
    const input = listUrl(url);
    this.#spellings.push({ input, identity: lastingPartOf(input.path) });
  }

  #addPath(path: string): void {
    const status = this.#fs.statSync(path, { bigint: true });
    if (status.isDirectory()) return this.#addFolder(path);
    if (this.#isOpenOutput(status) || this.#options.isOutput?.(path)) {
      // After `*.jsonl > all.jsonl` or `* --out .`, a second run finds its own output among the inputs.
      const isLeftByGlob = this.#paths.length > 1 &&
        (!this.#isOpenOutput(status) || status.size === 0n);
      if (!isLeftByGlob) throw new Error("it is also the output");
      return this.#skip(path, "it is also the output");
    }
    this.#named.add(path);
    const isLink = this.#fs.lstatSync(path).isSymbolicLink();
    this.#addFile({ path, isLink }, status, { root: this.#path.dirname(path) });
  }

  #addFolder(root: string): void {
    const { basename } = this.#path;
    this.#folders.push(root);
    const before = this.#spellings.length + this.#problems.length;
    const entries = this.#findFiles(root)
      .filter(({ path }) => !this.#options.isOutput?.(path) && !parseDraftName(basename(path)))
      .sort((a, b) => a.path < b.path ? -1 : 1);
    for (const entry of this.#withoutOutputs(entries)) {
      const { path, isPrivate } = entry;
      const isUnasked = !NAMED_AS_INPUT.test(basename(path));
      this.#attempt(path, () => {
        const throwIfNoEntry = !isUnasked || path.includes("\ufffd");
        const status = this.#fs.statSync(path, { bigint: true, throwIfNoEntry });
        if (status?.isDirectory()) this.#skip(path, `it is a link to a folder. ${NAME_IT}`);
        // After `> FILE`, the folder may hold the output of this very run.
        if (!status?.isFile() || this.#isOpenOutput(status)) return;
        this.#addFile(entry, status, { root, isUnasked, isPrivate });
      });
    }
    const isEmpty = this.#spellings.length + this.#problems.length === before;
    if (isEmpty && this.#options.skip === undefined) throw new Error("the folder has no files");
  }

  #addFile({ path, isLink }: Entry, status: Status, facts: Partial<ListedInput>): void {
    const input: ListedInput = { path, name: path, ...facts };
    if (status.isFile()) input.size = Number(status.size);
    else input.isStream = true;
    if (isLink && status.isFile()) input.target = this.#fs.realpathSync(path);
    if (status.size > LARGE_FILE) {
      const version = this.#readVersion(path);
      input.version = version;
      input.size = version.size;
    }
    const identity = fileIdOf(status) ?? this.#fs.realpathSync(path);
    this.#spellings.push({ input, identity, isLink });
  }

  #readVersion(path: string): FileVersion {
    const descriptor = this.#fs.openSync(path, "r");
    try {
      return versionOf(this.#fs, descriptor);
    } finally {
      this.#fs.closeSync(descriptor);
    }
  }

  /** Beside other inputs, the files of an earlier `--out` would double their pages. */
  #withoutOutputs(entries: Entry[]): Entry[] {
    const { basename } = this.#path;
    const isOutput = ({ path }: Entry): boolean => parseName(basename(path)) !== undefined;
    const others = entries.filter((entry) => !isOutput(entry));
    if (!others.some(({ path }) => NAMED_AS_INPUT.test(basename(path)))) return entries;
    for (const { path } of entries.filter(isOutput)) {
      this.#skip(path, `it is an output of extract --out. ${NAME_IT}`);
    }
    return others;
  }

  /** Links to folders are not followed, since they can form a loop. */
  #findFiles(folder: string, isInPrivate: boolean = false): Entry[] {
    const { skipPrivate, isOutput, skip } = this.#options;
    let entries: FolderEntry[] = [];
    const read = (): unknown => entries = this.#fs.readdirSync(folder, { withFileTypes: true });
    // A folder that is left out is read only to count its files.
    this.#attempt(folder, read, isInPrivate && skipPrivate ? [] : this.#problems);
    return entries.flatMap((entry) => {
      const path = this.#path.join(folder, entry.name);
      if (skip?.(path, entry.isDirectory())) return [];
      const isPrivate = isInPrivate || isPrivateName(entry.name, entry.isDirectory());
      if (entry.isDirectory()) return this.#findFiles(path, isPrivate);
      if (!isPrivate || !skipPrivate) return { path, isLink: entry.isSymbolicLink(), isPrivate };
      if (!isOutput?.(path)) this.#privateFiles++;
      return [];
    });
  }

  #isOpenOutput(status: Status): boolean {
    return this.#openOutput !== undefined && status.isFile() &&
      isSameFile(status, this.#openOutput);
  }

  #skip(name: string, reason: string): void {
    if (this.#skipped.has(reason)) this.#skipped.get(reason)!.push(name);
    else this.#skipped.set(reason, [name]);
  }

  #attempt(path: string, list: () => void, problems: Problem[] = this.#problems): void {
    try {
      list();
    } catch (error) {
      // The runtime has replaced the bytes of such a name, and so cannot find it again.
      const isMisnamed = path.includes("\ufffd") && !this.#fs.existsSync(path);
      const reason = isMisnamed ? "its name is not UTF-8. Rename it first" : reasonOf(error);
      const facts = codeOf(error) ? { cause: error } : { code: "unsupported" } as const;
      const named = readError(quoteInput(path), reason, facts);
      problems.push(asProblem(named, "unreadable input", publicUrl(path)));
    }
  }
}

function describeSkipped([reason, [first, ...more]]: [string, string[]]): Problem {
  const rest = more.length > 0 ? `, and ${counted(more.length, "other")} like it` : "";
  const problem = asProblem(
    new Error(`skipped ${quote(first)}${rest}: ${reason}`),
    "skipped file",
    first,
  );
  return Object.assign(problem, { code: "unsupported", reason });
}
