import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../setup/install.mjs";
import {
  copyCheckout,
  DENO_RUN,
  DENO_TEST,
  execute,
  tool,
  WITHOUT_WASM,
} from "../testing/runtimes.ts";
import type { Mutant } from "./sample.ts";

/** The import map of a sandbox is its own. */
const TEST = [
  ...DENO_TEST.slice(0, -1),
  "tests/portable/import_map.json",
  "--v8-flags=--expose-gc",
  "--fail-fast",
];
const ON_NODE_AND_BUN = [
  ...DENO_RUN,
  "tools/testing/run_tests.ts",
  "node-20",
  "node",
  "bun",
  "--only",
];
/** These files have code that Deno never runs. Each has a part of the path of its tests. */
const FOR_OTHER_RUNTIMES: [files: RegExp, tests: string][] = [
  [/^internal\/(legacy|encodings)/, "encodings"],
  [/_(fetch_raw|node_http|open_reply|reply_facts)/, "io/repl"],
  [/response_record/, "warc/write"],
  [/_(open_pipe|blob_source)/, "io/pipes"],
  [/_(zlib|node_streams|web_streams|unpack)\.ts/, "io/compression"],
  [/_(zstd_members|packing|record_at)/, "warc/containers"],
];
const GENERATE = [...DENO_RUN, "tools/generate/generate.ts", "--plain-only"];
/** The generator reads these files. */
const KERNEL_PATH = /\/(abi|kernel)\/|^internal\/layout/;
/** The generator bundles the search box, and only Chromium runs it. */
const BOX_PATH = /^search\/box\//;
const BOX_TEST = "tests/examples/search_box_test.ts";

/** What a file of tests does with no mutant. */
export interface Trial {
  test: string;
  /** In milliseconds. */
  time: number;
  /** Each line that it runs, as `path:line`. */
  lines?: Set<string>;
}

function linesRunIn(profiles: string, area: string, root: string): Set<string> {
  const report = [process.execPath, "coverage", "--lcov", `--include=/checkout/${area}/`, profiles];
  return new Set(
    execute(report, root).output.split("end_of_record").flatMap((record) => {
      const path = record.match(/^SF:.*\/checkout\/(.*)/m)?.[1];
      return Array.from(record.matchAll(/^DA:(\d+),[1-9]/gm), ([, line]) => `${path}:${line}`);
    }),
  );
}

/** Deno does not count a line of which only a part has run, so the lines near it count too. */
function isReached({ path, line }: Mutant, lines: Set<string>): boolean {
  return [-3, -2, -1, 0, 1, 2, 3].some((step) => lines.has(`${path}:${line + step}`));
}

/** A copy of the checkout in which one mutant at a time is tested. */
export class Sandbox {
  readonly #folder = mkdtempSync(join(tmpdir(), "bitloom-mutants-"));
  readonly root: string = join(this.#folder, "checkout");

  constructor() {
    // This installs the runtimes, so that there is a folder to link to.
    tool("node");
    copyCheckout(this.root);
    for (const path of ["node_modules", "tests/portable/runtimes/node_modules"]) {
      symlinkSync(join(ROOT, path), join(this.root, path));
    }
    symlinkSync(join(ROOT, "../shared"), join(this.#folder, "shared"));
    mkdirSync(join(this.#folder, "tmp"));
  }

  /** Runs a file of tests with no mutant. `area` is the folder whose lines are watched. */
  async try(test: string, area: string): Promise<Trial> {
    // The command runs in child processes, which are too many to watch.
    const profiles = area === "cli" ? undefined : mkdtempSync(join(this.#folder, "profiles-"));
    const flags = profiles ? [`--coverage=${profiles}`, "--coverage-raw-data-only"] : [];
    const start = performance.now();
    if (!await this.#succeeds([...TEST, ...flags, test], 600_000)) {
      throw new Error(`${test} fails with no mutant`);
    }
    const time = performance.now() - start;
    return { test, time, lines: profiles ? linesRunIn(profiles, area, this.root) : undefined };
  }

  /** The first test that fails or hangs with the mutant, or `undefined`. */
  async catcherOf(mutant: Mutant, trials: Trial[]): Promise<string | undefined> {
    const path = join(this.root, mutant.path);
    const source = readFileSync(path, "utf8");
    const isKernel = KERNEL_PATH.test(mutant.path);
    const isBox = BOX_PATH.test(mutant.path);
    const hasTwin = /^(bits|random)\/_|kernel|wasm/.test(mutant.path);
    writeFileSync(path, mutant.mutated());
    try {
      if ((isKernel || isBox) && !await this.#succeeds(GENERATE, 60_000)) return "the generator";
      if (isBox) return await this.#succeeds([...TEST, BOX_TEST], 180_000) ? undefined : BOX_TEST;
      const flagSets: string[][] = [];
      // The generator has rewritten only the plain form of a kernel.
      if (!isKernel) flagSets.push([]);
      if (isKernel || hasTwin) flagSets.push(WITHOUT_WASM);
      for (const flags of flagSets) {
        for (const { test, time, lines } of trials) {
          if (flags.length === 0 && lines !== undefined && !isReached(mutant, lines)) continue;
          if (!await this.#succeeds([...TEST, ...flags, test], 5 * time + 10_000)) return test;
        }
      }
      const others = FOR_OTHER_RUNTIMES.find(([files]) => files.test(mutant.path))?.[1];
      const survives = !others || await this.#succeeds([...ON_NODE_AND_BUN, others], 180_000);
      return survives ? undefined : "Node or Bun";
    } finally {
      writeFileSync(path, source);
      if (isKernel || isBox) await this.#succeeds(GENERATE, 60_000);
    }
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true });
  }

  async #succeeds([program, ...args]: string[], timeout: number): Promise<boolean> {
    const env = { ...process.env, TMPDIR: join(this.#folder, "tmp") };
    const child = spawn(program, args, {
      cwd: this.root,
      env,
      stdio: "ignore",
      detached: true,
    });
    // A mutant may leave child processes behind, so the whole group is ended.
    const end = (): unknown => spawn("kill", ["-KILL", "--", `-${child.pid}`], { stdio: "ignore" });
    const timer = setTimeout(end, timeout);
    const [status] = await once(child, "exit");
    clearTimeout(timer);
    if (status !== 0) end();
    return status === 0;
  }
}
