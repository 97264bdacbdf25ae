/** Checks the files of the installed package: their number, the source maps and the manual's links. */

import { deepStrictEqual, ok } from "node:assert";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ROOT } from "../setup/install.mjs";

/** The library, seven areas, and the command. */
const MAX_SCRIPTS = 9;
/** The manual names some benchmarks and tests, which only a clone has. */
const ONLY_IN_CLONE = /^(?:bench|tests)\b/;

/** `home` is the package's folder in `node_modules`. */
export function checkContents(home: string): void {
  const files = readdirSync(home, { recursive: true, encoding: "utf8" });
  const ending = (end: string): string[] =>
    files.filter((path) => path.endsWith(end)).map((path) => join(home, path));

  const scripts = ending(".js").filter((path) => path.startsWith(join(home, "dist")));
  ok(scripts.length <= MAX_SCRIPTS, `The package has too many scripts:\n${scripts.join("\n")}`);
  for (const script of scripts) checkSourceMap(script, home);
  deepStrictEqual(ending(".md").flatMap((page) => brokenLinks(page, home)), []);
  console.log(`package: it has ${scripts.length} scripts, their source maps, and the manual`);
}

function checkSourceMap(script: string, home: string): void {
  const code = readFileSync(script, "utf8");
  // The entry of an area has no code of its own.
  if (/^export \{.*\} from ".*";\n$/.test(code)) return;
  const name = code.match(/^\/\/# sourceMappingURL=(.*)/m)?.[1];
  ok(name !== undefined, `${script} has no source map`);
  const { sources, sourcesContent }: Record<string, string[]> = JSON.parse(
    readFileSync(join(dirname(script), name), "utf8"),
  );
  for (const [index, source] of sources.entries()) {
    const original = join(ROOT, relative(home, dirname(script)), source);
    ok(
      source.endsWith(".ts") && sourcesContent[index] === readFileSync(original, "utf8"),
      `The map of ${script} does not hold the source of ${source}`,
    );
  }
}

function brokenLinks(page: string, home: string): string[] {
  const prose = readFileSync(page, "utf8").replace(/^```[^]*?^```|`.*?`/gm, "");
  const isReadme = page === join(home, "README.md");
  return Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, link]) => link)
    .map((link) => relative(home, join(dirname(page), link)))
    .filter((path) => !existsSync(join(home, path)) && (isReadme || !ONLY_IN_CLONE.test(path)))
    .map((path) => `${relative(home, page)} links to ${path}`);
}
