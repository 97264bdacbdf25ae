/** The other runtimes and the bundler, which live in a package of their own because they are large. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join, resolve } from "node:path";
import process from "node:process";
import { text } from "node:stream/consumers";
import { install, NPM_INSTALL, ROOT, USE_NODE_MODULES } from "../setup/install.mjs";

const RUNTIMES = join(ROOT, "tests/portable/runtimes");
const OLDEST_RUNTIMES = join(ROOT, "tests/portable/oldest_runtimes");
const IMPORT_MAP = join(ROOT, "tests/portable/import_map.json");
export const DENO_RUN: string[] = [process.execPath, "run", "-A", USE_NODE_MODULES];
export const DENO_TEST: string[] = [
  process.execPath,
  "test",
  "-A",
  "--no-check",
  USE_NODE_MODULES,
  "--import-map",
  IMPORT_MAP,
];
export const BUILD: string[] = ["node", "tools/package/build.mjs"];
export const WITHOUT_WASM: string[] = ["--preload", "tests/portable/without_wasm.ts"];

/** What a command printed, and whether it succeeded. */
export interface Outcome {
  ok: boolean;
  output: string;
}

export function execute([program, ...args]: string[], cwd: string = ROOT): Outcome {
  const env = { ...process.env, NO_COLOR: "1" };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { ok: status === 0, output: error ? String(error) : stdout + stderr };
}

/** Like `execute`, but other work goes on meanwhile. */
export async function start(
  [program, ...args]: string[],
  variables: Record<string, string> = {},
): Promise<Outcome> {
  const env = { ...process.env, NO_COLOR: "1", ...variables };
  const child = spawn(program, args, { cwd: ROOT, env, stdio: ["ignore", "pipe", "pipe"] });
  const [[status], stdout, stderr] = await Promise.all([
    once(child, "close"),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { ok: status === 0, output: stdout + stderr };
}

/** What a command printed. If it fails, that is an error. */
export function outputOf(command: string[], cwd?: string): string {
  const { ok, output } = execute(command, cwd);
  if (!ok) throw new Error(`${command.join(" ")} failed:\n${output}`);
  return output;
}

/** The path of a program of the runtimes' package, which is installed if need be. */
export function tool(name: string): string {
  install(RUNTIMES, [...NPM_INSTALL, "--ignore-scripts=false"]);
  return join(RUNTIMES, "node_modules/.bin", name);
}

/** The path of a runtime. Both Node packages call their program `node`, so `tool` cannot tell them apart. */
export function runtimeProgram(name: "node" | "node-20" | "bun"): string {
  return name === "bun" ? tool(name) : join(tool("node"), "../..", name, "bin/node");
}

/** The oldest version that the README names. The versions are pinned, and need no lock file. */
export function oldestProgram(name: "deno" | "bun"): string {
  const flags = [
    "--include=dev",
    "--include=optional",
    "--ignore-scripts=false",
    "--loglevel=error",
  ];
  install(OLDEST_RUNTIMES, ["npm", "install", "--no-package-lock", ...flags]);
  return join(OLDEST_RUNTIMES, "node_modules/.bin", name);
}

/** Installs pinned packages that npm would skip on an older Node. */
export function installWithNewestNode(folder: string): void {
  const npm = [runtimeProgram("node"), findProgram("npm")!];
  install(folder, [...npm, "install", "--no-package-lock", "--include=dev", "--loglevel=error"]);
}

/** Installs the packages of `examples/cluster`. It links to the bitloom that `BUILD` makes. */
export function installCluster(): void {
  install(join(ROOT, "examples/cluster"), [...NPM_INSTALL, "--ignore-scripts"]);
}

/** The paths of the working tree as it stands, with uncommitted work and without ignored files. */
export function checkoutFiles(): string[] {
  const files = outputOf(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  return files.split("\0").filter((file) => file && existsSync(join(ROOT, file)));
}

export function copyCheckout(folder: string): void {
  for (const file of checkoutFiles()) cpSync(join(ROOT, file), join(folder, file));
}

/** A program on the `PATH`. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Writes a file under the ignored `.cache/`, and gives its path. */
export function writeCached(name: string, content: string | Uint8Array): string {
  const path = join(ROOT, ".cache", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Bundles the module `entry` into one file under `.cache/`, and gives its path. */
export function bundle(entry: string, name: string, ...flags: string[]): string {
  const { imports } = JSON.parse(readFileSync(IMPORT_MAP, "utf8")) as {
    imports: Record<string, string>;
  };
  const aliases = Object.entries(imports).map(([from, to]) =>
    `--alias:${from}=${resolve(dirname(IMPORT_MAP), to)}`
  );
  const path = join(ROOT, ".cache", name);
  outputOf([
    tool("esbuild"),
    entry,
    "--bundle",
    "--format=esm",
    "--target=es2022",
    `--outfile=${path}`,
    ...aliases,
    ...flags,
  ]);
  return path;
}

/** The command that calls a bundle's `test` handler. `workers` are more bundles, bound in `env` by name. */
export function workerdCommand(
  main: string,
  date: string,
  flags: string[],
  workers: Record<string, string>,
): string[] {
  const service = (name: string, path: string, more: string): string =>
    `(name = "${name}", worker = (compatibilityDate = "${date}", ${more}
      compatibilityFlags = ${JSON.stringify(flags)},
      modules = [(name = "main.js", esModule = embed "${path.slice(dirname(main).length + 1)}")]))`;
  const bindings = Object.keys(workers).map((name) => `(name = "${name}", service = "${name}")`);
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      ${service("main", main, `bindings = [${bindings}],`)},
      ${Object.entries(workers).map(([name, path]) => service(name, path, ""))},
      (name = "internet", network = (allow = [])),
    ]);`;
  const path = `${main}.capnp`;
  writeFileSync(path, config);
  return [tool("workerd"), "test", path, "main"];
}

export function findChromium(): string | undefined {
  return process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
}

export function playwright(): string {
  return createRequire(join(RUNTIMES, "package.json")).resolve("playwright-core");
}

/** The command that imports a bundle into headless Chromium, and prints what its `run` export returns. */
export function chromiumCommand(main: string, chromium: string): string[] {
  return [
    runtimeProgram("node"),
    join(ROOT, "tests/portable/chromium.mjs"),
    playwright(),
    chromium,
    main,
  ];
}
