/** What kind of trouble an error about input reports. */
export type ErrorCode = "truncated" | "corrupt" | "unsupported" | "too-large" | "http";

export function withCode<E extends Error>(error: E, code: ErrorCode): E & { code: ErrorCode } {
  return Object.assign(error, { code });
}

/** The error for input that is past a stated limit. */
export function tooLarge(message: string): RangeError & { code: ErrorCode } {
  return withCode(new RangeError(message), "too-large");
}
