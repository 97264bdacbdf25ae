/**
 * `npm run bench -- [AREA...] [--runtime NAME]...` measures bitloom beside its peers, and prints ratios.
 * `--write` puts the tables in the pages, and writes the summaries again.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { relative } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ROOT } from "../tools/setup/install.mjs";
import { releasedArea } from "../tools/sources/release.ts";
import { bundle, installWithNewestNode, outputOf, writeCached } from "../tools/testing/runtimes.ts";
import { toChart } from "./chart.ts";
import { measureDuplicates } from "./duplicates.ts";
import { measureGuesses } from "./encodings.ts";
import { figuresOf, tablesOf } from "./figures.ts";
import { RELEASE_BUNDLE } from "./inputs.ts";
import { measureLanguages } from "./languages.ts";
import { MDREAM_FOLDER } from "./mdream/load.ts";
import { commandOn, describe, measureArea, measureJava, RUNTIMES } from "./processes.ts";
import { measureQuality } from "./quality.ts";
import { measureRelevance } from "./relevance.ts";
import { measureSite } from "./site.ts";
import { toHeadlineTable, toMainTable, toSlowerTable } from "./summaries.ts";
import { type AreaResults, toMarkdown, toTable } from "./tables.ts";

const AREAS = [
  "command",
  "release",
  "digest",
  "html",
  "encodings",
  "document",
  "content",
  "quality",
  "languages",
  "duplicates",
  "dataset",
  "io",
  "warc",
  "search",
  "relevance",
  "site",
  "bits",
  "indexes",
  "random",
  "scaling",
  "memory",
  "import",
];
/** These areas measure right answers, which are the same on every runtime. */
const SCORES: Record<string, () => string | Promise<string>> = {
  encodings: measureGuesses,
  languages: measureLanguages,
  duplicates: measureDuplicates,
};
const AREAS_WITH_JAVA = ["html", "io", "bits", "random"];
const PAGES = ["README.md", "docs/performance.md", "bench/README.md", "bench/growth.md"];

function pick(chosen: string[], all: string[]): string[] {
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`No "${unknown}": pick from ${all.join(", ")}`);
  return chosen.length > 0 ? chosen : all;
}

/** Replaces what stands between a page's `<!-- name -->` and the next `<!-- end -->`. */
function fillIn(name: string, content: string): void {
  const slot = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  for (const page of PAGES) {
    writeFileSync(page, readFileSync(page, "utf8").replace(slot, () => `\n\n${content}\n\n`));
  }
  outputOf([process.execPath, "fmt", ...PAGES]);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runtime: { type: "string", multiple: true }, write: { type: "boolean" } },
});
const areas = pick(positionals, AREAS);
const runtimes = pick(values.runtime ?? [], Object.keys(RUNTIMES));
if (values.write && values.runtime) throw new Error("--write needs every runtime: drop --runtime");

const released = (["html", "io", "search"] as const).map((area) =>
  `export * from ${JSON.stringify(releasedArea(ROOT, area))};`
);
bundle(writeCached("bench/release.ts", released.join("\n")), relative(".cache", RELEASE_BUNDLE));
if (areas.includes("content") || areas.includes("quality")) installWithNewestNode(MDREAM_FOLDER);
const java = areas.some((area) => AREAS_WITH_JAVA.includes(area)) ? measureJava() : {};

function show(name: string, table: string): void {
  console.log(`## ${name}\n\n${table}\n`);
  if (values.write) fillIn(name, table);
}

for (const area of areas) {
  if (Object.hasOwn(SCORES, area)) {
    show(area, await SCORES[area]());
    continue;
  }
  if (area === "quality") {
    const scores = await measureQuality();
    if (scores !== null) show(area, toMarkdown(scores));
    else console.log("Quality was not measured, because ../shared/content is missing.");
    continue;
  }
  if (area === "relevance") {
    const table = await measureRelevance();
    if (table !== null) show(area, table);
    else console.log("Relevance was not measured, because ../shared/search is missing.");
    continue;
  }
  if (area === "site") {
    show(area, await measureSite({ Deno: commandOn("deno"), "Node 20": commandOn("node-20") }));
    continue;
  }
  const results: AreaResults = {};
  for (const name of runtimes) {
    const rows = await measureArea(name, area);
    if (rows.length > 0) results[describe(name)] = rows;
  }
  show(area, toTable(results, java));
}

if (values.write) {
  const figures = figuresOf(readFileSync("bench/README.md", "utf8"));
  const scores = tablesOf(readFileSync("docs/performance.md", "utf8"));
  const machine = `${cpus().length} cores of an ${
    cpus()[0].model
  }, ${process.platform} ${process.arch}`;
  const day = new Date().toISOString().slice(0, 10);
  fillIn("machine", `Measured on ${day}, on ${machine}.`);
  fillIn("headline", toHeadlineTable(figures, scores));
  fillIn("main", toMainTable(figures));
  fillIn("slower", toSlowerTable(figures));
  writeFileSync("docs/performance.svg", toChart(figures));
}
