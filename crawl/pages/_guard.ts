import type { ErrorCode } from "../../internal/errors.ts";
import { codeOf } from "../../internal/read_errors.ts";
import type { Page } from "../page.ts";
import { type PageLimits, withinLimits } from "./_limits.ts";
import { problemAt, type Report } from "./_problems.ts";

/** Runs `read` on as much of a page as the limits allow. Gives `null` if it fails, and `report` lets that pass. */
export function readWithin<Result>(
  limits: PageLimits,
  whole: Page,
  report: Report,
  read: (page: Page) => Result,
): Result | null {
  const page = withinLimits(whole, limits);
  let result: Result;
  try {
    result = read(page);
  } catch (error) {
    const code = (codeOf(error) ?? "too-large") as ErrorCode;
    const problem = problemAt(page, "unreadable page", (error as Error).message, code);
    report(Object.assign(problem, { cause: error }));
    return null;
  }
  if (page !== whole) report(problemAt(page, "damaged page", page.damage!, "too-large"));
  return result;
}
