/**
 * Runs the one suite on Deno, Node, Bun and workerd, side by side. `--rest` runs it on the other runtimes, and
 * runs the slowest tests.
 * Arguments pick runtimes and test files: `npm test -- bun --only html/`.
 */

import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, sep } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ROOT } from "../setup/install.mjs";
import { recordedArchives } from "./recorded_archives.ts";
import {
  BUILD,
  bundle,
  chromiumCommand,
  DENO_TEST,
  findChromium,
  installCluster,
  oldestProgram,
  type Outcome,
  runtimeProgram,
  start,
  WITHOUT_WASM,
  workerdCommand,
  writeCached,
} from "./runtimes.ts";

const MAIN_RUNTIMES = ["deno", "node-20", "bun", "workerd"];

/** A runtime runs its tests in these parts, so that no core idles at the end. The slow parts are first. */
const PARTS = [
  /^tests\/cli\//,
  /^tests\/(?!examples\/|io\/|legacy_encodings)/,
  /^tests\/examples\//,
  /^/,
];

/** These tests have large inputs, or start many programs. A plain `npm test` leaves them to `--rest`. */
const SLOW = [
  /\/cli\/(datasets|digest|hostile|jobs|losses|out_folder|replacing|same_input)_test/,
  /\/cli\/(secrets|servers|site)_test/,
  /\/(warc\/(limits|shards)|linear_time|markdown|cluster|search_box)_test/,
];
/** It runs these on Deno only, and `--rest` on the other three. */
const FAIRLY_SLOW = [
  /\/cli\/(dedupe|inputs|list|obey_robots)_test/,
  /\/(conformance|fuzz|postings|set_algebra|damage)_test/,
];

/** The tests of what differs between versions of a runtime. */
const ON_OLDEST = /^tests\/(io\/|crawl\/|cli\/|legacy_encodings)/;

/** Many tests wait for a server or a timer, so one more process than cores keeps them all busy. */
const PROCESSES = availableParallelism() + 1;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, rest: { type: "boolean", default: false } },
});

const testFiles = readdirSync(join(ROOT, "tests"), { recursive: true, encoding: "utf8" })
  .map((path) => `tests/${path.replaceAll(sep, "/")}`)
  .filter((path) => path.endsWith("_test.ts") && !path.includes("node_modules"))
  .filter((path) => path.includes(values.only))
  .sort();

/** Some test files for one runtime. `name` tells the files that are made for them from all others. */
interface Part {
  runtime: string;
  name: string;
  files: string[];
}

/** A bundle of a part. Its `ending` has `run` in scope. */
function suite({ runtime, name, files }: Part, ending: string): string {
  const paths = files.map((path) => join(ROOT, path));
  const lacksFiles = /^(?:workerd|chromium)/.test(runtime);
  if (lacksFiles && files.includes("tests/crawl/real_archives_test.ts")) {
    paths.unshift(recordedArchives());
  }
  const imports = paths.map((path) => `import ${JSON.stringify(path)};`);
  const source = `import { run } from "@std/testing/bdd";\n${imports.join("\n")}\n${ending}`;
  return bundle(
    writeCached(`tests/${name}.entry.js`, source),
    `tests/${name}.mjs`,
    "--keep-names",
    "--ignore-annotations",
    // Without it, micromark takes a module that needs a DOM.
    "--conditions=worker",
  );
}

const onServer = (part: Part, ...command: string[]): string[] => [
  ...command,
  suite(part, "console.log(await run());"),
];

function onWorkerd(part: Part, compatibilityDate: string, ...flags: string[]): string[] {
  const ending =
    "export default { async test(_, env) { Object.assign(globalThis, env); console.log(await run()); } };";
  return workerdCommand(suite(part, ending), compatibilityDate, flags, {
    edgeWorker: bundle("examples/edge_worker.ts", "tests/edge_worker.mjs"),
    searchingWorker: bundle("tests/portable/searching_worker.ts", "tests/searching_worker.mjs"),
    deflatingWorker: bundle("tests/portable/deflating_worker.ts", "tests/deflating_worker.mjs"),
  });
}

const COMMANDS: Record<string, (part: Part) => string[]> = {
  deno: ({ files }) => [...DENO_TEST, "--v8-flags=--expose-gc", ...files],
  "deno-without-wasm": ({ files }) => [...DENO_TEST, ...WITHOUT_WASM, ...files],
  "deno-oldest": ({ files }) => [oldestProgram("deno"), ...DENO_TEST.slice(1), ...files],
  "node-20": (part) => onServer(part, runtimeProgram("node-20"), "--expose-gc"),
  node: (part) => onServer(part, runtimeProgram("node"), "--expose-gc"),
  bun: (part) => onServer(part, runtimeProgram("bun")),
  "bun-oldest": (part) => onServer(part, oldestProgram("bun")),
  // This is the oldest date that the manual names.
  workerd: (part) => onWorkerd(part, "2025-06-01"),
  // From 2026-08-04 on, Node's modules are on by default.
  "workerd-current": (part) => onWorkerd(part, "2026-12-01"),
  // Before 2025-09-15, several of Node's modules are missing or partial.
  "workerd-node-compat": (part) => onWorkerd(part, "2025-06-01", "nodejs_compat"),
  chromium: (part) => chromiumCommand(suite(part, "export { run };"), findChromium()!),
};

/** Two versions of Deno that share a cache keep rebuilding it for each other. */
const VARIABLES: Record<string, Record<string, string>> = {
  "deno-oldest": { DENO_DIR: join(ROOT, ".cache/deno-oldest") },
};

function runsOn(runtime: string, path: string): boolean {
  if (runtime.endsWith("-oldest")) return ON_OLDEST.test(path);
  const isPicked = positionals.length > 0 || values.only !== "";
  const slow = runtime === "deno" ? SLOW : [...SLOW, ...FAIRLY_SLOW];
  const isLeftToRest = slow.some((pattern) => pattern.test(path));
  return isPicked || !MAIN_RUNTIMES.includes(runtime) || isLeftToRest === values.rest;
}

function partsOf(runtimes: string[]): Part[] {
  return PARTS.flatMap((pattern, index) =>
    runtimes.map((runtime) => ({
      runtime,
      name: `${runtime}-${index}`,
      files: testFiles.filter((path) =>
        PARTS.find((first) => first.test(path)) === pattern && runsOn(runtime, path)
      ),
    }))
  ).filter(({ files }) => files.length > 0);
}

type Counts = [passed: number, failed: number, skipped: number];

const sum = (all: Counts[]): Counts =>
  all.reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]], [0, 0, 0]);

/** Prints what failed or was skipped in a part. */
function report({ runtime }: Part, { ok, output }: Outcome): Counts {
  const summary = output.split("\n").findLast((line) => /\| \d+ passed/.test(line));
  const count = (word: string): number => Number(summary?.match(`(\\d+) ${word}`)?.[1] ?? 0);
  // A crash is a failure even if no test says so.
  const failed = Math.max(count("failed"), ok && summary !== undefined ? 0 : 1);
  if (failed > 0) {
    const details = output.replace(/^(.* \.\.\. (ok|ignored).*|running \d+ .*)\n/gm, "");
    console.log(`${runtime} has failed:\n${details}`);
  }
  for (const notice of new Set(output.match(/^SKIPPED.*/gm))) console.log(`${runtime}: ${notice}`);
  return [count("passed"), failed, count("ignored")];
}

if (testFiles.length === 0) throw new Error(`No test file has "${values.only}" in its path`);
const unknown = positionals.find((name) => !Object.hasOwn(COMMANDS, name));
if (unknown !== undefined) {
  throw new Error(`No runtime "${unknown}": pick from ${Object.keys(COMMANDS).join(", ")}`);
}
const usual = values.rest ? Object.keys(COMMANDS) : MAIN_RUNTIMES;
const chosen = positionals.length > 0 ? positionals : usual;
const runnable = chosen.filter((name) => name !== "chromium" || findChromium() !== undefined);
if (runnable.length < chosen.length) {
  console.log("chromium: SKIPPED, because there is none on the PATH, and CHROMIUM is not set");
}

// The programs that the tests start need these.
bundle("io/mod.ts", "tests/io.mjs");
bundle("cli/mod.ts", "tests/cli/mod.mjs", "--platform=node");
const queue = partsOf(runnable).map((part) => ({ part, command: COMMANDS[part.runtime](part) }));
const needsPackage = ({ runtime, files }: Part): boolean =>
  runtime === "deno" && files[0].includes("/examples/");
if (queue.some(({ part }) => needsPackage(part))) installCluster();
// The other tests need not wait for the build.
const building = queue.some(({ part }) => needsPackage(part)) ? start(BUILD) : undefined;
const results = new Map(runnable.map((runtime): [string, Counts[]] => [runtime, []]));
await Promise.all(Array.from({ length: PROCESSES }, async () => {
  for (let next; (next = queue.shift());) {
    const build = needsPackage(next.part) ? await building : undefined;
    const outcome = build?.ok === false
      ? build
      : await start(next.command, VARIABLES[next.part.runtime]);
    results.get(next.part.runtime)!.push(report(next.part, outcome));
  }
}));

for (const [runtime, counts] of results) {
  // A runtime that had test files and passed nothing has failed too.
  if (counts.length > 0 && counts.every(([passed, failed]) => passed + failed === 0)) {
    counts.push([0, 1, 0]);
  }
  const [passed, failed, skipped] = sum(counts);
  console.log(`${runtime} | passed ${passed} | failed ${failed} | skipped ${skipped}`);
}
// Tests cannot be listed without their runtime, so a missing one counts as one.
const missing: Counts = [0, 0, chosen.length - runnable.length];
const [passed, failed, skipped] = sum([...results.values(), [missing]].flat());
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
