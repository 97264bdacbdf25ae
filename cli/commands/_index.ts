import { decodeUtf8 } from "../../html/engine/_strings.ts";
import { BatchBuilder } from "../../search/write/_batch.ts";
import { isOfPrivateFile, publishedAddress } from "../inputs/_address.ts";
import { saysNoindex } from "../inputs/_robots.ts";
import { IndexOutput } from "../output/_index_output.ts";
import type { Sink } from "../output/_sink.ts";
import { Utf8Value } from "../output/_utf8_value.ts";
import { type Command, type Converter, UsageError } from "./_command.ts";
import {
  type ContentFlags,
  readContentFlags,
  SELECTOR_HELP,
  SELECTOR_OPTIONS,
} from "./_content_flags.ts";
import { createFieldReader, limitsFor } from "./_fields.ts";
import { baseOf, INPUT_HELP, INPUT_OPTIONS, runJob } from "./_run_job.ts";

interface Settings {
  field: "text" | "content";
  snippets: boolean;
  /** Whether it also takes the pages that say `noindex`. */
  all: boolean;
  base?: string;
  content: ContentFlags;
}

export const index: Command<Settings> = {
  name: "index",
  help: `Usage: bitloom index INPUT... --out FILE [--base URL] [--content] [--all]

Makes one index file of the titles and the visible text, for "bitloom search".
It leaves out hidden files, backups and pages that say noindex.

  --out FILE     the index. It gets its name only when it is complete
  --all          also takes the pages that say noindex
  --content      indexes only the main content of each page
  --no-snippets  leaves the text out of the file, which halves its size
${SELECTOR_HELP}
${INPUT_HELP}`,
  options: {
    out: { type: "string" },
    all: { type: "boolean" },
    content: { type: "boolean" },
    "no-snippets": { type: "boolean" },
    ...SELECTOR_OPTIONS,
    ...INPUT_OPTIONS,
  },
  async run(call) {
    const { values: { out, all, content, "no-snippets": noSnippets }, totals } = call;
    if (!out) throw new UsageError("index needs --out, with the name of the index file");
    const settings: Settings = {
      // A selector chooses the main content.
      field: content || call.values.include || call.values.exclude ? "content" : "text",
      content: await readContentFlags(call.values),
      snippets: !noSnippets,
      all: all === true,
      base: baseOf(call.values),
    };
    await runJob(call, settings, () => new IndexOutput(out as string, settings.snippets, totals));
  },
  createConverter,
};

function textOf(value: unknown): string {
  if (value instanceof Utf8Value) return decodeUtf8(value.bytes, true);
  return typeof value === "string" ? value : "";
}

async function createConverter(
  { field, snippets, all, base, content }: Settings,
  sink: Sink,
): Promise<Converter> {
  const readFields = await createFieldReader(["title", field, ...all ? [] : ["metadata"]], content);
  const builder = new BatchBuilder(snippets);
  async function flush(): Promise<void> {
    const { pages, units, bounds, postings, positions } = await builder.take();
    // The builder reuses its arrays.
    const copies = {
      units: units.slice(),
      bounds: bounds.slice(),
      postings: postings.slice(),
      positions: positions.slice(),
    };
    if (pages.length > 0) sink.report.values.push({ pages, ...copies });
  }
  const convert: Converter["convert"] = (input) =>
    input.eachPage((page) => {
      if (typeof page.place === "number" && isOfPrivateFile(page.url, input.root)) {
        sink.count("hidden or backup file");
        return false;
      }
      const [title, text, metadata] = readFields(page, input.name);
      if (!all && saysNoindex(page, (metadata as { robots?: unknown } | null)?.robots)) {
        sink.count("noindex page");
        return false;
      }
      builder.add(publishedAddress(page.url, input.root, base), textOf(title), textOf(text));
      return builder.isFull ? flush() : undefined;
    }, limitsFor([field]));
  return { convert, flush };
}
