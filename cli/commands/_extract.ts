import { existsSync } from "node:fs";
import process from "node:process";
import { type FieldInfo, listFields } from "../../crawl/fields.ts";
import { quote } from "../../internal/printable.ts";
import { toSelection } from "../../internal/selection.ts";
import { OutFolder } from "../output/_out_folder.ts";
import { standardOutput } from "../output/_output.ts";
import { toWarning, warn } from "../output/_print.ts";
import type { Sink } from "../output/_sink.ts";
import { type Call, type Command, type Converter, UsageError } from "../run/_command.ts";
import type { Reader } from "../run/_reader.ts";
import { INPUT_HELP, INPUT_OPTIONS, type JobOutput, runJob } from "../run/_run_job.ts";
import {
  type ContentFlags,
  readContentFlags,
  SELECTOR_HELP,
  SELECTOR_OPTIONS,
} from "./_content_flags.ts";
import { parseSelections } from "./_selections.ts";

interface Settings {
  fields: string[];
  select: Map<string, string>;
  content: ContentFlags;
  obeyRobots: boolean;
}

const DEFAULT_FIELDS = "url,title,text,links";
const GROUP_TITLES: Record<FieldInfo["group"], string> = {
  page: "Fields of the whole page:",
  content: "Fields of its main content:",
  origin: "Fields of its origin:",
};

export const extract: Command<Settings> = {
  name: "extract",
  help: `Usage: bitloom extract INPUT... [--fields LIST] [--out FOLDER] [--gzip]

Prints a line of JSON for each page, in input order.

${describeFields()}

  --fields LIST  the fields, in order. Default: ${DEFAULT_FIELDS}
  --select NAME=SELECTOR
                 adds the field NAME, with the text of each match of a CSS
                 selector. NAME=SELECTOR@href gives an attribute instead
  --out FOLDER   writes a file for each input there. After a stop, the same
                 command does only the inputs that are missing
  --gzip         packs the output
  --obey-robots  skips and counts the pages that say noindex, none or noai to all
                 crawlers, and those that reserve text and data mining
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
    "obey-robots": { type: "boolean" },
    ...SELECTOR_OPTIONS,
    "no-links": { type: "boolean" },
    "no-images": { type: "boolean" },
    "chunk-length": { type: "string" },
    ...INPUT_OPTIONS,
  },
  run,
  createConverter,
};

function describeFields(): string {
  return Object.entries(GROUP_TITLES).flatMap(([group, title]) => {
    const fields = listFields().filter((field) => field.group === group);
    return [title, ...fields.map(({ name, about }) => `  ${name.padEnd(14)} ${about}`)];
  }).join("\n");
}

async function run(call: Call): Promise<void> {
  const { values, totals } = call;
  const out = values.out as string | undefined;
  const select = await parseSelections(values.select as string[] ?? []);
  const fields = chooseFields(values.fields as string ?? DEFAULT_FIELDS, [...select.keys()]);
  const gzip = values.gzip === true;
  if (out === "") throw new UsageError("--out needs the name of a folder");
  if (gzip && out === undefined && process.stdout.isTTY) {
    throw new UsageError("--gzip would write packed bytes to the terminal. Add --out, or > FILE");
  }
  const content = await readContentFlags(values);
  const obeyRobots = values["obey-robots"] === true;
  const stamped = {
    fields: fields.map((name) => select.has(name) ? toSelection(name, select.get(name)!) : name),
    content,
    obeyRobots,
  };
  const settings: Settings = { fields, select, content, obeyRobots };
  const job = { settings, selected: [...select.keys()], stamped };
  await runJob(call, job, () => out === undefined ? standardOutput(gzip) : openFolder(out, gzip));
  // A run with no output and no message would look broken.
  const found = totals.pages + totals.count("opted-out page");
  if (process.stderr.isTTY && found + totals.failures + totals.alreadyDone === 0) {
    await warn(toWarning('found no HTML page. "bitloom records" shows what an archive holds'));
  }
}

/** The list may name a selection, to give it a place. The other selections come last. */
function chooseFields(list: string, selected: string[]): string[] {
  const builtIn: string[] = listFields().map(({ name }) => name);
  const listed = list.split(",").map((name) => name.trim());
  const unknown = listed.find((name) => !builtIn.includes(name) && !selected.includes(name));
  if (unknown === undefined) return [...new Set([...listed, ...selected])];
  throw new UsageError(`Cannot use ${quote(unknown)} in --fields: pick from ${builtIn.join(", ")}`);
}

async function openFolder(out: string, gzip: boolean): Promise<JobOutput> {
  if (/\.(?:jsonl?|ndjson|gz|zst)$/i.test(out) && !existsSync(`${out}/`)) {
    const hint =
      "names a folder, with a file for each input. For one file, use > FILE. --gzip packs either";
    await warn(toWarning(`--out ${quote(out)} ${hint}`));
  }
  return new OutFolder(out, gzip);
}

async function createConverter(
  { fields, select, content, obeyRobots }: Settings,
  sink: Sink,
): Promise<Converter> {
  const { RowExtractor } = await import("../../crawl/row_extractor.ts");
  let reader: Reader;
  const rows = new RowExtractor<string, string>({
    ...content,
    fields,
    obeyRobots,
    select: Object.fromEntries(select),
    onProblem: (problem) => reader.onProblem(problem),
  });
  const write = (piece: string | Uint8Array): void => sink.write(piece);
  return {
    async convert(input): Promise<void> {
      reader = input;
      for await (const page of input.pages()) {
        if (obeyRobots && page.html === null && !(page.known.robots ?? page.known.metadata)) {
          sink.find({ hidesOptOuts: true });
        }
        rows.writeLine(page, write);
      }
    },
  };
}
