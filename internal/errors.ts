/** What kind of trouble an error about input reports. */
export type ErrorCode = "truncated" | "corrupt" | "unsupported" | "too-large" | "http";

/** The error for input that is past a stated limit. */
export function tooLarge(message: string): RangeError & { code: ErrorCode } {
  return Object.assign(new RangeError(message), { code: "too-large" as const });
}
