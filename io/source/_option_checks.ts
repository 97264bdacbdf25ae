/** The options that lines and archives have in common. */

import { checkFunction, checkInteger, checkSignal } from "../../internal/checks.ts";

/** The most bytes in a line or a record, unless the user allows more. */
export const DEFAULT_LIMIT = 0x10000000; // 256 MiB

export function checkLimit(limit: number, role: string): void {
  if (limit !== Infinity) checkInteger(limit, role, 0, Number.MAX_SAFE_INTEGER);
}

export function checkWatching(signal: AbortSignal | undefined, onProgress: unknown): void {
  checkSignal(signal);
  if (onProgress !== undefined) checkFunction(onProgress, "onProgress");
}
