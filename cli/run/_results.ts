import { OutputError } from "../output/_errors.ts";
import type { Outcome, Output } from "../output/_output.ts";
import { toWarning, warn } from "../output/_print.ts";
import { MOST_WARNINGS, type Report, type Totals, type Warning } from "../output/_report.ts";
import type { Batch } from "../output/_sink.ts";
import type { Input } from "./_input.ts";
import type { Task } from "./_task.ts";

/** What the tasks of an input have delivered so far. */
interface Delivered extends Outcome {
  lines: number;
  optedOut: number;
  hasBadRecords?: boolean;
  /** The warnings about damage, which are counted for each input, so that each damaged one is named. */
  warned: Report["losses"];
}

/** Takes the batches of a run, in the order of each input's tasks. It passes them on, warns and counts. */
export class Results {
  readonly #tasks: Task[];
  readonly #output: Output;
  readonly #totals: Totals;
  readonly #open = new Map<Input, Delivered>();
  readonly #finished = new WeakSet<Input>();
  readonly #warned: Report["losses"] = {};

  constructor(tasks: Task[], output: Output, totals: Totals) {
    this.#tasks = tasks;
    this.#output = output;
    this.#totals = totals;
  }

  isFinished(input: Input): boolean {
    return this.#finished.has(input);
  }

  async deliver({ bytes, reports }: Batch): Promise<void> {
    let at = 0;
    for (const report of reports) await this.#take(report, bytes.subarray(at, at += report.size));
  }

  async #take(report: Report, bytes: Uint8Array): Promise<void> {
    const { input, index, count } = this.#tasks[report.task];
    const { findings, losses } = report;
    if (this.isFinished(input)) return;
    const sum = this.#open.get(input) ??
      { pages: 0, optedOut: 0, lines: 0, isWhole: true, warned: {}, refuted: [] };
    this.#open.set(input, index === 0 ? Object.assign(sum, findings, { lines: sum.lines }) : sum);
    this.#totals.add(report);
    for (const { count, end } of report.refuted ?? []) {
      const to = sum.pages + end;
      sum.refuted.push([Math.max(0, to - count), to]);
    }
    sum.pages += report.pages;
    sum.optedOut += losses["opted-out page"] ?? 0;
    if (report.notice) await warn(toWarning(report.notice));
    sum.hasBadRecords ||= losses["bad record"] !== undefined;
    await warn(report.warnings.map((warning) => this.#toText(warning, input, sum)).join(""));
    if (losses["damaged stretch"] ?? losses["overlong line"] ?? findings.failure) {
      this.#markFailed(sum);
    }
    await this.#output.write(input, bytes, report);
    if (!report.isLast) return;

    sum.lines += findings.lines ?? 0;
    if (findings.failure) await warn(toWarning(findings.failure));
    if (findings.readsRest || index === count - 1) await this.#finish(input, sum);
  }

  async #finish(input: Input, sum: Delivered): Promise<void> {
    this.#finished.add(input);
    this.#open.delete(input);
    if (sum.done) this.#totals.alreadyDone++;
    if (sum.isSkipped) this.#totals.skippedNames.push(input.name);
    // An opted-out page is no sign of a failed download, which would keep an earlier output with that page.
    const read = sum.pages + sum.optedOut;
    const isWhole = sum.isWhole && (read > 0 || !sum.hasBadRecords);
    const pages = sum.refuted.reduce((left, [from, to]) => left - (to - from), read);
    try {
      await this.#output.finishInput?.(input, { ...sum, pages, isWhole });
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.#markFailed(sum);
      await warn(toWarning((error as Error).message));
    }
  }

  #markFailed(sum: Delivered): void {
    if (sum.isWhole) this.#totals.failures++;
    sum.isWhole = false;
  }

  #toText({ loss, text, line }: Warning, { name }: Input, sum: Delivered): string {
    const isOfFile = loss === "damaged stretch";
    const warned = isOfFile ? sum.warned : this.#warned;
    const count = warned[loss] = (warned[loss] ?? 0) + 1;
    if (count > MOST_WARNINGS + 1) return "";
    if (count > MOST_WARNINGS) {
      return toWarning(
        `from here on, each ${loss}${isOfFile ? ` of ${name}` : ""} is only counted`,
      );
    }
    return toWarning(
      isOfFile ? text : `${name}, ${line === undefined ? "" : `line ${sum.lines + line}: `}${text}`,
    );
  }
}
