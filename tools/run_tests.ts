/** Runs the one suite on every runtime. Arguments pick runtimes and test files: `npm test -- bun --only html/`. */

import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ROOT } from "./install.mjs";
import {
  bundle,
  DENO_TEST,
  execute,
  findChromium,
  oldestProgram,
  type Outcome,
  prepareCluster,
  runInChromium,
  runInWorkerd,
  runtimeProgram,
  WITHOUT_WASM,
  writeCached,
} from "./runtimes.ts";

/** The tests of what differs between versions of a runtime. */
const ON_OLDEST = ["tests/io/", "tests/cli/", "tests/legacy_encodings"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" } },
});

/** The chosen test files whose paths have one of `starts`. */
function testFiles(starts: string[] = ["tests/"]): string[] {
  return readdirSync(join(ROOT, "tests"), { recursive: true, encoding: "utf8" })
    .map((path) => `tests/${path.replaceAll(sep, "/")}`)
    .filter((path) => path.endsWith("_test.ts") && !path.includes("node_modules"))
    .filter((path) => path.includes(values.only) && starts.some((start) => path.startsWith(start)))
    .sort();
}

/** A bundle of some test files. Its `ending` has `run` in scope. */
function suite(name: string, ending: string, starts?: string[]): string {
  const imports = testFiles(starts).map((path) => `import ${JSON.stringify(join(ROOT, path))};`);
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

function onServerRuntime(command: string[], starts?: string[]): Outcome {
  // The programs that the tests start need these.
  bundle("io/mod.ts", "tests/io.mjs");
  bundle("cli/mod.ts", "tests/cli/mod.mjs", "--platform=node");
  return execute([...command, suite("server", "console.log(await run());", starts)]);
}

function onWorkerd(compatibilityDate: string, ...flags: string[]): Outcome {
  const ending =
    "export default { async test(_, env) { Object.assign(globalThis, env); console.log(await run()); } };";
  return runInWorkerd(suite("workerd", ending), compatibilityDate, flags, {
    edgeWorker: bundle("examples/edge_worker.ts", "tests/edge_worker.mjs"),
    deflatingWorker: bundle("tests/portable/deflating_worker.ts", "tests/deflating_worker.mjs"),
  });
}

/** Each gives its outcome, or the reason why it cannot run here. */
const RUNS: Record<string, () => Outcome | string> = {
  deno() {
    prepareCluster();
    return execute([...DENO_TEST, "--v8-flags=--expose-gc", ...testFiles()]);
  },
  "deno-without-wasm": () => execute([...DENO_TEST, ...WITHOUT_WASM, ...testFiles()]),
  "deno-oldest": () =>
    execute([oldestProgram("deno"), ...DENO_TEST.slice(1), ...testFiles(ON_OLDEST)]),
  "node-20": () => onServerRuntime([runtimeProgram("node-20"), "--expose-gc"]),
  node: () => onServerRuntime([runtimeProgram("node"), "--expose-gc"]),
  bun: () => onServerRuntime([runtimeProgram("bun")]),
  "bun-oldest": () => onServerRuntime([oldestProgram("bun")], ON_OLDEST),
  // From 2026-08-04 on, Node's modules are on by default.
  workerd: () => onWorkerd("2026-01-01"),
  "workerd-current": () => onWorkerd("2026-12-01"),
  // Before 2025-09-15, several of Node's modules are missing or partial.
  "workerd-node-compat": () => onWorkerd("2025-06-01", "nodejs_compat"),
  chromium() {
    const chromium = findChromium();
    if (chromium === undefined) return "there is no Chromium on the PATH, and CHROMIUM is not set";
    return runInChromium(suite("chromium", "export { run };"), chromium);
  },
};

if (testFiles().length === 0) throw new Error(`No test file has "${values.only}" in its path`);
// Without a list of files, Deno would run them all.
const hasTests = (name: string): boolean =>
  !name.endsWith("-oldest") || testFiles(ON_OLDEST).length > 0;
const chosen = (positionals.length > 0 ? positionals : Object.keys(RUNS)).filter(hasTests);
const total = { passed: 0, failed: 0, ignored: 0 };
for (const name of chosen) {
  if (!Object.hasOwn(RUNS, name)) {
    throw new Error(`No runtime "${name}": pick from ${Object.keys(RUNS).join(", ")}`);
  }
  const outcome = RUNS[name]();
  if (typeof outcome === "string") {
    console.log(`${name}: SKIPPED, because ${outcome}`);
    // Its tests cannot be listed without it, so the runtime counts as one.
    total.ignored++;
    continue;
  }
  const summary = outcome.output.split("\n").findLast((line) => /\| \d+ passed/.test(line)) ?? "";
  const [passed, reported, ignored] = Object.keys(total).map((word) =>
    Number(summary.match(`(\\d+) ${word}`)?.[1] ?? 0)
  );
  // A crash, or a run of nothing, is a failure even if no test says so.
  const failed = Math.max(reported, outcome.ok && passed > 0 ? 0 : 1);
  if (failed > 0) {
    console.log(outcome.output.replace(/^(.* \.\.\. (ok|ignored).*|running \d+ .*)\n/gm, ""));
  }
  for (const notice of new Set(outcome.output.match(/^SKIPPED.*/gm))) console.log(notice);
  console.log(`${name} | passed ${passed} | failed ${failed} | skipped ${ignored}`);
  total.passed += passed;
  total.failed += failed;
  total.ignored += ignored;
}
console.log(`${total.passed} passed, ${total.failed} failed, ${total.ignored} skipped`);
process.exitCode = total.failed > 0 ? 1 : 0;
