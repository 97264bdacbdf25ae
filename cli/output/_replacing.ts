/**
 * The one rule for replacing a file. A command replaces only a result of its own kind. It keeps that
 * result if the new one looks like the work of a failed download, and would lose pages.
 */

import type { Outcome } from "./_output.ts";

/** A reason to distrust what an input has given. */
export interface Doubt {
  /** It follows the input's name in a message. */
  readonly reason: string;
  /** Whether a result with as many pages as the earlier one clears it. */
  readonly isClearedByCount: boolean;
}

/** A failed download leaves an empty file, a page for signing in, or a shorter start. */
export function findDoubt(outcome: Outcome): Doubt | undefined {
  const { kind, pages, isWhole, isMisnamed, mayBeCut } = outcome;
  if (!isWhole) return { reason: "has fewer pages", isClearedByCount: true };
  if (pages === 0 || kind === "blank page") {
    return { reason: "has no pages", isClearedByCount: false };
  }
  if (kind === "html") return { reason: "is one HTML page", isClearedByCount: !isMisnamed };
  if (isMisnamed) return { reason: "is no archive", isClearedByCount: false };
  return mayBeCut ? { reason: "has fewer pages", isClearedByCount: true } : undefined;
}

/** An earlier result is kept if it has more pages than this. The new one has `pages`. */
export function mostPagesToReplace({ isClearedByCount }: Doubt, pages: number): number {
  return isClearedByCount ? pages : 0;
}
