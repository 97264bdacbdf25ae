// @ts-check
// Plain JavaScript, because Node 20 runs it before anything is installed.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string} folder
 * @returns {{ version?: string } & Partial<Record<"dependencies" | "devDependencies", Record<string, string>>>}
 */
function manifestOf(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    return {};
  }
}

/**
 * Installs the pinned dependencies of the package in `folder`, unless they are there.
 * @param {string} folder
 * @param {string[]} command
 * @param {Record<string, string>} [indirect] Pins of packages that the dependencies bring.
 * @returns {void}
 */
export function install(folder, [program, ...args], indirect) {
  const { dependencies, devDependencies } = manifestOf(folder);
  const pinned = Object.entries({ ...dependencies, ...devDependencies, ...indirect })
    .filter(([, pin]) => !pin.startsWith("file:"));
  const isThere = (/** @type {[string, string]} */ [name, pin]) =>
    // An alias is pinned as "npm:name@version".
    manifestOf(join(folder, "node_modules", name)).version === pin.split("@").at(-1);
  if (pinned.every(isThere)) return;
  console.error(`Installing ${pinned.length} packages, once...`);
  // All goes to stderr, because stdout may be a program's JSON.
  const shell = process.platform === "win32" && program === "npm";
  const { status, error } = spawnSync(program, args, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
    shell,
  });
  if (status === 0) return;
  console.error(`"${program} ${args.join(" ")}" failed${error ? `: ${error.message}` : ""}`);
  process.exit(1);
}

export const NPM_INSTALL = ["npm", "ci", "--include=dev", "--include=optional", "--loglevel=error"];

/**
 * deno.json turns node_modules off, or Deno could not check or publish a bare clone. With this flag, a
 * tool uses the packages that are installed there, and downloads none.
 */
export const USE_NODE_MODULES = "--node-modules-dir=manual";

/**
 * Runs Deno and exits as it does: under Deno that very one, and under Node the pinned one from npm.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {never}
 */
export function runDeno([command, ...rest], cwd) {
  const underDeno = "Deno" in globalThis;
  const denoInstall = [process.execPath, "eval", "--quiet", "--node-modules-dir=auto", "0"];
  const { dependencies: pinnedDeno } = manifestOf(join(ROOT, "tools/pinned_deno"));
  if (underDeno) install(ROOT, denoInstall);
  else install(ROOT, [...NPM_INSTALL, "--ignore-scripts"], pinnedDeno);
  const launcher = underDeno ? [] : [join(ROOT, "node_modules/deno/bin.cjs")];
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
  const args = [...launcher, command, USE_NODE_MODULES, ...rest];
  process.exit(spawnSync(process.execPath, args, { cwd, env, stdio: "inherit" }).status ?? 1);
}
