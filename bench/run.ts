/**
 * `npm run bench -- [AREA...] [--runtime NAME]...` measures bitloom beside its peers, and prints ratios.
 * `--write` puts the tables in docs/performance.md. After a whole run, it also writes the date and the chart.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import process from "node:process";
import { parseArgs } from "node:util";
import { outputOf } from "../tools/runtimes.ts";
import { toChart } from "./chart.ts";
import { describe, measureArea, measureJava, RUNTIMES } from "./processes.ts";
import { type AreaResults, toTable } from "./tables.ts";

const AREAS = [
  "command",
  "digest",
  "html",
  "io",
  "warc",
  "bits",
  "indexes",
  "random",
  "scaling",
  "memory",
  "import",
];
const PAGE = "docs/performance.md";

function pick(chosen: string[], all: string[]): string[] {
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`No "${unknown}": pick from ${all.join(", ")}`);
  return chosen.length > 0 ? chosen : all;
}

/** Replaces what stands between the page's `<!-- name -->` and the next `<!-- end -->`. */
function fillIn(page: string, name: string, content: string): string {
  const slot = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  return page.replace(slot, () => `\n\n${content}\n\n`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runtime: { type: "string", multiple: true }, write: { type: "boolean" } },
});
const areas = pick(positionals, AREAS);
const runtimes = pick(values.runtime ?? [], Object.keys(RUNTIMES));

const java = measureJava();
const measured: AreaResults[] = [];
let page = readFileSync(PAGE, "utf8");
for (const area of areas) {
  const results: AreaResults = {};
  for (const name of runtimes) {
    const rows = await measureArea(name, area);
    if (rows.length > 0) results[describe(name)] = rows;
  }
  const table = toTable(results, java);
  console.log(`## ${area}\n\n${table}\n`);
  measured.push(results);
  page = fillIn(page, area, table);
}

if (values.write && areas === AREAS && values.runtime === undefined) {
  const machine = `${cpus().length} cores of an ${
    cpus()[0].model
  }, ${process.platform} ${process.arch}`;
  const day = new Date().toISOString().slice(0, 10);
  page = fillIn(page, "machine", `Measured on ${day}, on ${machine}.`);
  writeFileSync("docs/performance.svg", toChart(measured));
}
if (values.write) {
  writeFileSync(PAGE, page);
  outputOf([process.execPath, "fmt", PAGE]);
}
