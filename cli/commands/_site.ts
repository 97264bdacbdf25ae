import { statSync } from "node:fs";
import type { Problem, SkipReason } from "../../crawl/mod.ts";
import { counted, printable, quote } from "../../internal/printable.ts";
import type { PageToIndex } from "../../search/mod.ts";
import { print, toWarning, warn } from "../output/_print.ts";
import { type Command, countOf, UsageError } from "../run/_command.ts";
import { readContentFlags, SELECTOR_HELP, SELECTOR_OPTIONS } from "./_content_flags.ts";

const TWO_LINES = `\
  <script type="module" src="/bitloom/search.js"></script>
  <bitloom-search></bitloom-search>`;

export const site: Command = {
  name: "site",
  help: `Usage: bitloom site FOLDER [--include SELECTOR] [--exclude SELECTOR] [--serve]

Gives a folder of HTML a search box that works on any static host. It writes
FOLDER/bitloom/, with the index, the box and a ready page, and touches nothing
else. It leaves out menus, redirects, 404.html and pages that say noindex.

${SELECTOR_HELP}
  --serve        then shows the site on this machine, until Ctrl-C
  --port N       the port for --serve. Default: any free one`,
  options: { ...SELECTOR_OPTIONS, serve: { type: "boolean" }, port: { type: "string" } },
  async run({ values, paths }) {
    const [folder] = paths;
    if (paths.length !== 1) throw new UsageError("site needs one folder, with the site's HTML");
    if (values.port !== undefined && !values.serve) throw new UsageError("--port needs --serve");
    const port = countOf(values, "port", 0, 0, 65_535);
    const { include, exclude } = await readContentFlags(values);
    const status = statSync(folder, { throwIfNoEntry: false });
    if (!status?.isDirectory()) {
      throw new Error(`Cannot read ${quote(folder)}: ${status ? "it is no" : "no such"} folder`);
    }
    await build(folder, include, exclude);
    if (!values.serve) return;
    const { servePreview } = await import("../site/_preview.ts");
    await print(`\nTry it at ${await servePreview(folder, port)}bitloom/ and stop with Ctrl-C.\n`);
    await new Promise(() => {});
  },
};

async function build(folder: string, include?: string, exclude?: string): Promise<void> {
  const { siteToIndex } = await import("../../crawl/site_to_index.ts");
  const { SiteFolder } = await import("../site/_site_folder.ts");
  const output = new SiteFolder(folder);
  const counts = new Map<SkipReason, number>();
  const onSkip = (_: string, reason: SkipReason): void =>
    void counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const warnings: string[] = [];
  function onProblem(problem: Problem): void {
    // The old index is better than one that lacks a file by accident.
    if (problem.kind === "unreadable input") throw problem;
    warnings.push(toWarning(problem.message));
  }
  const pages: PageToIndex[] = [];
  for await (const page of siteToIndex(folder, { include, exclude, onSkip, onProblem })) {
    pages.push(page);
  }
  await warn(warnings.join(""));
  const skipped = describeSkipped(counts);
  if (pages.length === 0) {
    throw new Error(`${quote(folder)} has no page to index, so nothing was written.${skipped}`);
  }
  await output.publish(pages);
  await print(`Indexed ${counted(pages.length, "page")} into ${printable(output.path)}.${skipped}

The site now has a search page at /bitloom/. These lines put the box into any page:

${TWO_LINES}

If the site is served below a path, put that path before /bitloom/.
`);
}

function describeSkipped(counts: Map<SkipReason, number>): string {
  const parts = Array.from(
    counts,
    ([reason, count]) =>
      reason === "unmarked page"
        ? `${counted(count, "page")} without data-pagefind-body`
        : counted(count, reason),
  );
  return parts.length > 0 ? ` Skipped ${parts.join(", ")}.` : "";
}
