import { escapeControls } from "../../internal/checks.ts";

/** An error of a source, which names it, and keeps the `code` of its cause, such as `"ENOENT"`. */
export function readError(name: string, reason: string, cause?: unknown): Error {
  const error = new Error(`Cannot read ${name}: ${reason}`, cause === undefined ? {} : { cause });
  const code = (cause as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? Object.assign(error, { code }) : error;
}

/** The message of an error, with that of its cause, where `fetch` hides the useful part. */
export function messageOf(error: unknown): string {
  const { message, cause } = (error ?? {}) as { message?: string; cause?: { message?: string } };
  return escapeControls([message || String(error), cause?.message].filter(Boolean).join(": "));
}

export function secondPassError(name: string): Error {
  return readError(
    name,
    "it is a pipe, which can be read only once, and an earlier pass has read it",
  );
}
