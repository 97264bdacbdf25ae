/**
 * `npm run golden -- [--seed S] [--out FOLDER]` records what dsiutils and fastutil answer. With no
 * options, it writes the files of `tests/fixtures/golden/` again, byte for byte.
 */

import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ROOT } from "../setup/install.mjs";
import { execute, outputOf } from "../testing/runtimes.ts";

const USAGE = "Usage: npm run golden -- [--seed INTEGER] [--out FOLDER]";
const SOURCES = join(ROOT, "tools/golden");
const JARS = ["dsiutils", "fastutil", "slf4j-api", "commons-math3", "guava"];

function readOptions(): { seed: string; folder: string } {
  const { values: { seed = "1", out } } = parseArgs({
    options: { seed: { type: "string" }, out: { type: "string" } },
  });
  if (!/^-?\d+$/.test(seed) || BigInt.asIntN(64, BigInt(seed)) !== BigInt(seed)) {
    throw new Error(`The seed must be a signed 64-bit integer, not "${seed}".\n${USAGE}`);
  }
  // npm starts a script in the project's root, and keeps the user's folder in INIT_CWD.
  const folder = out === undefined
    ? join(ROOT, "tests/fixtures/golden")
    : resolve(process.env.INIT_CWD ?? ".", out);
  return { seed, folder };
}

/** The paths of the jars. If a jar or the JDK is missing, the error says what to install. */
function findJars(): string[] {
  const folder = process.env.JARS ?? "/usr/share/java";
  const jars = JARS.map((name) => join(folder, `${name}.jar`));
  const missing = [
    ...["java", "javac"].filter((program) => !execute([program, "-version"]).ok),
    ...jars.filter((jar) => !existsSync(jar)),
  ];
  if (missing.length === 0) return jars;
  throw new Error([
    `Not found: ${missing.join(", ")}`,
    "On Debian 12, run: apt-get install openjdk-17-jdk-headless libdsiutils-java",
    "Elsewhere, install JDK 17, and set JARS to a folder with dsiutils 2.7.2, fastutil 8.5.11",
    `and their dependencies, named ${JARS.map((name) => `${name}.jar`).join(", ")}.`,
  ].join("\n"));
}

function record(): void {
  const { seed, folder } = readOptions();
  const jars = findJars();
  const sources = readdirSync(SOURCES).filter((name) => name.endsWith(".java"));
  const classes = mkdtempSync(join(tmpdir(), "bitloom-golden-"));
  try {
    const classPath = [classes, ...jars].join(delimiter);
    outputOf(["javac", "-cp", classPath, "-d", classes, ...sources], SOURCES);
    const warnings = outputOf(["java", "-cp", classPath, "Main", folder, seed]);
    console.log(`${warnings}Wrote the golden files of seed ${seed} to ${folder}`);
  } finally {
    rmSync(classes, { recursive: true });
  }
}

try {
  record();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
