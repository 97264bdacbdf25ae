/** Picks a seeded sample of the mutants that Stryker finds in some files. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, NPM_INSTALL, ROOT } from "../setup/install.mjs";

export interface Mutant {
  /** It stays the same when comments or other code change. */
  id: string;
  path: string;
  line: number;
  original: string;
  replacement: string;
  /** The whole file, with the replacement. */
  mutated(): string;
}

interface StrykerMutant {
  replacement: string;
  location: Record<"start" | "end", { line: number; column: number }>;
}

const HOME = join(ROOT, "tools/mutation");
const SILENT = {
  debug(): void {},
  info(): void {},
  isDebugEnabled: (): boolean => false,
};

async function strykerMutants(name: string, content: string): Promise<StrykerMutant[]> {
  install(HOME, [...NPM_INSTALL, "--ignore-scripts"]);
  const entry = createRequire(join(HOME, "package.json")).resolve("@stryker-mutator/instrumenter");
  const { Instrumenter } = await import(pathToFileURL(entry).href);
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const files = [{ name, content, mutate: true }];
  return (await new Instrumenter(SILENT).instrument(files, options)).mutants;
}

const hashOf = (text: string): string =>
  createHash("sha256").update(text).digest("hex").slice(0, 10);
const bare = (code: string): string =>
  code.replace(/\/\*[^]*?\*\/|\/\/ .*/g, "").replace(/\s+/g, " ");

async function mutantsOf(root: string, path: string): Promise<Mutant[]> {
  const source = readFileSync(join(root, path), "utf8");
  const seen = new Map<string, number>();
  const lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  return (await strykerMutants(path, source)).map(({ location: { start, end }, replacement }) => {
    const from = lineStarts[start.line] + start.column;
    const to = lineStarts[end.line] + end.column;
    const original = bare(source.slice(from, to));
    const key = `${path} ${original} ${bare(replacement)}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    // Stryker replaces a node of the tree. As text, an operator of another precedence needs brackets.
    const code = /&&|\|\||\?\?/.test(replacement) &&
        !/^(case|default)\b|;$/.test(replacement)
      ? `(${replacement})`
      : replacement;
    return {
      id: hashOf(`${key} ${seen.get(key)}`),
      path,
      line: start.line + 1,
      original,
      replacement: bare(replacement),
      mutated: () => source.slice(0, from) + code + source.slice(to),
    };
  });
}

/** The mutants with the least hashes, so that a change of the source changes little of the sample. */
export async function sampleMutants(
  root: string,
  paths: string[],
  seed: string,
  size: number,
): Promise<Mutant[]> {
  const all: [string, Mutant][] = [];
  for (const path of paths) {
    for (const mutant of await mutantsOf(root, path)) {
      all.push([hashOf(seed + mutant.id), mutant]);
    }
  }
  return all.sort(([a], [b]) => a < b ? -1 : 1).slice(0, size).map(([, mutant]) => mutant);
}
