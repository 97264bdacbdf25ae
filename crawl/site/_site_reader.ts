/** What is taken of each page of a site. */

import { sectionsOfPage } from "../../html/content/_sections.ts";
import { SiteTemplate } from "../../html/content/_site_template.ts";
import { Head } from "../../html/content/outline/_head.ts";
import { Finder } from "../../html/document/_finder.ts";
import { markMatches } from "../../html/document/_matches.ts";
import { parsePage } from "../../html/document/_parse_page.ts";
import { attributeOf, tagOf } from "../../html/document/_relatives.ts";
import { type Revealed, revealMatches } from "../../html/document/_reveal.ts";
import { ShownText } from "../../html/document/_shown_text.ts";
import type { FlatDocument } from "../../html/engine/_flat_document.ts";
import { Scratch } from "../../html/engine/_scratch.ts";
import { robotsDirectives } from "../../html/extract/_robots.ts";
import type { PageToIndex } from "../../search/mod.ts";
import type { Page } from "../page.ts";
import type { ContentChoice } from "../row.ts";
import type { SkipReason } from "../site_to_index.ts";
import { findLinks, type Link } from "./_find_links.ts";

export interface SitePage extends Required<Omit<PageToIndex, "url">> {
  readonly links: Link[];
  readonly hasMarkedBody: boolean;
}

const MARKED_BODY = "[data-pagefind-body]";
const IGNORED = "[data-pagefind-ignore]";
const MENUS = "nav, [role=navigation], bitloom-search";
const REFRESH_TO_URL = /^([\d.]+)\s*[;,]\s*\S/;
/** In bytes. A page with more text may send away only those who have no scripts, or who stay long. */
const LONGEST_NOTICE = 500;

export class SiteReader {
  readonly #include: string;
  readonly #isIncludeGiven: boolean;
  readonly #ignored: string;
  readonly #asksModel: boolean;
  readonly #scratch = new Scratch();
  readonly #template = new SiteTemplate();

  /** With `asksModel`, the model looks for menus on every page. */
  constructor({ include, exclude }: ContentChoice, asksModel: boolean) {
    this.#include = include ?? MARKED_BODY;
    this.#isIncludeGiven = include !== undefined;
    this.#ignored = exclude === undefined ? IGNORED : `${IGNORED}, ${exclude}`;
    this.#asksModel = asksModel;
  }

  /** Takes a page of the sample, from which the site's template is learnt. */
  learn(page: Page): void {
    const { page: { flat }, matches: included } = this.#parse(page);
    if (included === undefined && !findReasonToSkip(flat, new Head(flat))) {
      this.#template.learn(new ShownText(flat));
    }
  }

  read(page: Page, url: string): SitePage | SkipReason {
    const { page: { flat }, matches: included } = this.#parse(page);
    const head = new Head(flat);
    const reason = findReasonToSkip(flat, head);
    if (reason !== undefined) return reason;
    const shown = new ShownText(flat);
    const ignored = markMatches(flat, this.#ignored);
    if (ignored?.[flat.findElement(0, flat.elementCount, flat.indexOfName("body"))]) {
      return "ignored page";
    }
    const { text, sections, titles } = sectionsOfPage(shown, this.#omit(shown, included, ignored));
    return {
      title: head.title || (sections.find(({ title }) => title)?.title ?? ""),
      text,
      sections,
      keywords: titles.join("\n"),
      links: findLinks(shown, url, ignored),
      hasMarkedBody: included !== undefined && !this.#isIncludeGiven,
    };
  }

  #parse({ html, contentType }: Page): Revealed {
    return revealMatches(parsePage(html!, { contentType }, this.#scratch.reset()), this.#include);
  }

  /** For each element: 1 if its text is left out. */
  #omit(shown: ShownText, included?: Uint8Array, ignored?: Uint8Array): Uint8Array {
    const { page } = shown;
    const omitted = included?.map((mark) => 1 - mark) ?? new Uint8Array(page.elementCount);
    const menus = new Finder(page).find(MENUS, -1, Infinity)
      // A menu that is asked for by name is wanted.
      .filter((menu) => included === undefined || included[page.parent(menu)] === 1);
    const found = included === undefined ? this.#template.findMenus(shown, this.#asksModel) : [];
    for (const menu of menus.concat(found)) {
      if (omitted[menu] === 0) omitted.fill(1, menu, page.end(menu));
    }
    return ignored?.map((mark, element) => mark | omitted[element]) ?? omitted;
  }
}

function findReasonToSkip(page: FlatDocument, head: Head): SkipReason | undefined {
  if (head.elements("refresh").some((meta) => isRedirect(page, head, meta))) return "redirect";
  if (head.all("robots").flatMap(robotsDirectives).includes("noindex")) return "noindex page";
}

function isRedirect(page: FlatDocument, head: Head, meta: number): boolean {
  const [, seconds] = REFRESH_TO_URL.exec(head.contentOf(meta)) ?? [];
  if (seconds === undefined || attributeOf(page, meta, "http-equiv") === "") return false;
  const isAtOnce = Number(seconds) < 1 && tagOf(page, page.parent(meta)) !== "noscript";
  return isAtOnce || page.bytes.length - page.shownStart <= LONGEST_NOTICE;
}
