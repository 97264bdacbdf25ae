import process from "node:process";
import { warn } from "./output/_print.ts";
import { counted, quote, toWarning } from "./output/_text.ts";
import type { Counts } from "./pool/_counts.ts";

/** Sums up the warnings of a run. It throws if the inputs held nothing but what was skipped. */
export async function conclude(command: string, inputs: number, totals: Counts): Promise<void> {
  const { pages, badLines, damagedPages, failures, alreadyDone, skipped, skippedNames } = totals;
  const names = skippedNames.map(quote).join(", ") + (skipped > skippedNames.length ? ", …" : "");
  // A run with no output and no message would look broken.
  const isBlank = command === "extract" && process.stderr.isTTY &&
    pages + badLines + failures + alreadyDone + skipped === 0;
  const notes: [isDue: boolean, text: string][] = [
    [skipped > 0, `skipped ${counted(skipped, "file")} of another kind: ${names}`],
    [alreadyDone > 0, `skipped ${counted(alreadyDone, "input")} that an earlier run has done`],
    [badLines > 0, `skipped ${counted(badLines, "bad record")} in all`],
    [damagedPages > 0, `found ${counted(damagedPages, "damaged page")} in all`],
    [failures > 1, `${failures} inputs could not be read whole`],
    [isBlank, 'found no HTML page. "bitloom records" shows what an archive holds'],
  ];
  await warn(notes.map(([isDue, text]) => isDue ? toWarning(text) : "").join(""));
  if (skipped > 0 && skipped === inputs) {
    throw new Error("No input is a WARC archive, JSON Lines or HTML");
  }
  if (pages + alreadyDone === 0 && badLines > 0) throw new Error("No record could be read");
}
