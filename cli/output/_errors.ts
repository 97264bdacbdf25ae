import { quote } from "../../internal/printable.ts";
import { reasonOf } from "../../internal/system_errors.ts";

/** An output cannot be written. This ends the run, while an error of an input does not. */
export class OutputError extends Error {}

/** Runs `write`, and turns its error into an `OutputError` that names `path`. */
export function writingTo<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new OutputError(`Cannot write ${quote(path)}: ${reasonOf(error)}`);
  }
}
