// @ts-check
// One job: the rows or the index of one input. BullMQ runs this file on a thread of its own.

import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import process from "node:process";
import { openInput, pagesToIndex, writeIndex, writeRows } from "@bitloom/bitloom";
import { fieldsOf, readRun, resultFile, workFolder } from "./run.mjs";

/** @typedef {import("@bitloom/bitloom").OpenInput} OpenInput */
/** @typedef {import("@bitloom/bitloom").Problem} Problem */

/** Redis keeps this many of a job's warnings. */
const MOST_WARNINGS = 10;
const RETRIES = { retries: 5, whenBusy: { retries: 20, onLongWait() {} } };

/** What has gone wrong in a job. */
class Findings {
  /** @type {string[]} */
  warnings = [];
  isWhole = true;
  hasLosses = false;
  /** A wrong checksum has shown that some pages may be wrong. */
  isRefuted = false;

  /** @type {(problem: Problem) => void} */
  onProblem = ({ kind, message, losesPages }) => {
    const endsInput = ["unreadable input", "damaged stretch", "overlong line"].includes(kind);
    this.isWhole &&= !endsInput;
    this.hasLosses ||= losesPages;
    const isShown = losesPages && this.warnings.length < MOST_WARNINGS;
    if (isShown || kind === "unreadable input") this.warnings.push(message);
  };
}

/**
 * Gives the warnings of the input. It throws them if the input was not read whole.
 * @type {(job: { data: import("./run.mjs").Task }) => Promise<string>}
 */
export default async function runJob({ data: { index, input: source, state: fileState } }) {
  const folder = String(process.env.RUN_FOLDER);
  const run = readRun(folder);
  const whole = resultFile(folder, run, index, true);
  const incomplete = resultFile(folder, run, index, false);
  const work = workFolder(folder, index);
  const stateFile = join(work, "state");
  const findings = new Findings();
  const input = await openInput(source, {
    ...RETRIES,
    reuseMemory: true,
    onProblem: findings.onProblem,
    onRefuted: (count) => findings.isRefuted ||= count > 0,
  });
  try {
    const state = fileState ?? stateOfReply(input);
    const isDone = existsSync(whole) && existsSync(stateFile) &&
      readFileSync(stateFile, "utf8") === state;
    if (isDone) return "";

    const { kind, isMisnamed } = await input.identify();
    const draft = newDraft(work);
    const pages = await convert(input, run, findings, draft);
    // A failed download leaves an empty file, a page for signing in, or a shorter start.
    const isSuspect = pages === 0 || kind === "html" || isMisnamed || input.mayBeCut;
    if (isSuspect && sizeOf(draft) < Math.max(sizeOf(whole), sizeOf(incomplete))) {
      findings.warnings.push("The input now gives less than before, so its earlier result is kept");
      findings.isWhole = false;
    }
    if (findings.isWhole && (pages > 0 || !findings.hasLosses)) {
      rmSync(stateFile, { force: true });
      renameSync(draft, whole);
      rmSync(incomplete, { force: true });
      if (state !== undefined) writeFileSync(stateFile, state);
      return findings.warnings.join("\n");
    }
    const isBest = pages > 0 && !findings.isRefuted && sizeOf(draft) > sizeOf(incomplete);
    if (isBest) renameSync(draft, incomplete);
    else rmSync(draft);
    throw new Error(findings.warnings.join("\n"));
  } finally {
    await input.close();
  }
}

/**
 * Writes all that can be read, and gives the number of pages.
 * @type {(input: OpenInput, run: import("./run.mjs").Run, findings: Findings, path: string) => Promise<number>}
 */
async function convert(input, { indexes, fields, obeyRobots }, { onProblem }, path) {
  let count = 0;
  async function* pages() {
    try {
      for await (const page of input.pages()) {
        count++;
        yield page;
      }
    } catch (error) {
      onProblem(/** @type {Problem} */ (error));
    }
  }
  const bytes = indexes
    ? writeIndex(pagesToIndex(pages(), { onProblem }))
    : writeRows(pages(), { fields: fieldsOf(fields), obeyRobots, onProblem });
  const file = await open(path, "wx");
  try {
    for await (const chunk of bytes) writeFileSync(file.fd, chunk);
    await file.sync();
  } finally {
    await file.close();
  }
  return count;
}

/**
 * A text that changes with the file behind a URL. There is none if the server does not tell.
 * @type {(input: OpenInput) => string | undefined}
 */
function stateOfReply({ headers, mayBeCut }) {
  const version = headers?.get("etag") ?? headers?.get("last-modified");
  return version && !mayBeCut ? `${headers?.get("content-length")} ${version}` : undefined;
}

/**
 * It removes the drafts of workers that have died.
 * @type {(folder: string) => string}
 */
function newDraft(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) {
    if (name.endsWith(".tmp")) rmSync(join(folder, name), { force: true });
  }
  return join(folder, `${crypto.randomUUID()}.tmp`);
}

/** @type {(path: string) => number} */
function sizeOf(path) {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}
