import { checkFunction } from "../../internal/checks.ts";
import type { ErrorCode } from "../../internal/errors.ts";
import { quote } from "../../internal/printable.ts";
import { codeOf, messageOf, readError, reasonOfRead } from "../../internal/read_errors.ts";
import type { Page } from "../page.ts";
import type { Problem, ProblemKind, ProblemOptions } from "../problem.ts";

export type Report = (problem: Problem) => void;

const LOSES_PAGES: Record<ProblemKind, boolean> = {
  "unreadable input": true,
  "damaged stretch": true,
  "bad record": true,
  "overlong line": true,
  "unreadable page": true,
  "damaged page": false,
  "skipped file": false,
  "opted-out page": false,
  "noindex page": false,
  "hidden or backup file": false,
};

export function toReport({ onProblem = throwLoss }: ProblemOptions): Report {
  checkFunction(onProblem, "onProblem");
  return onProblem;
}

function throwLoss(problem: Problem): void {
  if (problem.losesPages) throw problem;
}

/** Where a problem is. */
export type Place = Pick<Page, "file"> & Partial<Pick<Page, "line" | "offset" | "url">>;

export function problemAt(
  place: Place,
  kind: ProblemKind,
  reason: string,
  code: ErrorCode = "corrupt",
): Problem {
  const name = describe(place);
  const error = LOSES_PAGES[kind]
    ? readError(name, reason, { code })
    : new Error(`${name}: ${reason}`);
  const line = place.line == null ? {} : { line: place.line };
  return Object.assign(asProblem(error, kind, place.file), { code, reason, ...line });
}

/** The same error, with the facts of a problem. */
export function asProblem(error: Error, kind: ProblemKind, file: string | null): Problem {
  const code = codeOf(error) ?? "corrupt";
  const reason = reasonOfRead(error) ?? error.message;
  return Object.assign(error, { kind, losesPages: LOSES_PAGES[kind], code, reason, file });
}

/** The errors of `io/` name their source. Any other gets `name` here. */
export function inputProblem(error: unknown, name: string, file: string | null): Problem {
  if (isProblem(error)) return error;
  const isNamed = reasonOfRead(error as Error) !== undefined || codeOf(error) === "corrupt";
  const named = isNamed ? error as Error : readError(name, messageOf(error), { cause: error });
  return asProblem(named, "unreadable input", file);
}

export function isProblem(error: unknown): error is Problem {
  return error instanceof Error && "losesPages" in error;
}

function describe({ file, line, offset, url }: Place): string {
  const parts = file === null ? [] : [quote(file)];
  if (line != null) parts.push(`line ${line}`);
  if (offset != null) parts.push(`offset ${offset}`);
  if (url && line == null) parts.push(`page ${quote(url)}`);
  return parts.join(", ") || "the input";
}
