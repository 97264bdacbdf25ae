/** The dates that a page shows, each with what its label or its markup says about it. */

import { nameIndexes } from "../../engine/_flat_document.ts";
import type { Block } from "./_blocks.ts";
import { findDate, findDates } from "./_dates.ts";
import type { Evidence } from "./_evidence.ts";
import { Role } from "../abi/_roles.ts";

/** A date is `"other"` if it is about something else, such as an event or a member of a forum. */
export type DateKind = "published" | "plain" | "updated" | "other";

export interface ShownDate {
  readonly date: string;
  readonly kind: DateKind;
}

const UPDATED =
  /updat|modifi|edited|revis|reviewed|aktuali[sz]|änder|bearbeitet|\bstand\b|mise? à jour|\bmàj|a[ck]?tuali[zt]|aggiorn|bijgewerkt|gewijzigd|uppdater|op+dater|päivit|ažurir|frissít|güncel|diperbarui|cập nhật|обновл|оновл|ενημ[εέ]ρ|更新|修改|수정|تحديث|עודכן/i;
const PUBLISHED =
  /publi[sécz]|posted|created|veröffentlicht|erschienen|erstellt|pubblicat|gepubliceerd|geplaatst|opublikow|objavlj|опубл|δημοσ[ιί]|发布|發布|公開|입력/i;
const OTHER =
  /\b(?:join(?:ed| date)|regist(?:ered|riert)|member since|dabei seit|born|died|deadline|expires?|accessed|retrieved|photo|foto)\b/i;
const LABELS: [DateKind, RegExp][] = [["updated", UPDATED], ["published", PUBLISHED], [
  "other",
  OTHER,
]];
const MARKED_AS_PUBLISHED = /publish|pubdate|posted|created/i;
const MARKED_AS_UPDATED = /updat|modif|changed/i;
/** A dateline opens a paragraph. It may have a place before the date, and a sign follows. */
const BEFORE_DATELINE = /^(?:[\p{L} ./-]{2,30}(?:,| [-–—]) (?:den |le )?|[\p{L} ,./-]{0,30}\()?$/u;
const AFTER_DATELINE = /^(?:[.):]| ?[-–—|/])/;
/** An unlabelled date from before the web is more likely what the text is about. */
const FIRST_PLAIN_DATE = "1971";
/** In words. */
const LONGEST_PHRASE = 10;
const LONGEST_LABEL = 30;
const Key = /* @__PURE__ */ nameIndexes({ DATETIME: "datetime", TITLE: "title" });

/** The dates of a short block. Values for programs come first, because they are never ambiguous. */
export function datesInBlock(evidence: Evidence, index: number): ShownDate[] {
  const block = evidence.block(index)!;
  const written = writtenDates(evidence, index);
  const marked = evidence.elementsOf(block).flatMap((element) => {
    const date = valueOf(evidence, element) ??
      (written.length > 0 ? markedText(evidence, block, element) : undefined);
    if (date === undefined || !evidence.isOwn(element)) return [];
    const same = written.find((it) => isSameDay(it.date, date));
    const kind = same?.kind ?? kindOfLabel(labelOf(evidence, index, element));
    return { date, kind: kind === "plain" ? kindOfMarkup(evidence, element) : kind };
  });
  const unmarked = written.filter(({ date }) => !marked.some((it) => isSameDay(it.date, date)));
  return [...marked, ...unmarked];
}

/** The date that opens a paragraph, as in "Brest, 3 May 2026 – The tide". */
export function datelineOf(evidence: Evidence, index: number): string | undefined {
  const { start, end } = evidence.block(index)!;
  const text = evidence.page.text(start, Math.min(end, start + 100)).replace(/\s+/g, " ").trim();
  const [first] = findDates(text, evidence.language);
  const isDateline = first !== undefined && first.date >= FIRST_PLAIN_DATE &&
    BEFORE_DATELINE.test(text.slice(0, first.start)) && AFTER_DATELINE.test(text.slice(first.end));
  return isDateline ? first.date : undefined;
}

function writtenDates(evidence: Evidence, index: number): ShownDate[] {
  const block = evidence.block(index)!;
  const text = evidence.textOf(block);
  let dates = findDates(text, evidence.language);
  // Two elements that touch may join a date to the time or the word beside it.
  const parted = dates.length === 0 && block.runsEnd - block.firstRun > 1 && /\d{4}/.test(text)
    ? evidence.partsOf(block.firstRun, block.runsEnd).replaceAll(" · ", " ")
    : text;
  if (parted !== text) dates = findDates(parted, evidence.language);
  return dates.map(({ date, start }, position): ShownDate => {
    const before = parted.slice(dates[position - 1]?.end ?? 0, start);
    const kind = kindOfLabel(start === 0 ? labelAbove(evidence, index) : before);
    const isSubject = date < FIRST_PLAIN_DATE || isSentence(parted) ||
      (block.roles & Role.FIGURE) !== 0 && block.length > 2 * LONGEST_LABEL;
    return { date, kind: kind === "plain" && isSubject ? "other" : kind };
  });
}

/** A sentence ends with a sign. It has many words, or several in lower case in a row. */
function isSentence(text: string): boolean {
  const isByline = PUBLISHED.test(text) || /\d:\d\d/.test(text);
  return !isByline && /[.!?:]$/.test(text) &&
    (/(?: \p{Ll}+,?){4} /u.test(text) || text.split(" ").length > LONGEST_PHRASE);
}

function valueOf(evidence: Evidence, element: number): string | undefined {
  const { page, language } = evidence;
  const value = page.shortValue(element, Key.DATETIME);
  if (value !== "") return findDate(value, language);
  // Microformats put the value into a title. So do labels such as "2 days ago".
  const title = page.shortValue(element, Key.TITLE);
  const isDate = title !== "" && /date|time|publish|updated/i.test(evidence.labelsOf(element));
  return isDate ? findDate(title, language) : undefined;
}

/** The one date in an element of a block, if the element is marked as a publication or an update. */
function markedText(evidence: Evidence, block: Block, element: number): string | undefined {
  const { page } = evidence;
  const isInside = page.firstRun(element) >= block.firstRun &&
    page.runsEnd(element) <= block.runsEnd;
  if (!isInside || kindOfMarkup(evidence, element) === "plain") return undefined;
  const dates = findDates(evidence.partsWithin(element), evidence.language);
  return dates.length === 1 ? dates[0].date : undefined;
}

/** The text of a block up to the end of an element in it. */
function labelOf(evidence: Evidence, index: number, element: number): string {
  const { firstRun, runsEnd } = evidence.block(index)!;
  const text = evidence.partsOf(firstRun, Math.min(runsEnd, evidence.page.runsEnd(element)));
  return `${labelAbove(evidence, index)} ${text}`;
}

/** A label may have a line of its own. */
function labelAbove(evidence: Evidence, index: number): string {
  const above = evidence.block(index - 1);
  if (
    above === undefined || above.length > LONGEST_LABEL || above.index === evidence.headline?.index
  ) return "";
  const text = evidence.textOf(above);
  return /\d|: ./.test(text) ? "" : text;
}

/** The last word that tells something decides. */
function kindOfLabel(label: string): DateKind {
  let found: DateKind = "plain";
  let foundAt = -1;
  for (const [kind, pattern] of LABELS) {
    const at = label.search(pattern);
    if (at > foundAt) [found, foundAt] = [kind, at];
  }
  return found;
}

function kindOfMarkup(evidence: Evidence, element: number): DateKind {
  const labels = evidence.labelsOf(element);
  if (MARKED_AS_PUBLISHED.test(labels)) return "published";
  return MARKED_AS_UPDATED.test(labels) ? "updated" : "plain";
}

/** A text may have been read with its day and its month in the wrong order. */
function isSameDay(written: string, value: string): boolean {
  return written === value || written === value.replace(/-(\d\d)-(\d\d)/, "-$2-$1");
}
