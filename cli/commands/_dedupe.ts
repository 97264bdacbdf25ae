import { Buffer } from "node:buffer";
import { NearDuplicates } from "../../crawl/near_duplicates.ts";
import { NO_BYTES } from "../../internal/bytes.ts";
import { counted, quote, toJson } from "../../internal/printable.ts";
import { DedupeOutput } from "../dedupe/_dedupe_output.ts";
import { writeFrame } from "../dedupe/_frames.ts";
import { RemovedFile } from "../dedupe/_removed_file.ts";
import { TEXT_FIELDS, textOfRow, valueOf } from "../dedupe/_text_of_row.ts";
import { toWarning, warn } from "../output/_print.ts";
import type { Sink } from "../output/_sink.ts";
import { type Call, type Command, type Converter, UsageError } from "../run/_command.ts";
import { READING_HELP, READING_OPTIONS, runJob } from "../run/_run_job.ts";

interface Settings {
  fields: string[];
  threshold: number | undefined;
  needsUrls: boolean;
}

export const dedupe: Command<Settings> = {
  name: "dedupe",
  help: `Usage: bitloom dedupe INPUT... [--field NAME] [--threshold X] [--removed FILE]

Prints the rows that repeat no earlier row, unchanged and in input order. Case,
spacing and punctuation do not count. A row without text is kept.

  --field NAME   the text to compare. Default: the first that a row has of
                 ${TEXT_FIELDS.join(", ")}
  --threshold X  the least similarity of two duplicates, up to 1. Default: 0.8
  --removed FILE gets the other rows, each with the URL "duplicateOf"
${READING_HELP}

An INPUT is JSON Lines, such as the output of extract, a folder of those, a URL,
or - for standard input. It may be packed with gzip or zstd.`,
  options: {
    field: { type: "string" },
    threshold: { type: "string" },
    removed: { type: "string" },
    ...READING_OPTIONS,
  },
  run,
  createConverter,
};

async function run(call: Call): Promise<void> {
  const { field, threshold, removed } = call.values as Record<string, string | undefined>;
  if (removed === "" || removed === "-") throw new UsageError("--removed needs the name of a file");
  const settings: Settings = {
    fields: field === undefined ? TEXT_FIELDS : [field],
    threshold: threshold === undefined ? undefined : parseThreshold(threshold),
    needsUrls: removed !== undefined,
  };
  let output!: DedupeOutput;
  await runJob(call, { settings }, async () => {
    const file = removed === undefined ? undefined : await RemovedFile.open(removed);
    return output = new DedupeOutput(new NearDuplicates(settings), file, call.totals);
  });
  await sumUp(output.counts, settings.fields);
}

function parseThreshold(text: string): number {
  const threshold = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (threshold > 0 && threshold <= 1) return threshold;
  throw new UsageError(`Cannot use ${quote(text)} as --threshold: it must be above 0 and up to 1`);
}

async function sumUp(counts: DedupeOutput["counts"], fields: string[]): Promise<void> {
  const { rows, removed, withoutField } = counts;
  const names = fields.map(quote).join(" or ");
  if (rows === 0) return;
  if (withoutField === rows) {
    throw new Error(`No row has the field ${names}, so all were printed. Name one with --field`);
  }
  const unread = withoutField > 0 ? `. ${withoutField} of the kept have no field ${names}` : "";
  await warn(toWarning(
    `kept ${counted(rows - removed, "row")}, removed ${counted(removed, "duplicate")}${unread}`,
  ));
}

function createConverter({ fields, threshold, needsUrls }: Settings, sink: Sink): Converter {
  const sketcher = new NearDuplicates({ threshold });
  return {
    async convert(input): Promise<void> {
      for await (const { bytes, value } of input.jsonLines()) {
        const text = textOfRow(value, fields);
        const sketch = text === undefined ? undefined : sketcher.sketch(text);
        writeFrame(sink, { sketch, url: needsUrls ? urlOf(value) : NO_BYTES, line: bytes });
      }
    },
  };
}

function urlOf(row: Record<string, unknown>): Uint8Array {
  const url = valueOf(row, "url");
  return Buffer.from(toJson(typeof url === "string" ? url : null));
}
