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
import { VERSION } from "../cli/_version.ts";
import { checkCommand } from "./check_command.ts";
import { ROOT } from "./install.mjs";
import { copyCheckout, outputOf, runtimeProgram, tool } from "./runtimes.ts";

/** It uses every entry point, and has the types that must fit with no cast. */
const CONSUMER = join(ROOT, "tests/package/consumer.ts");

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

async function checkInstall(
  origin: string,
  specifier: string,
  folder: string,
): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  outputOf(["npm", "install", "--no-audit", specifier], folder);
  const installed = readdirSync(join(folder, "node_modules")).filter((name) =>
    name[0] !== "."
  );
  deepStrictEqual(installed, ["@bitloom"]);

  cpSync(CONSUMER, join(folder, "consumer.ts"));
  const tsc = [
    runtimeProgram("node"),
    join(ROOT, "node_modules/typescript/bin/tsc"),
  ];
  outputOf(
    [
      ...tsc,
      "--strict",
      "--target",
      "es2022",
      "--module",
      "nodenext",
      "consumer.ts",
    ],
    folder,
  );
  for (
    const runtime of [[runtimeProgram("node-20")], [runtimeProgram("node")], [
      runtimeProgram("bun"),
    ], [
      process.execPath,
      "run",
    ]]
  ) {
    deepStrictEqual(
      outputOf([...runtime, "consumer.js"], folder),
      "consumer ok\n",
    );
  }
  console.log(
    `package: from ${origin}, it type-checks and runs on Node 20, Node, Bun and Deno`,
  );
  await checkCommand(folder);
}

function checkBundle(
  names: string,
  maxBytes: number,
  allowed: RegExp,
  folder: string,
): void {
  writeFileSync(
    join(folder, "entry.js"),
    `export ${names} from "@bitloom/bitloom";`,
  );
  const flags = [
    "--bundle",
    "--minify",
    "--format=esm",
    "--outfile=out.js",
    "--metafile=meta.json",
  ];
  outputOf([tool("esbuild"), "entry.js", ...flags], folder);
  const { inputs } = JSON.parse(readFileSync(join(folder, "meta.json"), "utf8"))
    .outputs["out.js"];
  const strangers = Object.keys(inputs).filter((path) =>
    inputs[path].bytesInOutput > 0 && !allowed.test(path)
  );
  deepStrictEqual(strangers, []);
  const size = gzipSync(readFileSync(join(folder, "out.js"))).length;
  ok(
    size < maxBytes,
    `A bundle of ${names} takes ${size} bytes, and may take ${maxBytes}`,
  );
  console.log(
    `package: a bundle of ${names} takes ${size} bytes, minified and gzipped`,
  );
}

checkManifests();
const scratch = mkdtempSync(join(tmpdir(), "bitloom-"));
try {
  outputOf([
    "npm",
    "pack",
    "--ignore-scripts=false",
    "--pack-destination",
    scratch,
  ]);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  outputOf([tool("publint"), "--strict", tarball]);
  outputOf([tool("attw"), "--profile", "esm-only", tarball]);
  console.log("package: publint and arethetypeswrong find nothing");

  const user = join(scratch, "from-tarball");
  await checkInstall("its tarball", tarball, user);
  await checkInstall(
    "a git URL",
    commitCopy(join(scratch, "repository")),
    join(scratch, "from-git"),
  );
  checkBundle("{ Xoshiro256Plus }", 8000, /\/dist\/(random|internal)\//, user);
  checkBundle("*", 110_000, /\/dist\/(?!cli\/)/, user);
} finally {
  rmSync(scratch, { recursive: true });
}
