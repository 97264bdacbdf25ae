/** Measures `bitloom` as whole processes, from their start to their end. This needs Linux. */

import { deepStrictEqual, ok } from "node:assert";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { FileLines } from "@bitloom/bitloom";
import { outputOf } from "../tools/runtimes.ts";
import { archive } from "./inputs.ts";
import { type Row, within } from "./job.ts";

/** An archive of 11 copies of the sample unpacks to 300 MB. */
const COPIES = 11;
const ROUNDS = 9;
const OUTPUT = ".cache/bench/output.jsonl";
const SLOW_READER_BYTES_A_MS = 10_000;

interface Summary {
  hash: string;
  pages: number;
  links: number;
  words: number;
}

/** `bitloom` and `peer` are the command lines that start the two programs. */
export async function measureCommand(bitloom: string[], peer: string[]): Promise<Row[]> {
  return [...await measureSpeed(bitloom, peer), ...await measureMemory(bitloom)];
}

async function measureSpeed(bitloom: string[], peer: string[]): Promise<Row[]> {
  const file = archive(COPIES);
  const megabytes = gunzipSync(readFileSync(archive())).length * COPIES / 1e6;
  const extract = (jobs: number): string[] => [...bitloom, "extract", file, `--jobs=${jobs}`];
  const contenders = Object.entries({
    peer: [...peer, file],
    oneCore: ["taskset", "-c", "0", ...extract(1)],
    twoJobs: extract(2),
  });
  const times: Record<string, number[]> = {}, outputs: Record<string, Summary> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, command] of contenders.reverse()) {
      // The peer takes longer than all the others together.
      if (name === "peer" && round % 4 !== 0) continue;
      rmSync(OUTPUT, { force: true });
      const start = performance.now();
      outputOf(["sh", "-c", `exec "$@" > ${OUTPUT}`, "sh", ...command]);
      (times[name] ??= []).push((performance.now() - start) * 1e6 / megabytes);
      outputs[name] ??= await summarize(OUTPUT);
    }
  }

  const { oneCore: ours, peer: theirs } = outputs;
  deepStrictEqual([outputs.twoJobs, theirs.pages], [ours, ours.pages]);
  ok(within(0.01)(ours.links, theirs.links) && within(0.03)(ours.words, theirs.words));
  const median = (name: string): number =>
    times[name].sort((a, b) => a - b)[times[name].length >> 1];
  return [{
    name: "extract of one file, held to one core",
    unit: "MB",
    ours: median("oneCore"),
    peers: { "warcio.js, htmlparser2": median("peer") },
    floor: {},
    note:
      `${ours.links} links and ${ours.words} words; the peer has ${theirs.links} and ${theirs.words}`,
  }, {
    name: "extract of one file on two cores",
    unit: "MB",
    ours: median("twoJobs"),
    peers: { "held to one core": median("oneCore") },
    floor: {},
  }];
}

async function summarize(path: string): Promise<Summary> {
  const hash = createHash("sha1").update(readFileSync(path)).digest("hex");
  let pages = 0, links = 0, words = 0;
  for await (const page of new FileLines(path).json<{ text: string; links: string[] }>()) {
    pages++;
    links += page.links.length;
    words += page.text.match(/\S+/g)?.length ?? 0;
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
        [...bitloom, command, "--jobs=2", archive(COPIES * scale)],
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
async function peakOf([program, ...args]: string[], isSlow: boolean): Promise<number> {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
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
