import { escapeControls } from "./checks.ts";
import type { ErrorCode } from "./errors.ts";
import { publicUrl } from "./public_url.ts";

/** What a program can read from an error. */
export interface Facts {
  readonly code?: ErrorCode;
  readonly cause?: unknown;
  readonly offset?: number | null;
  readonly status?: number;
}

const URL_IN_MESSAGE = /https?:\/\/[^\s"]*[^\s"'):,.]/g;

const reasons = /* @__PURE__ */ new WeakMap<Error, string>();

/** An error that names its source. Without a `code`, it keeps that of its cause, such as `"ENOENT"`. */
export function readError(name: string, reason: string, facts: Facts = {}): Error {
  const { cause, code = codeOf(cause), offset, status } = facts;
  const Class = code === "too-large" ? RangeError : Error;
  const error = new Class(`Cannot read ${name}: ${reason}`, cause === undefined ? {} : { cause });
  const known = Object.entries({ code, offset, status }).filter(([, value]) => value != null);
  reasons.set(error, reason);
  return Object.assign(error, Object.fromEntries(known));
}

/** What an error of `readError` says after the name of its source. */
export function reasonOfRead(error: Error): string | undefined {
  return reasons.get(error);
}

export function unsupported(name: string, reason: string): Error {
  return readError(name, reason, { code: "unsupported" });
}

export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** The message of an error, with that of its cause, where `fetch` hides the useful part. */
export function messageOf(error: unknown): string {
  const { message, cause } = (error ?? {}) as { message?: string; cause?: { message?: string } };
  const text = [message || String(error), cause?.message].filter(Boolean).join(": ");
  // Deno and Bun name the URL of a request that has failed.
  return escapeControls(text.replace(URL_IN_MESSAGE, publicUrl));
}

export function secondPassError(name: string): Error {
  return unsupported(
    name,
    "it is a pipe, which can be read only once, and an earlier pass has read it",
  );
}
