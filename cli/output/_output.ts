import { gzipSync } from "node:zlib";
import type { Named } from "./_out_names.ts";
import { print } from "./_print.ts";
import type { Findings, Report } from "./_report.ts";

/** How the reading of an input has ended. */
export interface Outcome extends Findings {
  /** The pages that are not refuted, with those that have opted out. */
  pages: number;
  /** The ranges of pages that were written, and that a wrong checksum has then refuted. */
  refuted: [from: number, to: number][];
  /** Nothing was lost, or only single pages. */
  isWhole: boolean;
}

/** Where the results of a run go, on the main thread. */
export interface Output {
  /** Whether it can take the results of several inputs at once. Otherwise they come in input order. */
  readonly isParallel?: boolean;
  /** `bytes` is reused after the call. */
  write(input: Named, bytes: Uint8Array, report: Report): Promise<void> | void;
  /** It throws an `Error` if the results of the input are not to be used. */
  finishInput?(input: Named, outcome: Outcome): Promise<void> | void;
  finish?(): Promise<void>;
  /** Removes what an unfinished run has left. */
  cleanUp?(): void;
}

export function standardOutput(gzip: boolean = false): Output {
  let isEmpty = true;
  return {
    write(_, bytes) {
      isEmpty &&= bytes.length === 0;
      return bytes.length > 0 ? print(bytes) : undefined;
    },
    // No bytes at all are not valid gzip.
    finish: () => gzip && isEmpty ? print(gzipSync("")) : Promise.resolve(),
  };
}
