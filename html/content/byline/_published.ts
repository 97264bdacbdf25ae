/** The day on which a page was published. */

import { wordsOf } from "../../abi/_names.ts";
import { nameIndexes } from "../../engine/_flat_document.ts";
import { range } from "./_body_place.ts";
import { findDate, toDate } from "./_dates.ts";
import type { Evidence } from "./_evidence.ts";
import { type DateKind, datelineOf, datesInBlock, type ShownDate } from "./_shown_dates.ts";

const PUBLISHED_METAS = /* @__PURE__ */ wordsOf(
  "article:published_time datepublished og:article:published_time og:published_time article:published " +
    "citation_publication_date citation_date dc.date.issued dcterms.issued dc.issued dc:issued " +
    "dcterms:issued prism.publicationdate parsely-pub-date sailthru.date publishdate publish-date " +
    "publish_date publication_date pubdate published_time article.published dateposted " +
    "date dc.date dc:date dcterms.date dcterms.created dc.created dc.date.created datecreated",
);
const OTHER_PUBLISHED_META =
  /publish|pub.?date|(?:release|publication|online|post|upload|creation|cover|display|issue).?(?:date|time)|issued|created|[.:_-]date$|\.available$/;
const NOT_PUBLISHED_META = /modif|updat|expir|revis|last|valid|event|start|end.?date|build|crawl/;
const DATE_IN_URL = /\/((?:19|20)\d\d)[-/]?(\d\d)[-/]?(\d\d)(?!\d)/;
/** An archive puts the time of its visit before the page's own URL. */
const ARCHIVE_PREFIX = /^.*?\/\d{14}\w{0,3}\/(?=https?:)/;
/** How far from the body a date with a label may stand, in blocks. */
const LABEL_REACH = 24;
const LONGEST_DATE_LINE = 30;
/** In milliseconds. */
const DAY = 86_400_000;
const Key = /* @__PURE__ */ nameIndexes({ DATETIME: "datetime", TIME: "time" });

export function findPublished(evidence: Evidence, pageUrl: string | undefined): string | null {
  const { head, data } = evidence;
  const firstIn = (texts: string[]): string | undefined => {
    for (const text of texts) {
      const date = findDate(text, evidence.language);
      if (date !== undefined) return date;
    }
  };
  const inData = (...members: string[]): string | undefined =>
    firstIn(members.flatMap((member) => data.texts(member)));
  const inMetas = (names: string[]): string | undefined =>
    firstIn(names.flatMap((name) => evidence.metas(name).slice(0, 1)));
  const inMicrodata = (...properties: string[]): string | undefined =>
    firstIn(properties.flatMap((property) => microdataValues(evidence, property)));

  const declared = inData("datePublished", "datePosted") ?? inMetas(PUBLISHED_METAS) ??
    inMicrodata("datepublished", "dateposted", "issued");
  if (declared !== undefined) return dateBeforeRebuild(evidence, declared) ?? declared;

  const datesIn = (indexes: number[]): ShownDate[] =>
    indexes.flatMap((index) => datesInBlock(evidence, index));
  const above = datesIn(evidence.body.near.filter((index) => index <= evidence.body.first));
  const early = firstOf(above, "published", "plain") ?? dateline(evidence);
  if (early !== undefined) return early;

  const below = datesIn(evidence.body.near.filter((index) => index > evidence.body.first));
  return firstOf(below, "published", "plain") ??
    dateInUrl(pageUrl ?? head.first("og:url")) ??
    inMetas(head.names.filter(isPublishedMeta)) ??
    inData("dateCreated", "uploadDate") ??
    inMicrodata("datecreated", "uploaddate", "created", "date") ??
    firstOf([...above, ...below], "updated") ??
    labelledDate(evidence) ??
    firstIn(onlyTime(evidence)) ??
    (data.isArticle ? inData("dateModified") : undefined) ?? null;
}

/**
 * Some site builders write the time of their last build as both dates. An earlier day on a line of its
 * own under the headline is then the real one. A difference of one day is only the time zone.
 */
function dateBeforeRebuild(evidence: Evidence, declared: string): string | undefined {
  const [stamp = ""] = evidence.data.texts("dateModified");
  const modified = findDate(stamp, evidence.language);
  if (modified === undefined || modified > declared) return undefined;
  const { body } = evidence;
  const line = body.shortBlocks(range(body.top + 1, 4)).find((index) =>
    datesInBlock(evidence, index).length > 0
  );
  if (line === undefined || evidence.block(line)!.length > LONGEST_DATE_LINE) return undefined;
  const shown = firstOf(datesInBlock(evidence, line), "published", "plain");
  return shown && Date.parse(declared) - Date.parse(shown) > DAY ? shown : undefined;
}

function microdataValues(evidence: Evidence, property: string): string[] {
  const { microdata } = evidence;
  return microdata.elements(property).slice(0, 3).map((element) => microdata.valueOf(element));
}

function isPublishedMeta(name: string): boolean {
  return OTHER_PUBLISHED_META.test(name) && !NOT_PUBLISHED_META.test(name);
}

function firstOf(dates: ShownDate[], ...kinds: DateKind[]): string | undefined {
  return dates.find(({ kind }) => kinds.includes(kind))?.date;
}

function dateline(evidence: Evidence): string | undefined {
  const { first, top } = evidence.body;
  return [first, ...range(top + 1, 6)]
    .flatMap((index) => evidence.block(index) ?? []).filter(({ element }) =>
      evidence.isOwn(element)
    )
    .map(({ index }) => datelineOf(evidence, index)).find(Boolean);
}

/** A date further from the body needs a label such as "Published". */
function labelledDate(evidence: Evidence): string | undefined {
  const { body } = evidence;
  const withYear = body.further(LABEL_REACH).filter((index) =>
    /\d{4}/.test(evidence.textOf(evidence.block(index)!))
  );
  const dates = body.shortBlocks(withYear).flatMap((index) => datesInBlock(evidence, index));
  return firstOf(dates, "published") ?? firstOf(dates, "updated");
}

/** The value of the page's own `time` elements, if they all have the same. */
function onlyTime(evidence: Evidence): string[] {
  const { page } = evidence;
  const end = page.elementCount;
  const values = new Set<string>();
  for (let time = 0; values.size < 2 && (time = page.findElement(time + 1, end, Key.TIME)) < end;) {
    if (evidence.isOwn(time)) values.add(page.shortValue(time, Key.DATETIME).slice(0, 10));
  }
  return values.size === 1 ? [...values] : [];
}

function dateInUrl(url: string = ""): string | undefined {
  const [, year, month, day] = DATE_IN_URL.exec(url.replace(ARCHIVE_PREFIX, ""))?.map(Number) ?? [];
  return year > 1970 ? toDate(year, month, day) : undefined;
}
