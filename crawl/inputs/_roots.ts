/** The address of an HTML file counts from its root. A glob such as `site/*` must not cut a site into pieces. */

import { NAMED_AS_PAGE } from "../../internal/file_names.ts";
import { node } from "../../internal/node_api.ts";
import type { ListedInput } from "../input.ts";

/** A common folder that is further up would show where the owner keeps the files. */
const MOST_LEVELS_UP = 3;

export function isWithin(path: string, folder: string): boolean {
  const { isAbsolute, relative, sep } = node("path");
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** A root within that of a named page gives way to it. All go further up if two pages would share an address. */
export function settleRoots(inputs: ListedInput[], isNamed: (input: ListedInput) => boolean): void {
  const { basename, relative, resolve } = node("path");
  const files = inputs.filter(({ root }) => root !== undefined);
  const pages = files.filter(({ path }) => NAMED_AS_PAGE.test(basename(path)));
  const roots = new Set(pages.filter(isNamed).map(({ root }) => resolve(root!)));
  for (const input of roots.size > 0 ? files : []) {
    input.root = foldersAround(input.root!).reverse().find((folder) => roots.has(folder)) ??
      input.root;
  }
  if (new Set(pages.map(({ root, path }) => relative(root!, path))).size === pages.length) return;
  const all = [...new Set(pages.map(({ root }) => root!))];
  const common = foldersAround(all[0]).slice(0, MOST_LEVELS_UP + 1)
    .find((folder) => all.every((root) => isWithin(root, folder)));
  for (const input of pages) input.root = common ?? input.root;
}

/** The folder itself comes first. */
function foldersAround(folder: string): string[] {
  const { dirname, resolve } = node("path");
  const folders = [resolve(folder)];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  return folders;
}
