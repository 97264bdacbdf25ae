/** A runtime turns the bytes of a name that is not UTF-8 into U+FFFD. A file would then get another name. */

import { statSync } from "node:fs";
import { isAbsolute } from "node:path";
import process from "node:process";
import { isSameFile } from "../../internal/file_id.ts";
import { quote } from "../../internal/printable.ts";

const REPLACEMENT = "\ufffd";

export function refuseLostNames(paths: string[], out: string | undefined): void {
  if (out?.includes(REPLACEMENT)) {
    throw new Error(`Cannot write ${quote(out)}: its name is not UTF-8. Use another name`);
  }
  const isRelative = (path: string): boolean => !isAbsolute(path) && !/^(?:-$|\w+:\/\/)/.test(path);
  if ([...paths, out ?? "-"].some(isRelative) && !knowsWorkingFolder()) {
    throw new Error("Cannot use the working folder: its name is not UTF-8. Rename it first");
  }
}

function knowsWorkingFolder(): boolean {
  const folder = process.cwd();
  if (!folder.includes(REPLACEMENT)) return true;
  const named = statSync(folder, { bigint: true, throwIfNoEntry: false });
  return named !== undefined && isSameFile(named, statSync(".", { bigint: true }));
}
