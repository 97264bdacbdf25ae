/** Tries the package as users get it: packed, installed outside the checkout, typed, and bundled. */

import { deepStrictEqual, ok } from "node:assert";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decode } from "@jridgewell/sourcemap-codec";
import { VERSION } from "../../cli/output/_version.ts";
import { checkCommand, checkWorkers } from "./check_command.ts";
import { checkContents } from "./check_contents.ts";
import { checkSite } from "./check_site.ts";
import { checkTypes, toDeclaration } from "../package/compile_typescript.mjs";
import { ROOT } from "../setup/install.mjs";
import { copyCheckout, outputOf, runtimeProgram, tool } from "../testing/runtimes.ts";

/** It uses every entry point, and has the types that must fit with no cast. */
const CONSUMER = join(ROOT, "tests/package/consumer.ts");

/** What a bundle exports, the most bytes that it may take, the areas that it may hold, and the paths that it may not. */
const BUNDLES: [names: string, maxBytes: number, areas: string, barred?: RegExp][] = [
  ["{ Xoshiro256Plus }", 9000, "random"],
  ["{ BitVector }", 13_000, "bits|booleans"],
  ["{ FileLines }", 30_000, "io"],
  ["{ SearchIndex }", 31_000, "search|io", /^search\/write/],
  ["{ extractLinks }", 87_000, "html", /^html\/(document|markdown|content)\//],
  ["{ parseHtml, toMarkdown }", 111_000, "html", /^html\/content\//],
  ["{ extractContent }", 198_000, "html"],
  ["{ readPages }", 66_000, "crawl|io|html", /^html\/(?!extract\/_robots)|^crawl\/language/],
  ["{ NearDuplicates }", 4000, "crawl|bits", /^crawl\/(?!duplicates|near_duplicates)/],
  ["{ detectLanguage }", 100_000, "crawl", /^crawl\/(?!language|detect_language)/],
  ["{ pagesToIndex }", 225_000, "crawl|html|search|io", /^crawl\/language/],
  ["*", 441_000, "bits|booleans|crawl|html|io|random|search|load_kernels"],
];

const COMPILERS = ["typescript-oldest", "typescript-newest"];

/** A plain call of a compiler, with no `lib` and no `types`. */
function tsc(compiler: string): string[] {
  const program = join(tool("tsc"), "../..", compiler, "bin/tsc");
  return [
    runtimeProgram("node"),
    program,
    "--strict",
    "--target",
    "es2022",
    "--module",
    "nodenext",
  ];
}

function checkManifests(): void {
  const [deno, npm] = ["deno.json", "package.json"].map((name) =>
    JSON.parse(readFileSync(join(ROOT, name), "utf8"))
  );
  const built = Object.entries<string>(deno.exports).map((
    [name, path],
  ) => [name, path.replace(/^\.(.*)\.ts$/, "./dist$1.js")]);
  deepStrictEqual(
    [npm.name, npm.version, npm.exports, VERSION],
    [deno.name, deno.version, Object.fromEntries(built), deno.version],
  );
  console.log("package: deno.json and package.json agree");
}

/** Bun runs the build of a package from git in such a folder. */
function checkBuildInNodeModules(folder: string): void {
  const home = join(folder, "node_modules/example");
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "mod.ts"), 'export { one } from "./one.ts";');
  writeFileSync(join(home, "one.ts"), "export const one: number = 1;");
  const program = checkTypes([join(home, "mod.ts")], []);
  ok(toDeclaration(program, join(home, "one.ts")).includes("one: number"));
  console.log("package: the build gives declarations inside node_modules too");
}

/** A repository of the working tree as it stands, so that uncommitted work is tried too. */
function commitCopy(folder: string): string {
  copyCheckout(folder);
  const git = [
    "git",
    "-c",
    "user.name=bitloom",
    "-c",
    "user.email=",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const step of [["init"], ["add", "."], ["commit", "-m", "copy"]]) {
    outputOf([...git, ...step], folder);
  }
  return `git+${pathToFileURL(folder)}`;
}

async function checkInstall(origin: string, specifier: string, folder: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  outputOf(["npm", "install", "--no-audit", specifier], folder);
  const installed = readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".");
  deepStrictEqual(installed, ["@bitloom"]);
  checkContents(join(folder, "node_modules/@bitloom/bitloom"));

  cpSync(CONSUMER, join(folder, "consumer.ts"));
  for (const compiler of COMPILERS) outputOf([...tsc(compiler), "consumer.ts"], folder);
  for (
    const runtime of [[runtimeProgram("node-20")], [runtimeProgram("node")], [
      runtimeProgram("bun"),
    ], [
      process.execPath,
      "run",
    ]]
  ) {
    deepStrictEqual(outputOf([...runtime, "consumer.js"], folder), "consumer ok\n");
  }
  console.log(`package: from ${origin}, it type-checks and runs on Node 20, Node, Bun and Deno`);
  await checkCommand(folder);
}

/** As from JSR: the source, under a `package.json` that has no `sideEffects`. */
function installSource(folder: string): void {
  const { name, exports, publish } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  const home = join(folder, "node_modules", name);
  for (const path of publish.include) {
    cpSync(join(ROOT, path), join(home, path), { recursive: true });
  }
  writeFileSync(join(home, "package.json"), JSON.stringify({ name, type: "module", exports }));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
}

function checkSourceTypes(folder: string): void {
  cpSync(CONSUMER, join(folder, "consumer.ts"));
  cpSync(join(CONSUMER, "../disposing.ts"), join(folder, "disposing.ts"));
  for (const compiler of COMPILERS) {
    const check = [...tsc(compiler), "--noEmit", "--allowImportingTsExtensions"];
    outputOf([...check, "consumer.ts"], folder);
    outputOf([...check, "--lib", "es2022,dom,esnext.disposable", "disposing.ts"], folder);
  }
  console.log("package: its source type-checks with the oldest and the newest TypeScript");
}

/** The source files that have code in a bundle. A map also lists those whose code was dropped. */
function filesIn(mapPath: string): string[] {
  const { sources, mappings } = JSON.parse(readFileSync(mapPath, "utf8"));
  const used = new Set(decode(mappings).flat().map(([, source]) => source));
  return (sources as string[]).filter((_, index) => used.has(index));
}

/** The bytes of a bundle, minified and gzipped. Only `areas` and `internal/` may add code to it. */
function bundleSize(names: string, areas: string[], folder: string, barred?: RegExp): number {
  writeFileSync(join(folder, "entry.js"), `export ${names} from "@bitloom/bitloom";`);
  const flags = "--bundle --minify --format=esm --outfile=out.js --sourcemap=external".split(" ");
  outputOf([tool("esbuild"), "entry.js", ...flags], folder);
  const found = filesIn(join(folder, "out.js.map"))
    .map((path) => path.replace("node_modules/@bitloom/bitloom/", ""));
  const areaOf = (path: string): string => path.split(/[/.]/)[0];
  deepStrictEqual(found.filter((path) => ![...areas, "internal"].includes(areaOf(path))), []);
  deepStrictEqual(found.filter((path) => barred?.test(path)), []);
  ok(found.map(areaOf).includes(areas[0]), `The map of ${names} does not lead to ${areas[0]}`);
  return gzipSync(readFileSync(join(folder, "out.js"))).length;
}

/** `folders` have the build and the source. Neither has a `sideEffects` field. */
function checkBundles(...folders: string[]): void {
  const tooLarge: string[] = [];
  for (const [names, maxBytes, areas, barred] of BUNDLES) {
    const size = Math.max(
      ...folders.map((folder) => bundleSize(names, areas.split("|"), folder, barred)),
    );
    console.log(`package: a bundle of ${names} takes ${size} bytes, minified and gzipped`);
    if (size >= maxBytes) tooLarge.push(`${names} may take ${maxBytes}`);
  }
  deepStrictEqual(tooLarge, []);
}

function dropSideEffects(folder: string): void {
  const path = join(folder, "node_modules/@bitloom/bitloom/package.json");
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...manifest, sideEffects: undefined }));
}

checkManifests();
const scratch = mkdtempSync(join(tmpdir(), "bitloom-"));
try {
  outputOf(["npm", "pack", "--ignore-scripts=false", "--pack-destination", scratch]);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  outputOf([tool("publint"), "--strict", tarball]);
  outputOf([tool("attw"), "--profile", "esm-only", tarball]);
  console.log("package: publint and arethetypeswrong find nothing");

  checkBuildInNodeModules(join(scratch, "as-bun-builds"));

  const user = join(scratch, "from-tarball");
  await checkInstall("its tarball", tarball, user);
  await checkInstall(
    "a git URL",
    commitCopy(join(scratch, "repository")),
    join(scratch, "from-git"),
  );
  checkWorkers(user, join(scratch, "from-jsr"));
  await checkSite(user, join(scratch, "from-jsr"));
  const source = join(scratch, "from-source");
  installSource(source);
  checkSourceTypes(source);
  dropSideEffects(user);
  checkBundles(user, source);
} finally {
  rmSync(scratch, { recursive: true });
}
