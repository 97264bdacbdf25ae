// @ts-check
// Plain JavaScript, because Node 20 runs it before anything is installed.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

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
 * @returns {void}
 */
export function install(folder, [program, ...args]) {
  const { dependencies, devDependencies } = manifestOf(folder);
  const pinned = Object.entries({ ...dependencies, ...devDependencies })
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
 * Runs Deno and exits as it does: under Deno that very one, and under Node the pinned one from npm.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {never}
 */
export function runDeno(args, cwd) {
  const underDeno = "Deno" in globalThis;
  const denoInstall = [process.execPath, "eval", "--quiet", "--node-modules-dir=auto", "0"];
  install(ROOT, underDeno ? denoInstall : [...NPM_INSTALL, "--ignore-scripts"]);
  const launcher = underDeno ? [] : [join(ROOT, "node_modules/deno/bin.cjs")];
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
  process.exit(
    spawnSync(process.execPath, [...launcher, ...args], { cwd, env, stdio: "inherit" }).status ?? 1,
  );
}
