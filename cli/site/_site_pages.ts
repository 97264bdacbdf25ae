/** Which files of a site are indexed, and what is taken of each. */

import { readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { listInputs, type PageInput, pagesToIndex, type Problem } from "../../crawl/mod.ts";
import { extractMetadata, type HtmlDocument, parseHtml } from "../../html/mod.ts";
import { toLink } from "../../internal/input_urls.ts";
import { quote } from "../../internal/printable.ts";
import { codeOf, readError } from "../../internal/read_errors.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import type { PageToIndex } from "../../search/mod.ts";
import { toWarning, warn } from "../output/_print.ts";
import { IncomingLinks, SITE_URL } from "./_incoming_links.ts";
import { isOwnPath } from "./_site_folder.ts";

export interface Selectors {
  readonly include?: string;
  readonly exclude?: string;
}

/** Why a page is left out. It is a noun that can be counted. */
type Reason = "noindex page" | "redirect" | "error page" | "page without data-pagefind-body";

interface SiteFile {
  readonly path: string;
  /** Its path from the site's folder, with slashes. */
  readonly way: string;
}

const NAMED_AS_HTML = /\.x?html?$/i;
const ERROR_PAGE = /(?:^|\/)404\.x?html?$|^404\/index\.html$/i;
const MARKED_BODY = "[data-pagefind-body]";
const IGNORED = "[data-pagefind-ignore]";
/** A page without these gets the main content that the model finds. */
const BODY = "main, [role=main]";
const MENUS = "nav, [role=navigation], bitloom-search";
const REFRESH_TO_URL = /^\s*([\d.]+)\s*[;,]\s*\S/;
/** A page with more text may well ask for a reload, or send away only those who have no scripts. */
const LONGEST_NOTICE = 500;

/** The pages of a site. They are read twice, because each needs the links of all others. */
export class SitePages {
  readonly skipped = new Map<Reason, number>();
  readonly #selectors: Selectors;
  readonly #links = new IncomingLinks();
  #files: SiteFile[] = [];
  #hasMarkedBodies = false;

  constructor(selectors: Selectors) {
    this.#selectors = selectors;
  }

  get length(): number {
    return this.#files.length;
  }

  async survey(site: string): Promise<void> {
    const marked: SiteFile[] = [];
    const ignored = joinSelectors(IGNORED, this.#selectors.exclude);
    for (const file of await listFiles(site)) {
      const page = readPage(file);
      const document = parseWithinLimits(page);
      const reason = findReasonToSkip(file, page, document);
      if (reason !== undefined) {
        this.#skip(reason, 1);
        continue;
      }
      this.#files.push(file);
      if (document?.querySelector(MARKED_BODY)) marked.push(file);
      if (document !== undefined) this.#links.add(document, page.url, ignored);
    }
    this.#hasMarkedBodies = marked.length > 0 && this.#selectors.include === undefined;
    if (!this.#hasMarkedBodies) return;
    // This is Pagefind's rule, which themes count on to keep lists of tags out.
    this.#skip("page without data-pagefind-body", this.#files.length - marked.length);
    this.#files = marked;
  }

  async *toIndex(): AsyncGenerator<PageToIndex> {
    const linkTexts = this.#links.textsOf(this.#files.map(({ way }) => way));
    const include = this.#selectors.include ?? (this.#hasMarkedBodies ? MARKED_BODY : BODY);
    const exclude = joinSelectors(MENUS, IGNORED, this.#selectors.exclude);
    for (const file of this.#files) {
      const problems: Problem[] = [];
      const options = {
        include,
        exclude,
        all: true,
        onProblem: (it: Problem) => problems.push(it),
      };
      for await (const page of pagesToIndex([readPage(file)], options)) {
        const keywords = [page.keywords, ...linkTexts.get(file.way) ?? []].join("\n");
        yield { ...page, url: toLink(file.way), keywords };
      }
      for (const { kind, reason } of problems) {
        const loss = kind === "damaged page" ? "was indexed in part" : "was skipped";
        await warn(toWarning(`${quote(file.path)} ${loss} (${reason})`));
      }
    }
  }

  #skip(reason: Reason, count: number): void {
    if (count > 0) this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + count);
  }
}

function joinSelectors(...selectors: (string | undefined)[]): string {
  return selectors.filter((it) => it !== undefined).join(", ");
}

async function listFiles(site: string): Promise<SiteFile[]> {
  function skip(path: string, isFolder: boolean): boolean {
    const name = basename(path);
    if (name.startsWith(".") || isOwnPath(site, path)) return true;
    return isFolder ? name === "node_modules" : !NAMED_AS_HTML.test(name);
  }
  // The dot keeps a name such as "-" from being taken for another kind of input.
  const { inputs, problems } = listInputs([`${join(site)}${sep}.`], { skipPrivate: true, skip });
  const loss = problems.find(({ losesPages, reason }) =>
    losesPages && !/has no files/.test(reason)
  );
  if (loss !== undefined) throw loss;
  const skipped = problems.filter(({ losesPages }) => !losesPages);
  await warn(skipped.map(({ message }) => toWarning(message)).join(""));
  return inputs.map(({ path }) => ({ path, way: relative(site, path).split(sep).join("/") }));
}

function readPage({ path, way }: SiteFile): PageInput & { html: Uint8Array } {
  const contentType = /\.xhtml?$/i.test(way) ? "application/xhtml+xml" : null;
  try {
    return { url: new URL(toLink(way), SITE_URL).href, html: readFileSync(path), contentType };
  } catch (cause) {
    throw readError(quote(path), reasonOf(cause), { cause });
  }
}

/** A page past the limits gives no links. The second reading indexes what it can of it, and says so. */
function parseWithinLimits({ html, contentType }: PageInput): HtmlDocument | undefined {
  try {
    return parseHtml(html!, { contentType });
  } catch (error) {
    if (codeOf(error) !== "too-large") throw error;
  }
}

function findReasonToSkip(
  { way }: SiteFile,
  { html, contentType }: PageInput,
  document: HtmlDocument | undefined,
): Reason | undefined {
  if (ERROR_PAGE.test(way)) return "error page";
  if (document !== undefined && isRedirect(document)) return "redirect";
  const isIgnored = document?.querySelector(`html${IGNORED}, body${IGNORED}`);
  if (isIgnored || extractMetadata(html!, { contentType }).robots.includes("noindex")) {
    return "noindex page";
  }
}

function isRedirect(document: HtmlDocument): boolean {
  return document.querySelectorAll("meta[http-equiv=refresh i]").some((meta) => {
    const [, seconds] = REFRESH_TO_URL.exec(meta.getAttribute("content") ?? "") ?? [];
    if (seconds === undefined) return false;
    const isAtOnce = Number(seconds) < 1 && meta.closest("noscript") === null;
    return isAtOnce || (document.querySelector("body")?.innerText ?? "").length <= LONGEST_NOTICE;
  });
}
