/** What a task tells the main thread beside its output, and the totals of a run. */

import type { InputKind } from "../../crawl/mod.ts";
import type { Marks, OutputName } from "../../internal/file_names.ts";
import { counted, quote } from "../../internal/printable.ts";
import { toWarning } from "./_print.ts";

/** A run prints this many warnings for each reason. */
export const MOST_WARNINGS = 20;
const MOST_NAMES = 5;
const HIDDEN_OPT_OUTS = "--obey-robots could not check the pages that come as text, such as " +
  'those of a WET file. Use the WARC file, or rows with the field "robots"';

/** What was left out of an input, or read only in part. */
export type Loss =
  | "bad record"
  | "damaged page"
  | "unreadable page"
  | "damaged stretch"
  | "overlong line"
  | "revisit record"
  | "opted-out page"
  | "noindex page"
  | "hidden or backup file";

export interface Warning {
  loss: Loss;
  text: string;
  /** It counts from the start of the task, because a task does not know how many lines precede it. */
  line?: number;
}

export interface Progress {
  pages: number;
  /** The stored bytes that were read, and those that did not have to be. */
  bytesRead: number;
  bytesSpared: number;
  /** The size of an input that showed it only when it was opened. */
  bytesFound?: number;
}

/** What a task has learned about its input. */
export interface Findings {
  kind?: InputKind;
  /** Its name is that of a crawl, and its content is something else. */
  isMisnamed?: boolean;
  /** The stamp of a new output, and those that version 1 of the folder would have given it. */
  stamp?: string;
  oldStamps?: string[];
  marks?: Marks;
  /** It is a download in which a cut would not show. */
  mayBeCut?: boolean;
  /** The output that an earlier run has made, if it is up to date. */
  done?: OutputName;
  /** The task reads to the end of the input, so the later tasks of that input are void. */
  readsRest?: boolean;
  /** Why the input could not be read to its end. */
  failure?: string;
  /** The HTTP status of that failure. */
  status?: number;
  /** It is a file of another kind in a folder. */
  isSkipped?: boolean;
  /** It has pages that come as text, and so cannot show that they opt out. */
  hidesOptOuts?: boolean;
  lines?: number;
}

/** The news from one task since its last report. */
export interface Report extends Progress {
  task: number;
  /** The number of bytes that it has written. */
  size: number;
  /** Results that are not bytes. */
  values: unknown[];
  /** The size of the pages, or of their lines of JSON. */
  pageBytes: number;
  losses: Partial<Record<Loss, number>>;
  warnings: Warning[];
  /** News for the user that is no loss. */
  notice?: string;
  /** Pages that a wrong checksum has refuted: the `count` before page `end` of this report. */
  refuted?: { count: number; end: number }[];
  findings: Findings;
  isLast?: boolean;
}

/** What a run counts. */
export class Totals {
  pages = 0;
  pageBytes = 0;
  /** The inputs that could not be read whole. */
  failures = 0;
  alreadyDone = 0;
  hidesOptOuts = false;
  readonly skippedNames: string[] = [];
  readonly losses: Report["losses"] = {};
  /** For the progress bar. It includes work that is ahead of the output. */
  readonly progress = { pages: 0, bytesRead: 0, bytesSpared: 0, bytesFound: 0, sizesFound: 0 };

  addProgress({ pages, bytesRead, bytesSpared, bytesFound }: Progress): void {
    const { progress } = this;
    progress.pages += pages;
    progress.bytesRead += bytesRead;
    progress.bytesSpared += bytesSpared;
    progress.bytesFound += bytesFound ?? 0;
    if (bytesFound !== undefined) progress.sizesFound++;
  }

  add({ pages, pageBytes, losses, findings }: Report): void {
    this.hidesOptOuts ||= findings.hidesOptOuts === true;
    this.pages += pages;
    this.pageBytes += pageBytes;
    for (const [loss, count] of Object.entries(losses)) {
      this.losses[loss as Loss] = this.count(loss as Loss) + count;
    }
  }

  count(...losses: Loss[]): number {
    return losses.reduce((sum, loss) => sum + (this.losses[loss] ?? 0), 0);
  }

  /** The last lines for standard error. */
  sumUp(): string {
    const { pages, failures, alreadyDone, skippedNames: names } = this;
    const shown = names.toSorted().slice(0, MOST_NAMES).map(quote).join(", ") +
      (names.length > MOST_NAMES ? ", …" : "");
    const losses = Object.entries(this.losses).sort().map(([loss, count]) =>
      `${loss === "damaged page" ? "found" : "skipped"} ${counted(count, loss)}`
    );
    const notes: [isDue: boolean, text: string][] = [
      [names.length > 0, `skipped ${counted(names.length, "file")} of another kind: ${shown}`],
      [alreadyDone > 0, `skipped ${counted(alreadyDone, "input")} that an earlier run has done`],
      [this.hidesOptOuts, HIDDEN_OPT_OUTS],
      [failures > 1, `${failures} inputs could not be read whole`],
      [
        losses.length > 0,
        `${pages > 0 ? `read ${counted(pages, "page")}, ` : ""}${losses.join(", ")} in all`,
      ],
    ];
    return notes.map(([isDue, text]) => isDue ? toWarning(text) : "").join("");
  }
}
