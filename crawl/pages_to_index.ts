import { sectionsOfPage, sectionsOfParts } from "../html/content/_sections.ts";
import { reveal } from "../html/document/_reveal.ts";
import { ShownText } from "../html/document/_shown_text.ts";
import { extractText } from "../html/extract.ts";
import { checkFlag, checkOptions } from "../internal/checks.ts";
import { checkItems } from "../internal/pull_stream.ts";
import type { PageToIndex } from "../search/mod.ts";
import { checkPage as checkPageToIndex } from "../search/write/_check_page.ts";
import { PageParts } from "./fields/_page_parts.ts";
import { robotsOfRow } from "./fields/_robots.ts";
import { mainTextOf } from "./fields/_row_text.ts";
import { toRowSettings } from "./fields/_settings.ts";
import { TABLE } from "./fields/_table.ts";
import { checkBase, isOfPrivateFile, publishedAddress } from "./inputs/_address.ts";
import type { Page, PageInput } from "./page.ts";
import { readWithin } from "./pages/_guard.ts";
import { DOCUMENT_LIMITS, PAGE_LIMITS, withinLimits } from "./pages/_limits.ts";
import { problemAt, toReport } from "./pages/_problems.ts";
import { checkPage } from "./pages/_to_page.ts";
import type { ProblemOptions } from "./problem.ts";
import type { ContentChoice, Row } from "./row.ts";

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
 * Gives what `bitloom index` gives to `writeIndex`. The headings of a page are its keywords, and start its sections. The text of
 * hidden tabs counts too.
 *
 * An index is made to be published. So a URL loses its secrets,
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
  const isContent = content || include !== undefined || exclude !== undefined;
  const { parts: settings } = toRowSettings({ include, exclude });
  const parts = new PageParts(new Set(["title", "robots"]), settings);

  function toEntry(whole: Page): PageToIndex | void {
    if (isOfPrivateFile(whole)) {
      return report(
        problemAt(whole, "hidden or backup file", "it is hidden, or a backup", "unsupported"),
      );
    }
    const read = readWithin(isContent ? DOCUMENT_LIMITS : PAGE_LIMITS, whole, report, (page) => {
      const { robots, ...texts } = page.html === null
        ? readRow(page, parts, isContent)
        : readHtml(page, parts, isContent);
      return { robots, entry: checkEntry({ url: publishedAddress(page, base), ...texts }) };
    });
    if (all || !read?.robots?.includes("noindex")) return read?.entry;
    report(problemAt(whole, "noindex page", "it says noindex", "unsupported"));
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

/** What an index needs of a page, apart from its URL. */
type Texts = Omit<PageToIndex, "url"> & { robots: string[] | null };

function readHtml(page: Page, parts: PageParts, isContent: boolean): Texts {
  parts.start(page);
  // A page that is too large for a document still has its text.
  if (!isContent && withinLimits(page, DOCUMENT_LIMITS) !== page) {
    const options = { contentType: page.contentType, skipHidden: true, paragraphs: true };
    const text = extractText(page.html!, options);
    return { title: parts.title, text, robots: parts.robots };
  }
  const { text, sections, titles } = isContent
    ? sectionsOfParts((take) => parts.content.writePlain(take))
    : sectionsOfPage(new ShownText(reveal(parts.parsed).flat));
  return { title: parts.title, text, sections, keywords: titles.join("\n"), robots: parts.robots };
}

/** An earlier row may have another text than the one that is asked for. */
function readRow(page: Page, parts: PageParts, isContent: boolean): Texts {
  const row = page.known as Partial<Row<"title" | "text">>;
  const content = mainTextOf(page);
  return {
    title: row.title ?? TABLE.title.fromKnown!(page, parts) ?? "",
    text: (isContent ? content ?? row.text : row.text ?? content) ?? "",
    robots: robotsOfRow(page),
  };
}

/** One page that `writeIndex` would refuse must not end the whole index. */
function checkEntry(entry: PageToIndex): PageToIndex {
  checkPageToIndex(entry);
  return entry;
}
