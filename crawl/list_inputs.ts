import { checkFlag, checkOptions, wrongType } from "../internal/checks.ts";
import { isStrings } from "./fields/_entry.ts";
import type { Listing, ListOptions } from "./input.ts";
import { Lister } from "./inputs/_lister.ts";

/**
 * Finds the inputs that some paths and URLs stand for, as the command does. A folder is read with its subfolders,
 * sorted by path. An input is listed once, however it is spelt. It opens no URL, and needs a runtime with files.
 *
 * @example
 * ```js
 * import { listInputs } from "@bitloom/bitloom/crawl";
 *
 * const { inputs, problems } = listInputs(["crawl.warc.gz", "./crawl.warc.gz", "missing.warc"]);
 * console.log(inputs.length, problems[0].code); // => 1 ENOENT
 * ```
 */
export function listInputs(paths: readonly string[], options: ListOptions = {}): Listing {
  if (!isStrings(paths)) throw wrongType(paths, "the paths", "an array of strings");
  checkOptions(options);
  checkFlag(options.skipPrivate ?? false, "skipPrivate");
  return new Lister(paths, options).list();
}
