/** Measures `bitloom dedupe` as whole processes, on all cores. This needs Linux. */

import { outputOf } from "../tools/testing/runtimes.ts";
import { peakOf } from "./command.ts";
import { archive, rows } from "./inputs.ts";
import { median, type Row } from "./job.ts";

const EXTRACTED = ".cache/bench/extracted.jsonl";
const FEW = 100_000;
const MANY = 1_000_000;
/** How many of its 100 words a row has of its own. With 15, each is similar to all others, and is kept. */
const KINDS_OF_ROWS = { "different rows": 100, "rows of one template": 15, "near copies": 1 };

function timeOf(command: string[], output: string = "/dev/null"): number {
  const start = performance.now();
  outputOf(["sh", "-c", `exec "$@" > ${output} 2> /dev/null`, "sh", ...command]);
  return (performance.now() - start) * 1e6;
}

export async function measureDedupe(bitloom: string[]): Promise<Row[]> {
  const extract = [...bitloom, "extract", archive(11), "--fields=url,content"];
  const rounds = Array.from({ length: 5 }, () => [
    timeOf(extract, EXTRACTED),
    timeOf([...bitloom, "dedupe", EXTRACTED]),
  ]);
  const [ofExtract, ours] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const peers = { "the extract that made them": ofExtract };
  const result: Row[] = [
    { name: "dedupe of the rows of 300 MB", unit: "call", ours, peers, floor: {} },
  ];
  for (const [kind, ownWords] of Object.entries(KINDS_OF_ROWS)) {
    const runs = [];
    for (const count of [FEW, MANY]) {
      const command = [...bitloom, "dedupe", rows(count, ownWords), "--removed=/dev/null"];
      const start = performance.now();
      const peak = await peakOf(command, false);
      runs.push({ peak, time: (performance.now() - start) * 1e6 / count });
    }
    const [few, many] = runs;
    const bytes = Math.round((many.peak - few.peak) * 1024 / (MANY - FEW));
    result.push({
      name: `a row among a million ${kind}`,
      unit: "call",
      ours: many.time,
      peers: { "a row among 100,000": few.time },
      floor: {},
      note: `the peak memory grows by ${bytes} bytes a row`,
    });
  }
  return result;
}
