/** Measures `bitloom` as whole processes, from their start to their end. This needs Linux. */

import { deepStrictEqual, ok } from "node:assert";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { FileLines } from "@bitloom/bitloom";
import { RELEASE } from "../tools/sources/release.ts";
import { outputOf } from "../tools/testing/runtimes.ts";
import { archive } from "./inputs.ts";
import { median, type Row, within } from "./job.ts";

/** So many copies of the sample unpack to 300 MB, and to 1.1 GB. */
const MEDIUM = 11;
const LARGE = 40;
const ONE_CORE = ["taskset", "-c", "0"];
const OUTPUT = ".cache/bench/output.jsonl";
const SLOW_READER_BYTES_A_MS = 10_000;

interface PrintedPage {
  text?: string;
  markdown?: string;
  links?: string[];
}

interface Result {
  /** The median nanoseconds for an unpacked MB. */
  time: number;
  hash: string;
  pages: number;
  links: number;
  words: number;
}

/** The arguments are the command lines that start the programs. */
export async function measureCommand(bitloom: string[], peer: string[]): Promise<Row[]> {
  return [
    await measureExtract(bitloom, peer),
    await measureMarkdown(bitloom, peer),
    ...await measureMemory(bitloom),
  ];
}

export async function measureAgainstRelease(bitloom: string[], release: string[]): Promise<Row[]> {
  const jobs = { extract: [], "extract of Markdown": ["--fields=url,markdown"] };
  const rows: Row[] = [];
  for (const [name, flags] of Object.entries(jobs)) {
    const args = ["extract", archive(MEDIUM), ...flags];
    const { one, two, released } = await race(MEDIUM, {
      one: { command: [...ONE_CORE, ...bitloom, ...args, "--jobs=1"], rounds: 5 },
      two: { command: [...bitloom, ...args, "--jobs=2"], rounds: 5 },
      released: { command: [...ONE_CORE, ...release, ...args, "--jobs=1"], rounds: 5 },
    });
    deepStrictEqual(two.hash, one.hash);
    // The release chooses other main content.
    if (flags.length === 0) deepStrictEqual(released.hash, one.hash);
    else ok(within(0.1)(one.words, released.words));
    rows.push(
      toRow(`${name} on one core`, one, `bitloom ${RELEASE}`, released),
      toRow(`${name} on two cores`, two, "held to one core", one),
    );
  }
  const index = (
    name: string,
  ): string[] => ["index", archive(MEDIUM), "--jobs=1", `--out=.cache/bench/${name}.index`];
  const { ours, theirs } = await race(MEDIUM, {
    ours: { command: [...ONE_CORE, ...bitloom, ...index("crawl")], rounds: 5 },
    theirs: { command: [...ONE_CORE, ...release, ...index("released-crawl")], rounds: 5 },
  });
  return [...rows, toRow("index on one core", ours, `bitloom ${RELEASE}`, theirs)];
}

async function measureExtract(bitloom: string[], peer: string[]): Promise<Row> {
  const file = archive(LARGE);
  const { ours, theirs } = await race(LARGE, {
    ours: { command: [...ONE_CORE, ...bitloom, "extract", file, "--jobs=1"], rounds: 5 },
    theirs: { command: [...ONE_CORE, ...peer, "text", file], rounds: 3 },
  });
  deepStrictEqual(theirs.pages, ours.pages);
  ok(within(0.01)(ours.links, theirs.links) && within(0.03)(ours.words, theirs.words));
  return {
    ...toRow("extract, held to one core", ours, "warcio.js, htmlparser2", theirs),
    note:
      `${ours.links} links and ${ours.words} words; the peer has ${theirs.links} and ${theirs.words}`,
  };
}

async function measureMarkdown(bitloom: string[], peer: string[]): Promise<Row> {
  const file = archive(MEDIUM);
  const flags = ["--jobs=1", "--fields=url,markdown"];
  const { ours, theirs } = await race(MEDIUM, {
    ours: { command: [...ONE_CORE, ...bitloom, "extract", file, ...flags], rounds: 3 },
    theirs: { command: [...ONE_CORE, ...peer, "markdown", file], rounds: 1 },
  });
  // The two choose the main content by different rules.
  deepStrictEqual(theirs.pages, ours.pages);
  ok(within(0.3)(ours.words, theirs.words));
  const name = "extract of Markdown, held to one core";
  return {
    ...toRow(name, ours, "warcio.js, Readability, turndown", theirs),
    note: `${ours.words} words; the peer has ${theirs.words}`,
  };
}

function toRow(name: string, ours: Result, peer: string, theirs: Result): Row {
  return { name, unit: "MB", ours: ours.time, peers: { [peer]: theirs.time }, floor: {} };
}

/** Runs the commands in alternating rounds. Each reads an archive of so many `copies`. */
async function race(
  copies: number,
  contenders: Record<string, { command: string[]; rounds: number }>,
): Promise<Record<string, Result>> {
  const megabytes = gunzipSync(readFileSync(archive())).length * copies / 1e6;
  const entries = Object.entries(contenders);
  const times: Record<string, number[]> = {};
  const results: Record<string, Result> = {};
  for (let round = 0; entries.some(([, { rounds }]) => round < rounds); round++) {
    for (const [name, { command, rounds }] of entries.reverse()) {
      if (round >= rounds) continue;
      rmSync(OUTPUT, { force: true });
      const start = performance.now();
      outputOf(["sh", "-c", `exec "$@" > ${OUTPUT}`, "sh", ...command]);
      (times[name] ??= []).push((performance.now() - start) * 1e6 / megabytes);
      if (round < rounds - 1) continue;
      results[name] = { time: median(times[name]), ...await summarize(OUTPUT) };
    }
  }
  return results;
}

async function summarize(path: string): Promise<Omit<Result, "time">> {
  const hash = createHash("sha1").update(readFileSync(path)).digest("hex");
  let pages = 0;
  let links = 0;
  let words = 0;
  for await (const page of new FileLines(path).json<PrintedPage>()) {
    pages++;
    links += page.links?.length ?? 0;
    words += (page.text ?? page.markdown)?.match(/\S+/g)?.length ?? 0;
  }
  return { hash, pages, links, words };
}

async function measureMemory(bitloom: string[]): Promise<Row[]> {
  const cases: [name: string, command: string, isSlow: boolean][] = [
    ["extract", "extract", false],
    ["extract to a slow reader", "extract", true],
    ["digest", "digest", false],
  ];
  const rows: Row[] = [];
  for (const [name, command, isSlow] of cases) {
    const peakAt = (scale: number): Promise<number> =>
      peakOf(
        [...bitloom, command, "--jobs=2", archive(MEDIUM * scale)],
        isSlow,
      );
    rows.push({
      name: `${name}, ten times the input`,
      unit: "peak",
      ours: await peakAt(10),
      peers: { "the input once": await peakAt(1) },
      floor: {},
    });
  }
  return rows;
}

/** The most KiB that a process held. */
export async function peakOf([program, ...args]: string[], isSlow: boolean): Promise<number> {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(child, "close");
  let peak = 0;
  const timer = setInterval(() => {
    try {
      const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
      peak = Number(status.match(/VmHWM:\s*(\d+)/)?.[1] ?? peak);
    } catch {
      // The process has ended.
    }
  }, 20);
  for await (const chunk of child.stdout) {
    if (isSlow) await sleep(chunk.length / SLOW_READER_BYTES_A_MS);
  }
  deepStrictEqual(await ended.finally(() => clearInterval(timer)), [0, null]);
  return peak;
}
