/** Starts the processes that do the measuring, on each runtime and on Java. */

import { ok } from "node:assert";
import { cpSync, existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../tools/setup/install.mjs";
import { releasedArea, releasedCommand } from "../tools/sources/release.ts";
import {
  bundle,
  DENO_RUN,
  findProgram,
  outputOf,
  runtimeProgram,
  WITHOUT_WASM,
  writeCached,
} from "../tools/testing/runtimes.ts";
import { measureAgainstRelease, measureCommand } from "./command.ts";
import { debianPagesFile } from "./debian_pages.ts";
import { measureDedupe } from "./dedupe.ts";
import { archive, crawl, gzipLines, manyLines, pages } from "./inputs.ts";
import { median, type Row, within } from "./job.ts";
import { measureSearchGrowth } from "./search_growth.ts";

const DENO = [...DENO_RUN, "--quiet"];

/** Deno runs the source, as from JSR. The others run the build, as from npm. */
export const RUNTIMES: Record<string, () => string[]> = {
  deno: () => DENO,
  "node-20": () => [runtimeProgram("node-20")],
  node: () => [runtimeProgram("node")],
  bun: () => [runtimeProgram("bun")],
  "deno-without-wasm": () => [...DENO, ...WITHOUT_WASM],
};

const IMPORTS = {
  ours: ["@bitloom/bitloom"],
  peers: ["htmlparser2", "typedfastbitset", "split2", "pure-rand/generator/xoroshiro128plus"],
};

let bundledWorker: string | undefined;

function workerFor(runtime: string): string {
  return runtime.startsWith("deno") ? "bench/worker.ts" : bundledWorker ??= build();
}

function runWorker(runtime: string, ...args: string[]): string {
  return outputOf([...RUNTIMES[runtime](), workerFor(runtime), ...args]);
}

function build(): string {
  outputOf([runtimeProgram("node"), "tools/package/build.mjs"]);
  const flags = ["--platform=node", "--packages=external", "--define:import.meta.main=false"];
  return bundle("bench/worker.ts", "bench/worker.mjs", ...flags);
}

export async function measureArea(runtime: string, area: string): Promise<Row[]> {
  if (area === "command" || area === "release") return await measureCommandOn(runtime, area);
  if (area === "dataset") return await measureDataset(runtime);
  if (area === "memory") return measurePeaks(runtime);
  if (area === "import") return measureStart(runtime);
  if (area === "search") return await measureSearch(runtime);
  const rows = measureJobs(runtime, area);
  if (area === "document") return [...rows, ...measureWeight(runtime)];
  return area === "random" ? [...rows, measureCrowd(runtime)] : rows;
}

function measureJobs(runtime: string, area: string): Row[] {
  return runWorker(runtime, area).match(/^\{.*/gm)!.map((line) => JSON.parse(line));
}

async function measureDataset(runtime: string): Promise<Row[]> {
  if (runtime !== "deno" && runtime !== "node-20") return [];
  return [...measureJobs(runtime, "dataset"), ...await measureDedupe(commandOn(runtime))];
}

/** The peers take minutes to build their indexes, so this runs on two runtimes, held to one core. */
async function measureSearch(runtime: string): Promise<Row[]> {
  if (runtime !== "deno" && runtime !== "node-20") return [];
  debianPagesFile();
  const run = (...args: string[]): string[] =>
    outputOf(["taskset", "-c", "0", ...RUNTIMES[runtime](), workerFor(runtime), ...args]).match(
      /^\{.*/gm,
    )!;
  const rows = run("search").map((line) => JSON.parse(line));
  return [
    ...rows,
    ...await measureSearchGrowth((copies) => JSON.parse(run("index", `${copies}`)[0])),
  ];
}

/** Only V8 tells how much its objects and array buffers take. */
function measureWeight(runtime: string): Row[] {
  if (runtime === "bun") return [];
  const flag = runtime.startsWith("deno") ? "--v8-flags=--expose-gc" : "--expose-gc";
  const { documents, pages } = JSON.parse(
    outputOf([...RUNTIMES[runtime](), flag, workerFor(runtime), "weight"]),
  );
  const peers = { "the input": pages / 1024 };
  return [{ name: "258 kept documents", unit: "peak", ours: documents / 1024, peers, floor: {} }];
}

function measureCrowd(runtime: string): Row {
  const peak = (library: string): number => Number(runWorker(runtime, "crowd", library));
  return {
    name: "a process with a million generators",
    unit: "peak",
    ours: peak("bitloom"),
    peers: { "pure-rand": peak("pure-rand") },
    floor: {},
  };
}

/** The command line that starts `bitloom`. */
export function commandOn(runtime: string): string[] {
  if (runtime === "deno") return [...DENO, "cli/mod.ts"];
  bundledWorker ??= build();
  return [...RUNTIMES[runtime](), "dist/cli/mod.js"];
}

/** This takes over five minutes on each runtime, so it runs on two of them. */
async function measureCommandOn(runtime: string, area: string): Promise<Row[]> {
  if (runtime !== "deno" && runtime !== "node-20") return [];
  const start = RUNTIMES[runtime]();
  let peer = "bench/extract_peer.ts";
  let release = releasedArea(ROOT, "cli");
  if (runtime !== "deno") {
    peer = bundle(peer, "bench/extract_peer.mjs", "--platform=node", "--packages=external");
    release = releasedCommand(ROOT);
  }
  if (area === "command") return await measureCommand(commandOn(runtime), [...start, peer]);
  return await measureAgainstRelease(commandOn(runtime), [...start, release]);
}

/** Each input, and ten copies of it, in a process of its own. */
function measurePeaks(runtime: string): Row[] {
  const peak = (path: string): number => Number(runWorker(runtime, "peak", path));
  const archivePages = (copies: number): string => archive(4 * copies);
  const inputs = {
    digest: crawl,
    lines: manyLines,
    "gzip lines": gzipLines,
    "pages of an archive": archivePages,
  };
  return Object.entries(inputs).map((
    [name, input],
  ) => ({
    name: `${name}, ten times the input`,
    unit: "peak",
    ours: peak(input(10)),
    peers: { "the input once": peak(input(1)) },
    floor: {},
  }));
}

/** Makes a project under `.cache/` that has the built package in its `node_modules`, and gives its name. */
function installBuild(): string {
  bundledWorker ??= build();
  const project = "bench/installed";
  const manifest = writeCached(`${project}/package.json`, '{ "type": "module" }');
  const home = join(dirname(manifest), "node_modules/@bitloom/bitloom");
  rmSync(home, { recursive: true, force: true });
  for (const path of ["package.json", "dist"]) {
    cpSync(join(ROOT, path), join(home, path), { recursive: true });
  }
  return project;
}

/** The median nanoseconds that `timed` takes in a new process. It runs in `project`. */
function timeInNewProcess(
  runtime: string,
  project: string,
  timed: string,
): number {
  const script = writeCached(
    `${project}/new-process.mjs`,
    `const start = performance.now();
     ${timed};
     console.log(String((performance.now() - start) * 1e6));`,
  );
  const times = Array.from({ length: 7 }, () => Number(outputOf([...RUNTIMES[runtime](), script])));
  return median(times);
}

function measureStart(runtime: string): Row[] {
  // Outside that project, the package's name means the checkout, which is the source on Deno.
  const installed = installBuild();
  const checkout = "bench";
  const timeImport = (project: string, names: string[]): number => {
    const imports = names.map((name) => `import(${JSON.stringify(name)})`);
    return timeInNewProcess(runtime, project, `await Promise.all([${imports.join(", ")}])`);
  };
  const peers = { "the four peers": timeImport(checkout, IMPORTS.peers) };
  const importRow = (name: string, project: string): Row => (
    { name, unit: "call", ours: timeImport(project, IMPORTS.ours), peers, floor: {} }
  );
  return [
    importRow("import of the whole", installed),
    ...(runtime.startsWith("deno") ? [importRow("import of the source", checkout)] : []),
    measureOnePage(runtime, installed),
  ];
}

/** Whole processes, in alternating rounds. Each prints the number of links of one real page. */
function measureOnePage(runtime: string, project: string): Row {
  const bySize = pages().sort((a, b) => a.length - b.length);
  const page = writeCached(`${project}/page.html`, bySize[bySize.length >> 1]);
  const read = `(await import("node:fs")).readFileSync(${JSON.stringify(page)}, "utf8")`;
  const scripts = [
    `import { extractLinks } from "@bitloom/bitloom";
     console.log(extractLinks(${read}).length);`,
    `import { Parser } from "htmlparser2";
     const links = new Set(), onopentag = (name, { href }) => href !== undefined && links.add(href);
     new Parser({ onopentag }).end(${read});
     console.log(links.size);`,
  ].map((code, side) => writeCached(`${project}/one-page-${side}.mjs`, code));
  const times: number[][] = [[], []];
  const counts = [0, 0];
  for (let round = 0; round < 2 * 31; round++) {
    const side = round % 2;
    const start = performance.now();
    counts[side] = Number(outputOf([...RUNTIMES[runtime](), scripts[side]]));
    times[side].push((performance.now() - start) * 1e6);
  }
  ok(within(0.1)(counts[0], counts[1]), `The two sides found ${counts.join(" and ")} links`);
  const [ours, htmlparser2] = times.map(median);
  const name = "a process that parses one page";
  return { name, unit: "call", ours, peers: { htmlparser2 }, floor: {} };
}

/** The nanoseconds that dsiutils takes for a unit of each job, if Debian's `libdsiutils-java` is here. */
export function measureJava(): Record<string, number> {
  const java = findProgram("java");
  const jars = ["dsiutils", "fastutil", "slf4j-api", "slf4j-nop", "commons-math3", "guava"]
    .map((name) => `/usr/share/java/${name}.jar`);
  if (java === undefined || !existsSync(jars[0])) return {};
  const inputs = ["node_modules/htmlparser-benchmark/files", manyLines(), gzipLines()];
  const output = outputOf([java, "-cp", jars.join(":"), "bench/Original.java", ...inputs]);
  return Object.fromEntries(
    [...output.matchAll(/^(.*)\t(.*)$/gm)].map(([, name, time]) => [name, Number(time)]),
  );
}

/** The runtime's name and version, as it gives them. */
export function describe(runtime: string): string {
  const version = outputOf([RUNTIMES[runtime]()[0], "--version"]).match(/\d[\d.]*/)![0];
  const name = runtime[0].toUpperCase() + runtime.split("-")[0].slice(1);
  return runtime.endsWith("wasm") ? `${name}, no Wasm` : `${name} ${version}`;
}
