/** The day on which a page was published. */

import { wordsOf } from "../abi/_names.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { findDate, toDate } from "./_dates.ts";
import type { Evidence } from "./_evidence.ts";

const PUBLISHED_METAS = /* @__PURE__ */ wordsOf(
  "article:published_time datepublished og:article:published_time og:published_time article:published " +
    "citation_publication_date citation_date dc.date.issued dcterms.issued parsely-pub-date sailthru.date " +
    "publishdate publish-date publish_date publication_date pubdate published_time article.published " +
    "date dc.date dcterms.date dcterms.created dc.date.created datecreated",
);
const DATE_IN_URL = /\/((?:19|20)\d\d)[-/]?(\d\d)[-/]?(\d\d)(?!\d)/;
const UPDATED = /updat|modifi|aktualis|geändert|mis à jour|actualiz|aggiorn|обновл/i;
const Key = /* @__PURE__ */ nameIndexes({
  DATETIME: "datetime",
  TIME: "time",
});

export function findPublished(evidence: Evidence, pageUrl: string | undefined): string | null {
  const { head, data } = evidence, isMonthFirst = /^(?:en(?:[-_]us)?)?$/.test(evidence.language);
  const firstIn = (texts: string[]): string | undefined => {
    for (const text of texts) {
      const date = findDate(text, isMonthFirst);
      if (date !== undefined) return date;
    }
  };
  return firstIn(data.texts("datePublished")) ??
    firstIn(PUBLISHED_METAS.flatMap((name) => head.all(name).slice(0, 1))) ??
    firstIn(shownDates(evidence)) ??
    dateInUrl(pageUrl ?? head.all("og:url")[0]) ??
    firstIn(head.allMatching(/publish|pub.?date|release.?date/)) ??
    firstIn(data.texts("dateCreated")) ?? firstIn(onlyTime(evidence.page)) ??
    firstIn(data.texts("dateModified").slice(0, data.isArticle ? 1 : 0)) ?? null;
}

/** The texts near the headline that may hold a date. Those that speak of an update come last. */
function shownDates(evidence: Evidence): string[] {
  const { page } = evidence, published: string[] = [], updated: string[] = [];
  for (const block of evidence.near) {
    const text = evidence.textOf(block);

    const values = evidence.elementsOf(block).flatMap((element) =>
      page.shortValue(element, Key.DATETIME) || []
    );
    (UPDATED.test(text.slice(0, text.search(/\d/))) ? updated : published).push(...values, text);
  }
  return [...published, ...updated];
}

/** The value of the page's `time` elements, if they all have the same. */
function onlyTime(page: FlatDocument): string[] {
  const end = page.elementCount, values = new Set<string>();
  for (let time = 0; values.size < 2 && (time = page.findElement(time + 1, end, Key.TIME)) < end;) {
    values.add(page.shortValue(time, Key.DATETIME).slice(0, 10));
  }
  return values.size === 1 ? [...values] : [];
}

function dateInUrl(url: string = ""): string | undefined {
  const [, year, month, day] = DATE_IN_URL.exec(url)?.map(Number) ?? [];
  return year === undefined ? undefined : toDate(year, month, day);
}
