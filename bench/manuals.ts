/** Two manuals of Debian as static sites, and Pagefind, for the benchmarks of site search. */

import { cpSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { unpackedPackages } from "../tools/sources/debian.ts";
import { installWithNewestNode } from "../tools/testing/runtimes.ts";

export const MANUALS = {
  postgresql: ["postgresql-doc-15", "usr/share/doc/postgresql-doc-15/html"],
  python: ["python3.11-doc", "usr/share/doc/python3.11/html"],
};

/** The labelled queries come from these pages. */
const INDEX_PAGE = /\/(?:bookindex|genindex[^/]*|py-modindex|search)\.html$/;
const PAGEFIND_FOLDER = resolve("bench/pagefind");

/** Copies a manual's pages to a folder under `.cache/`, and gives its path. */
export function copyManual(name: keyof typeof MANUALS, place: string = name): string {
  const [debianName, path] = MANUALS[name];
  const folder = resolve(".cache/bench/sites", place);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(unpackedPackages(debianName), path), folder, {
    recursive: true,
    filter: (file) => !INDEX_PAGE.test(file) && !/\/_(?:static|sources)$/.test(file),
  });
  return folder;
}

/** The command that indexes a site into its folder `pagefind`. It starts the native program itself. */
export function pagefindCommand(site: string): string[] {
  installWithNewestNode(PAGEFIND_FOLDER);
  const home = join(PAGEFIND_FOLDER, `node_modules/@pagefind/linux-${process.arch}`);
  return [join(home, "bin/pagefind_extended"), "--site", site];
}
