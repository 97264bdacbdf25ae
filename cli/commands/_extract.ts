import { existsSync } from "node:fs";
import process from "node:process";
import { createLineWriter } from "../output/_json_line.ts";
import { OutFolder } from "../output/_out_folder.ts";
import { standardOutput } from "../output/_output.ts";
import { warn } from "../output/_print.ts";
import { quote, toWarning } from "../output/_text.ts";
import { type Call, type Command, type Converter, UsageError } from "./_command.ts";
import {
  type ContentFlags,
  readContentFlags,
  SELECTOR_HELP,
  SELECTOR_OPTIONS,
} from "./_content_flags.ts";
import { createFieldReader, type Field, FIELDS, limitsFor, nameOf } from "./_fields.ts";
import { INPUT_HELP, INPUT_OPTIONS, runJob } from "./_run_job.ts";
import { parseSelections, type Selection } from "./_selections.ts";

export interface ExtractSettings {
  fields: Field[];
  content: ContentFlags;
}

const DEFAULT_FIELDS = "url,title,text,links";

export const extract: Command<ExtractSettings> = {
  name: "extract",
  help: `Usage: bitloom extract INPUT... [--fields LIST] [--out FOLDER] [--gzip]

Prints a line of JSON for each page, in input order.

  --fields LIST  some of ${FIELDS.slice(0, 6).join(", ")};
                 of the main content:
                 ${FIELDS.slice(6, 12).join(", ")};
                 of its origin: ${FIELDS.slice(12).join(", ")}.
                 Default: ${DEFAULT_FIELDS}
  --select NAME=SELECTOR
                 adds the field NAME, with the text of each match of a CSS
                 selector. NAME=SELECTOR@href gives an attribute instead
  --out FOLDER   writes a file for each input there. After a stop, the same
                 command does only the inputs that are missing
  --gzip         packs the output
${SELECTOR_HELP}
  --no-links     writes only the text of each link in Markdown
  --no-images    leaves the images out of Markdown
  --chunk-length N
                 the most characters in a chunk. Default: 2000
${INPUT_HELP}`,
  options: {
    fields: { type: "string" },
    select: { type: "string", multiple: true },
    out: { type: "string" },
    gzip: { type: "boolean" },
    ...SELECTOR_OPTIONS,
    "no-links": { type: "boolean" },
    "no-images": { type: "boolean" },
    "chunk-length": { type: "string" },
    ...INPUT_OPTIONS,
  },
  run,
  async createConverter({ fields, content }, sink) {
    const readFields = await createFieldReader(fields, content);
    const writeLine = createLineWriter(fields.map(nameOf), (piece) => sink.write(piece));
    const convert: Converter["convert"] = (input) =>
      input.eachPage((page) => writeLine(readFields(page, input.name)), limitsFor(fields));
    return { convert };
  },
};

async function run(call: Call): Promise<void> {
  const { values: { fields: list = DEFAULT_FIELDS, select = [], out }, totals } = call;
  const fields = chooseFields(list as string, await parseSelections(select as string[]));
  const gzip = call.values.gzip === true;
  if (out === "") throw new UsageError("--out needs the name of a folder");
  if (gzip && out === undefined && process.stdout.isTTY) {
    throw new UsageError("--gzip would write packed bytes to the terminal. Add --out, or > FILE");
  }
  const settings: ExtractSettings = { fields, content: await readContentFlags(call.values) };
  await runJob(call, settings, async () => {
    if (typeof out !== "string") return standardOutput(gzip);
    if (/\.(?:jsonl?|ndjson|gz|zst)$/i.test(out) && !existsSync(`${out}/`)) {
      const hint =
        "names a folder, with a file for each input. For one file, use > FILE. --gzip packs either";
      await warn(toWarning(`--out ${quote(out)} ${hint}`));
    }
    return new OutFolder(out, gzip);
  });
  // A run with no output and no message would look broken.
  if (process.stderr.isTTY && totals.pages + totals.failures + totals.alreadyDone === 0) {
    await warn(toWarning('found no HTML page. "bitloom records" shows what an archive holds'));
  }
}

/** The list may name a selection, to give it a place. The other selections come last. */
function chooseFields(list: string, selections: Selection[]): Field[] {
  const listed = list.split(",").map((written): Field => {
    const name = written.trim();
    const field = [...FIELDS, ...selections].find((it) => nameOf(it) === name);
    if (field !== undefined) return field;
    throw new UsageError(`Cannot use ${quote(name)} in --fields: pick from ${FIELDS.join(", ")}`);
  });
  const fields = [...new Set([...listed, ...selections])];
  const twice = fields.map(nameOf).find((name, index, names) => names.indexOf(name) < index);
  if (twice === undefined) return fields;
  throw new UsageError(`Cannot print two fields named ${quote(twice)}: give --select another name`);
}
