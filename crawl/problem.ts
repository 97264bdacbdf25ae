/**
 * What went wrong. These kinds lose pages:
 *
 * - `"unreadable input"`: a file or a URL cannot be read, or not to its end.
 * - `"damaged stretch"`: a part of an archive has no sound record.
 * - `"bad record"`: a line of JSON, or an entry of a HAR file, is no page.
 * - `"overlong line"`: a line is past the limit.
 * - `"unreadable page"`: a page is past a limit of the parser.
 *
 * These are only news:
 *
 * - `"damaged page"`: a page is given in part, with `truncated`.
 * - `"skipped file"`: a file in a folder is of another kind, or would repeat pages.
 * - `"opted-out page"`: `obeyRobots` leaves a page out.
 * - `"noindex page"` and `"hidden or backup file"`: a page stays out of an index.
 */
export type ProblemKind =
  | "unreadable input"
  | "damaged stretch"
  | "bad record"
  | "overlong line"
  | "unreadable page"
  | "damaged page"
  | "skipped file"
  | "opted-out page"
  | "noindex page"
  | "hidden or backup file";

/** A problem with a crawl. Its message names the input, the place and the cause. */
export interface Problem extends Error {
  /** What went wrong. */
  readonly kind: ProblemKind;
  /** Whether a page is lost. Without `onProblem`, such a problem is thrown. */
  readonly losesPages: boolean;
  /** Such as `"corrupt"`, `"truncated"`, `"unsupported"`, `"too-large"`, `"http"` or `"ENOENT"`. */
  readonly code: string;
  /** The cause alone, without the input and the place. */
  readonly reason: string;
  /** The name of the input. */
  readonly file: string | null;
  /** The line in JSON Lines, from 1. */
  readonly line?: number;
  /** The status of a reply that was refused. */
  readonly status?: number;
}

/** How problems are reported. */
export interface ProblemOptions {
  /** Gets each problem, and the work goes on. To stop, throw. Without it, a problem that loses a page is thrown. */
  onProblem?(problem: Problem): void;
}
