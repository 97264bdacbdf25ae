/** The options that lines and archives have in common. */

import { checkFunction, checkInteger, checkSignal } from "../../internal/checks.ts";
import { isEdgeWorker } from "../../internal/limits.ts";

/** The most bytes in a line or a record, unless the user allows more. */
export function defaultLimit(): number {
  return isEdgeWorker() ? 8 * 2 ** 20 : 256 * 2 ** 20;
}

export function checkLimit(limit: number, role: string): void {
  if (limit !== Infinity) checkInteger(limit, role, 0, Number.MAX_SAFE_INTEGER);
}

export function checkWatching(signal: AbortSignal | undefined, onProgress: unknown): void {
  checkSignal(signal);
  if (onProgress !== undefined) checkFunction(onProgress, "onProgress");
}
