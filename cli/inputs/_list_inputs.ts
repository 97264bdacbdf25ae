import { type Dirent, existsSync, fstatSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readError } from "../../io/source/_errors.ts";
import { reasonOf } from "../output/_errors.ts";
import { idIn, type Named, NAMED_AS_INPUT } from "../output/_out_names.ts";
import { isSameFile } from "../output/_same_file.ts";
import { counted, quote } from "../output/_text.ts";

/** A file, a URL or standard input. It is plain data. */
export interface Input extends Named {
  /** The stored bytes. It is known only for a regular file. */
  size?: number;
  /**
   * A file in a folder whose name does not show its kind. It is skipped if its content is of another kind.
   */
  isUnasked?: boolean;
  /** With `--out`, the files that earlier runs made of it. */
  outputs?: string[];
}

export interface Listing {
  inputs: Input[];
  /** A message for each path that cannot be read. */
  problems: string[];
  warnings: string[];
}

/** Finds all inputs first, so that a wrong path is reported before the long work. */
export function listInputs(paths: string[], isOutput: (file: string) => boolean): Listing {
  const inputs: Input[] = [], problems: string[] = [], warnings: string[] = [];
  const linksToFolders: string[] = [], standardOutput = fstatSync(1);
  function attempt(path: string, list: () => void): void {
    try {
      list();
    } catch (error) {
      // The runtime has replaced the bytes of such a name, and so cannot find it again.
      const isMisnamed = path.includes("\ufffd") && !existsSync(path);
      const reason = isMisnamed ? "its name is not UTF-8. Rename it first" : reasonOf(error);
      problems.push(readError(quote(withoutPassword(path)), reason).message);
    }
  }

  function addPath(path: string): void {
    const status = statSync(path);
    if (status.isFile()) inputs.push({ path, name: path, size: status.size });
    else if (status.isDirectory()) addFolder(path);
    else inputs.push({ path, name: path, isStream: true });
  }

  function addFolder(folder: string): void {
    const before = inputs.length + problems.length;
    for (const path of withoutOutputs(findFiles(folder).filter((path) => !isOutput(path)).sort())) {
      const isUnasked = !NAMED_AS_INPUT.test(basename(path));
      attempt(path, () => {
        const status = statSync(path, { throwIfNoEntry: !isUnasked || path.includes("\ufffd") });
        if (status?.isDirectory()) linksToFolders.push(path);
        // After `> FILE`, the folder may hold the output of this very run.
        if (!status?.isFile() || isSameFile(status, standardOutput)) return;
        inputs.push({ path, name: path, size: status.size, isUnasked });
      });
    }
    if (inputs.length + problems.length === before) throw new Error("the folder has no files");
  }

  /** Beside other inputs, the files of an earlier `--out` would double their pages. */
  function withoutOutputs(files: string[]): string[] {
    const outputs = files.filter((path) => idIn(basename(path)) !== undefined);
    const others = files.filter((path) => idIn(basename(path)) === undefined);
    if (!others.some((path) => NAMED_AS_INPUT.test(basename(path)))) return files;
    warnOfSkipped(outputs, "it is an output of extract --out");
    return others;
  }

  function warnOfSkipped([first, ...more]: string[], reason: string): void {
    if (first === undefined) return;
    const rest = more.length > 0 ? `, and ${counted(more.length, "other")} like it` : "";
    warnings.push(`skipped ${quote(first)}${rest}: ${reason}. To read it, name it as an input`);
  }

  /** Links to folders are not followed, since they can form a loop. */
  function findFiles(folder: string): string[] {
    let entries: Dirent[] = [];
    attempt(folder, () => entries = readdirSync(folder, { withFileTypes: true }));
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? findFiles(path) : path;
    });
  }

  for (const path of paths) {
    attempt(path, () => {
      if (path === "-") inputs.push({ path, name: path, isStream: true });
      else if (/^https?:\/\//i.test(path)) inputs.push(toUrlInput(path));
      else if (/^file:\/\//i.test(path)) addPath(fileURLToPath(path));
      else if (/^\w{2,}:\/\//.test(path)) {
        throw new Error("only http and https URLs can be fetched");
      } else addPath(path);
    });
  }
  warnOfSkipped(linksToFolders, "it is a link to a folder");
  return { inputs, problems, warnings };
}

function toUrlInput(url: string): Input {
  if (!URL.canParse(url)) throw new Error("it is no valid URL");
  const { href } = new URL(url);
  return { path: href, name: withoutPassword(href), isUrl: true };
}

export function withoutPassword(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/]*@/, "$1");
}
