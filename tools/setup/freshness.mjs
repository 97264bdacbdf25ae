// @ts-check
// A generated file names its sources, with their hash. So a stale one is found with no compiler.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

const AREAS = ["bits", "cli", "crawl", "html", "io", "random", "search"];
const SOURCES_LINE = /^\/\/ Sources: (.*), with the hash (\w+)\.$/m;

/**
 * The files at or under a path, in order.
 * @param {string} root
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(root, path) {
  if (statSync(join(root, path)).isFile()) return [path];
  return readdirSync(join(root, path)).sort().flatMap((name) => filesAt(root, join(path, name)));
}

/**
 * @param {string} root
 * @param {string[]} sources Files and folders.
 * @returns {string}
 */
export function sourcesLine(root, sources) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap((path) => filesAt(root, path))) {
    hash.update(readFileSync(join(root, file), "utf8").replaceAll("\r\n", "\n"));
  }
  return `// Sources: ${sources.join(" ")}, with the hash ${hash.digest("hex").slice(0, 16)}.`;
}

/**
 * The generated files whose sources have changed since.
 * @param {string} root
 * @returns {string[]}
 */
export function staleFiles(root) {
  return AREAS.flatMap((area) => filesAt(root, area)).filter((path) => {
    if (!path.split(sep).includes("generated")) return false;
    const [line, sources] = SOURCES_LINE.exec(readFileSync(join(root, path), "utf8")) ?? [];
    return line !== undefined && line !== sourcesLine(root, sources.split(" "));
  });
}

/**
 * @param {string} root
 * @returns {void}
 */
export function requireFresh(root) {
  const stale = staleFiles(root);
  if (stale.length > 0) throw new Error(`${stale.join(", ")}: out of date. Run "npm run generate"`);
}
