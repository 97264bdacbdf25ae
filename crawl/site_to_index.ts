import { checkFunction, checkOptions, quote, wrongType } from "../internal/checks.ts";
import { toLink } from "../internal/input_urls.ts";
import { node } from "../internal/node_api.ts";
import { readError } from "../internal/read_errors.ts";
import { PIECES_FOLDER, READY_PAGE_NAME, SITE_FOLDER_NAME } from "../internal/site_files.ts";
import { reasonOf } from "../internal/system_errors.ts";
import type { PageToIndex } from "../search/mod.ts";
import { toRowSettings } from "./fields/_settings.ts";
import { listInputs } from "./list_inputs.ts";
import type { Page } from "./page.ts";
import { readWithin } from "./pages/_guard.ts";
import { DOCUMENT_LIMITS } from "./pages/_limits.ts";
import { asProblem, type Report, toReport } from "./pages/_problems.ts";
import { toPage } from "./pages/_to_page.ts";
import type { ProblemOptions } from "./problem.ts";
import type { ContentChoice } from "./row.ts";
import { IncomingLinks, SITE_URL } from "./site/_incoming_links.ts";
import { SiteReader } from "./site/_site_reader.ts";

/**
 * Why a page of a site is not indexed. An ignored page has no body but what is excluded. An unmarked page lacks the
 * `data-pagefind-body` that others have.
 */
export type SkipReason =
  | "noindex page"
  | "redirect"
  | "error page"
  | "ignored page"
  | "unmarked page";

/** What {@linkcode siteToIndex} takes of a site. */
export interface SiteOptions extends Pick<ContentChoice, "include" | "exclude">, ProblemOptions {
  /** Called for each HTML file that is left out on purpose. `path` counts from the folder. */
  onSkip?(path: string, reason: SkipReason): void;
}

const NAMED_AS_HTML = /\.x?html?$/i;
const ERROR_PAGE = /(?:^|\/)404\.x?html?$|^404\/index\.html$/i;
/** The site's template is learnt from this many pages. */
const SAMPLE_SIZE = 10;
/** A smaller site may have too few pages of a kind to learn from, and the model takes little time on it. */
const SMALL_SITE = 100;

/**
 * Gives what `bitloom site` gives to `writeIndex`: the HTML files of a folder, without the site's menus. The keywords
 * of a page are its headings, and the text of the links to it. Its `url` is its path from the folder.
 *
 * It needs a runtime with files. It holds the text of all pages in memory.
 *
 * @example
 * ```js
 * import { mkdirSync, writeFileSync } from "node:fs";
 * import { siteToIndex } from "@bitloom/bitloom/crawl";
 *
 * mkdirSync("public", { recursive: true });
 * writeFileSync("public/index.html", "<nav><a href=tea.html>Drinks</a></nav><p>Welcome");
 * writeFileSync("public/tea.html", "<p>Green tea");
 * for await (const { url, keywords } of siteToIndex("public")) {
 *   if (url === "tea.html") console.log(keywords); // => Drinks
 * }
 * ```
 */
export function siteToIndex(folder: string, options: SiteOptions = {}): AsyncIterable<PageToIndex> {
  if (typeof folder !== "string") throw wrongType(folder, "the folder", "a path");
  checkOptions(options);
  const { include, exclude, onSkip = () => {} } = options;
  checkFunction(onSkip, "onSkip");
  toRowSettings({ include, exclude });
  const report = toReport(options);
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<PageToIndex> {
      yield* readSite(folder, { include, exclude, onSkip }, report);
    },
  };
}

function* readSite(folder: string, options: SiteOptions, report: Report): Generator<PageToIndex> {
  const ways = listPages(folder, report);
  const reader = new SiteReader(options, ways.length <= SMALL_SITE);
  const step = Math.ceil(ways.length / SAMPLE_SIZE);
  for (const way of ways.filter((_, i) => i % step === 0)) {
    // Its problems are reported when it is read again.
    const page = readPage(folder, way, () => {});
    if (page) readWithin(DOCUMENT_LIMITS, page, () => {}, (it) => reader.learn(it));
  }

  const links = new IncomingLinks();
  const pages = new Map<string, Omit<PageToIndex, "url">>();
  const marked = new Set<string>();
  for (const way of ways) {
    const url = new URL(toLink(way), SITE_URL).href;
    const page = readPage(folder, way, report);
    const read = ERROR_PAGE.test(way)
      ? "error page"
      : page && readWithin(DOCUMENT_LIMITS, page, report, (it) => reader.read(it, url));
    if (typeof read === "string") options.onSkip!(way, read);
    else if (read) {
      const { links: own, hasMarkedBody, ...texts } = read;
      links.add(url, own);
      pages.set(way, texts);
      if (hasMarkedBody) marked.add(way);
    }
  }

  const linkTexts = links.textsOf([...pages.keys()]);
  for (const [way, page] of pages) {
    const keywords = [page.keywords, ...linkTexts.get(way) ?? []].filter(Boolean).join("\n");
    // This is Pagefind's rule, which themes count on to keep their lists of tags out.
    if (marked.size > 0 && !marked.has(way)) options.onSkip!(way, "unmarked page");
    else yield { ...page, url: toLink(way), keywords };
  }
}

/** The paths from the folder, with slashes. */
function listPages(folder: string, report: Report): string[] {
  const { basename, join, relative, sep } = node("path");
  function skip(path: string, isFolder: boolean): boolean {
    const name = basename(path);
    const ownName = relative(join(folder, SITE_FOLDER_NAME), path);
    if (name.startsWith(".") || ownName === READY_PAGE_NAME) return true;
    if (isFolder) return name === "node_modules" || PIECES_FOLDER.test(ownName);
    return !NAMED_AS_HTML.test(name);
  }
  // With the dot, a file is refused, and a name such as "-" is no other kind of input.
  const { inputs, problems } = listInputs([`${join(folder)}${sep}.`], { skipPrivate: true, skip });
  problems.forEach(report);
  return inputs.map(({ path }) => relative(folder, path).split(sep).join("/"));
}

function readPage(folder: string, way: string, report: Report): Page | undefined {
  const file = node("path").join(folder, way);
  const contentType = /\.xhtml?$/i.test(way) ? "application/xhtml+xml" : null;
  try {
    const html = node("fs").readFileSync(file);
    return toPage({ url: "", html, contentType, file });
  } catch (cause) {
    report(asProblem(readError(quote(file), reasonOf(cause), { cause }), "unreadable input", file));
  }
}
