/** Measures the line coverage of the source on Deno, with and without Wasm, and requires 95%. */

import { rmSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { DENO_TEST, outputOf, WITHOUT_WASM } from "./runtimes.ts";

const PROFILES = ".cache/coverage";
/** Only these are reported on, because Deno 2.9 crashes on the profile of some other file. */
const SOURCE = ["bits", "booleans", "crawl", "html", "internal", "io", "random", "search"]
  .map((area) => `--include=^${pathToFileURL(area).href.replace(/[^\w/:%-]/g, "\\$&")}/`);
/** Kernel code never runs as it is. Its lines count in `generated/_plain.ts`. */
const KERNEL_CODE = /^SF:.*\/kernel\//m;
const LEAST_SHARE = 0.95;

rmSync(PROFILES, { recursive: true, force: true });
// The command and the examples run in child processes. Each writes hundreds of profiles, and Deno hangs
// when it measures one that has Workers. Measuring also slows the test of linear time past its limit.
for (const flags of [[], WITHOUT_WASM]) {
  outputOf([
    ...DENO_TEST,
    ...flags,
    `--coverage=${PROFILES}`,
    "--coverage-raw-data-only",
    "--ignore=tests/cli,tests/examples,tests/html/linear_time_test.ts",
    "tests",
  ]);
}
const lines = outputOf([process.execPath, "coverage", "--lcov", ...SOURCE, PROFILES])
  .split("end_of_record").filter((record) => !KERNEL_CODE.test(record))
  .flatMap((record) => record.match(/^DA:.*/gm) ?? []);
const covered = lines.filter((line) => !line.endsWith(",0")).length;
console.log(
  `coverage: ${covered} of ${lines.length} lines, ${(100 * covered / lines.length).toFixed(1)}%`,
);
process.exitCode = covered / lines.length >= LEAST_SHARE ? 0 : 1;
