import { quote } from "./output/_text.ts";

/** The command line is wrong. */
export class UsageError extends Error {}

/** An output cannot be written. This ends the run, while an error of an input does not. */
export class OutputError extends Error {}

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is no folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EEXIST: "a file of that name is in the way",
  ENOSPC: "no space is left: the disk is full",
  EDQUOT: "no space is left: the disk quota is used up",
  EFBIG: "the file is too large for this disk or this process",
  EROFS: "the disk is read-only",
};

/** The cause of a failed call to the system or to `fetch`, in plain words where it is a common one. */
export function reasonOf(error: unknown): string {
  const { code = "", message, cause } = error as { code?: string; message: string; cause?: Error };
  return REASONS[code] ?? [message, cause?.message].filter(Boolean).join(": ");
}

export function readError(name: string, reason: string): Error {
  return new Error(`Cannot read ${quote(name)}: ${reason}`);
}

/** Gives a function that throws the error of the system as one of the input `name`. */
export function failToRead(name: string): (error: unknown) => never {
  return (error) => {
    throw readError(name, reasonOf(error));
  };
}

/** Runs `write`, and turns its error into an `OutputError` that names `path`. */
export function writingTo<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new OutputError(`Cannot write ${quote(path)}: ${reasonOf(error)}`);
  }
}
