import type { PagesToIndexOptions } from "../../crawl/mod.ts";
import type { Sink } from "../output/_sink.ts";
import { BatchBuilder, takeCopy } from "../pool/_index_batches.ts";
import { type Command, type Converter, UsageError } from "../run/_command.ts";
import { IndexOutput } from "../run/_index_output.ts";
import { baseOf, INPUT_HELP, INPUT_OPTIONS, runJob } from "../run/_run_job.ts";
import { readContentFlags, SELECTOR_HELP, SELECTOR_OPTIONS } from "./_content_flags.ts";

interface Settings extends PagesToIndexOptions {
  snippets: boolean;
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
    const { include, exclude } = await readContentFlags(call.values);
    const snippets = !noSnippets;
    const choice = { content: content === true, all: all === true, include, exclude };
    const settings: Settings = { ...choice, snippets, base: baseOf(call.values) };
    await runJob(call, { settings }, () => new IndexOutput(out as string, snippets, totals));
  },
  createConverter,
};

async function createConverter({ snippets, ...choice }: Settings, sink: Sink): Promise<Converter> {
  const { pagesToIndex } = await import("../../crawl/pages_to_index.ts");
  const builder = new BatchBuilder(snippets);
  async function flush(): Promise<void> {
    const batch = await takeCopy(builder);
    if (batch.pages.length > 0) sink.report.values.push(batch);
  }
  return {
    async convert(input): Promise<void> {
      const pages = pagesToIndex(input.pages(), { ...choice, onProblem: input.onProblem });
      for await (const page of pages) {
        builder.add(page);
        if (builder.isFull) await flush();
      }
    },
    flush,
  };
}
