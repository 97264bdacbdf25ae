import { checkFlag, checkOptions } from "../internal/checks.ts";
import { checkItems } from "../internal/pull_stream.ts";
import { LONGEST_PAGE } from "../search/format/_layout.ts";
import type { PageToIndex } from "../search/mod.ts";
import { checkBase, isOfPrivateFile, publishedAddress } from "./inputs/_address.ts";
import type { Page, PageInput } from "./page.ts";
import { problemAt, toReport } from "./pages/_problems.ts";
import { checkPage } from "./pages/_to_page.ts";
import type { ProblemOptions } from "./problem.ts";
import { RowExtractor } from "./row_extractor.ts";
import type { ContentChoice } from "./row.ts";

/** What {@linkcode pagesToIndex} takes of each page. */
export interface PagesToIndexOptions
  extends Pick<ContentChoice, "include" | "exclude">, ProblemOptions {
  /** With `true`, only the main content is indexed. `include` and `exclude` imply it. */
  content?: boolean;
  /** With `true`, it also takes the pages that say `noindex`. */
  all?: boolean;
  /** The address of the folder of the HTML files. Without it, a file is known by its path from that folder. */
  base?: string | URL;
}

/**
 * Gives what `bitloom index` gives to `writeIndex`. An index is made to be published. So a URL loses its secrets,
 * and a file loses the path of its folder. Hidden files, backups and pages that say `noindex` are left out.
 *
 * @example
 * ```js
 * import { pagesToIndex, readPages, SearchIndex, writeIndex } from "@bitloom/bitloom";
 *
 * const bytes = writeIndex(pagesToIndex(readPages("crawl.warc.gz")));
 * const index = await SearchIndex.open(await new Response(bytes).blob());
 * console.log(index.length); // => 1
 * ```
 */
export function pagesToIndex(
  pages: Iterable<PageInput> | AsyncIterable<PageInput>,
  options: PagesToIndexOptions = {},
): AsyncIterable<PageToIndex> {
  checkItems(pages, "the pages");
  checkOptions(options);
  const { include, exclude, content = false, all = false } = options;
  checkFlag(content, "content");
  checkFlag(all, "all");
  const base = checkBase(options.base);
  const report = toReport(options);
  const field = content || include !== undefined || exclude !== undefined ? "content" : "text";
  const fields = all ? ["title", field] as const : ["title", field, "robots"] as const;
  const rows = new RowExtractor({ fields, include, exclude, onProblem: report });

  function toEntry(page: Page): PageToIndex | void {
    if (isOfPrivateFile(page)) {
      return report(
        problemAt(page, "hidden or backup file", "it is hidden, or a backup", "unsupported"),
      );
    }
    const row = rows.extract(page);
    if (row === null) return;
    if (row.robots?.includes("noindex")) {
      return report(problemAt(page, "noindex page", "it says noindex", "unsupported"));
    }
    const url = publishedAddress(page, base);
    const title = row.title ?? "";
    const text = row[field] ?? anyTextOf(page);
    const size = url.length + title.length + text.length;
    if (size <= LONGEST_PAGE) return { url, title, text };
    const reason = `it has ${size} characters, and the limit of an index is ${LONGEST_PAGE}`;
    report(problemAt(page, "unreadable page", reason, "too-large"));
  }

  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<PageToIndex> {
      for await (const page of pages) {
        const entry = toEntry(checkPage(page));
        if (entry !== undefined) yield entry;
      }
    },
  };
}

/** An earlier row may have another text than the one that is asked for. */
function anyTextOf({ known }: Page): string {
  const chunks = known.chunks as { text: string }[] | undefined;
  const text = known.text ?? known.content ?? known.markdown;
  return text as string ?? chunks?.map(({ text }) => text).join("\n\n") ?? "";
}
