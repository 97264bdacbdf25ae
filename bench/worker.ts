/** Runs in each runtime. It measures the areas that its arguments name, and prints a line of JSON a job. */

import { readFileSync } from "node:fs";
import process from "node:process";
import { type Job, measure, type Row } from "./job.ts";
import { bitsJobs } from "./jobs/bits.ts";
import { contentJobs } from "./jobs/content.ts";
import { datasetJobs } from "./jobs/dataset.ts";
import { digestJobs, ourDigest } from "./jobs/digest.ts";
import { documentJobs, weighDocuments } from "./jobs/document.ts";
import { htmlJobs } from "./jobs/html.ts";
import { indexesJobs } from "./jobs/indexes.ts";
import { byScan, ioJobs } from "./jobs/io.ts";
import { crowdOf, randomJobs } from "./jobs/random.ts";
import { scalingJobs } from "./jobs/scaling.ts";
import { indexCopies, searchJobs } from "./jobs/search.ts";
import { ourPages, warcJobs } from "./jobs/warc.ts";
import { warmUp } from "./warm_up.ts";

const AREAS: Record<string, () => Iterable<Job> | AsyncIterable<Job | Row>> = {
  digest: digestJobs,
  html: htmlJobs,
  document: documentJobs,
  content: contentJobs,
  dataset: datasetJobs,
  io: ioJobs,
  warc: warcJobs,
  search: searchJobs,
  bits: bitsJobs,
  indexes: indexesJobs,
  random: randomJobs,
  scaling: scalingJobs,
};

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakKibibytes(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(readFileSync("/proc/self/status", "utf8").match(/VmHWM:\s*(\d+)/)![1]);
}

const [area, detail = ""] = process.argv.slice(2);
if (area === "weight") console.log(JSON.stringify(await weighDocuments()));
else if (area === "crowd") {
  crowdOf(detail);
  console.log(String(peakKibibytes()));
} else if (area === "index") {
  console.log(JSON.stringify({ time: await indexCopies(Number(detail)), peak: peakKibibytes() }));
} else if (area === "peak") {
  if (detail.includes("crawl")) await ourDigest(detail);
  else if (detail.includes("warc")) await ourPages(detail);
  else await byScan(detail);
  console.log(String(peakKibibytes()));
} else {
  await warmUp();
  for await (const job of AREAS[area]()) {
    if (job.name.includes(detail)) {
      console.log(JSON.stringify("amount" in job ? await measure(job) : job));
    }
  }
}
