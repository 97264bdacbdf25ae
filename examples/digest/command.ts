/** The command line of the digest: its arguments, its progress and its report. */

import process from "node:process";
import { parseArgs } from "node:util";
import type { Digest, digest } from "../digest.ts";
import { readPages } from "./pages.ts";
import { sampleCrawl } from "./sample_crawl.ts";

const HELP = `Usage: npm start -- [PATH...] [--query WORDS] [--seed N] [--json]

Counts the pages and links of a crawl, finds the most linked hosts, and samples
the titles of the pages that hold every word of a query.

  PATH           a crawl, as JSON Lines of {"url", "html"}, plain or gzip; an
                 .html file; or a folder of those. Default: 258 real pages
  --query WORDS  whole words, in any letter case. Default: "world news"
  --seed N       a 64-bit integer; the same seed gives the same sample. Default: 0
  --json         prints the result as JSON; "npm start -s" keeps npm's banner out of it
  --help         prints this`;

const OPTIONS = {
  query: { type: "string", default: "world news" },
  seed: { type: "string", default: "0" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** What a terminal would obey, or would reorder a line for. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

interface Report extends Digest {
  query: string[];
  seed: string;
  badRecords: number;
  megabytes: number;
  megabytesPerSecond: number;
}

export async function runCommand(job: typeof digest): Promise<void> {
  try {
    // `deno task` passes on the "--" that npm needs.
    const args = process.argv.slice(process.argv[2] === "--" ? 3 : 2);
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (values.help) return console.log(HELP);
    const paths = positionals.length > 0
      ? positionals
      : [sampleCrawl(new URL("../..", import.meta.url))];
    const report = await measure(
      job,
      paths,
      values.query.match(/\S+/g) ?? [],
      parseSeed(values.seed),
    );
    console.log("%s", values.json ? toJson(report) : toText(report));
    if (report.pages === 0 && report.badRecords > 0) throw new Error("No record could be read");
  } catch (error) {
    warn((error as Error).message);
    process.exitCode = 1;
  }
}

function parseSeed(text: string): bigint {
  if (/^-?\d+$/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n) {
    return BigInt(text);
  }
  throw new Error(`Cannot use "${text}" as --seed: it must be an integer of at most 64 bits`);
}

async function measure(
  job: typeof digest,
  paths: string[],
  query: string[],
  seed: bigint,
): Promise<Report> {
  const start = performance.now();
  let pages = 0, megabytes = 0, badRecords = 0, shownAt = start;
  const result = await job(
    readPages(paths, {
      onPage(bytes) {
        pages++;
        megabytes += bytes / 1e6;
        if (performance.now() - shownAt < 200) return;
        shownAt = performance.now();
        showProgress(`${pages} pages, ${megabytes.toFixed(0)} MB...`);
      },
      onBadRecord(path, line, cause) {
        badRecords++;
        warn(`${path}, line ${line}: skipped a bad record (${cause})`);
      },
    }),
    query,
    seed,
  );
  showProgress("");
  const megabytesPerSecond = megabytes / (performance.now() - start) * 1000;
  return { ...result, query, seed: String(seed), badRecords, megabytes, megabytesPerSecond };
}

function toText(report: Report): string {
  const { pages, links, megabytes, megabytesPerSecond, badRecords, matches, query, seed } = report;
  return [
    `${counted(pages, "page")}, ${counted(links, "link")}, ${megabytes.toFixed(1)} MB at ${
      megabytesPerSecond.toFixed(0)
    } MB/s` +
    (badRecords > 0 ? `; bad records skipped: ${badRecords}` : ""),
    "",
    `Most linked hosts:${report.topHosts.length > 0 ? "" : " none"}`,
    ...report.topHosts.map(({ host, links }) => `${String(links).padStart(8)}  ${host}`),
    "",
    `Pages that hold every word of "${query.join(" ")}": ${matches}`,
    ...matches > 0 ? [`A sample of their titles, by seed ${seed}:`] : [],
    ...report.sample.map((title) =>
      `  ${title.replace(/^(.{99}).{2,}$/su, "$1…") || "(no title)"}`
    ),
  ].map(printable).join("\n");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function toJson(report: Report): string {
  const escape = (control: string): string =>
    control === "\n" ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(report, null, 2).replace(CONTROLS, escape);
}

function printable(line: string): string {
  return line.replace(CONTROLS, "\ufffd");
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

function warn(message: string): void {
  showProgress("");
  console.error("digest: %s", printable(message.replaceAll("\n", " ")));
}
