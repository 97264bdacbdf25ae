/** Reads a date as people and programs write it. It is the day as written, with no change of time zone. */

import { monthOf } from "./_months.ts";

export interface WrittenDate {
  /** As `YYYY-MM-DD`. */
  readonly date: string;
  /** Its range in the text. */
  readonly start: number;
  readonly end: number;
}

type Parts = Record<string, string | undefined>;

/** Programs write these days for a missing value. They are the zeros of common clocks. */
const PLACEHOLDER = /^(?:(?:1601|1753|1900|1904|1970)-01-01|1899-12-3[01]|1969-12-31)$/;
const FIRST_YEAR = 1500;
const LAST_YEAR = 2099;
/** The year before the first one of each era of Japan and Taiwan. */
const ERAS: Record<string, number> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911, 民国: 1911 };
/** Thai pages count the years of the Buddhist era. */
const BUDDHIST_OFFSET = 543;
const ROMAN_MONTHS = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"];
/** The digits of Arabic, Persian, Devanagari, Bengali and Thai, and the wide ones. */
const OTHER_DIGITS = /[٠-٩۰-۹०-९০-৯๐-๙０-９]/g;
const ZEROS = "٠۰०০๐０";

const PATTERNS = /* @__PURE__ */ (() => {
  const year = String.raw`(?<year>1[5-9]\d\d|20\d\d)`;
  const month = String.raw`(?<month>\d\d?)`;
  const day = String.raw`(?<day>\d\d?)`;
  const ordinal = String.raw`(?:st|nd|rd|th|er|\.?[º°]|-?(?:го|е|η|ης|ci|cü)|:?[ae]|\.)?`;
  // These ranges hold the alphabets of the months' names. They are much faster than `\p{L}`.
  const letter = String.raw`[a-z\u00c0-\u05ea\u0620-\u096f\u0971-\u1fff]`;
  const word = `${letter}{2,14}`;
  // The names of some months have two words in Arabic, and up to three in Vietnamese.
  const words = String.raw`(?:tháng (?:mười )?|كانون |تشرين )?${word}`;
  const name = String.raw`(?<name>${words})[.׳॰]?`;
  const beforeName = String.raw`[ /-]?(?:de |d['’]|of |di |ב)?`;
  const beforeYear = String.raw`[,،]?[ /-](?:del? |năm |г\. )?`;
  const clock = String.raw`(?:\d\d?:\d\d(?::\d\d)? (?:[a-z]{2,4} |[+-]\d{4} )?)?`;
  return [
    String.raw`${year} ?[-/.年년] ?${month} ?[-/.月월] ?${day}`,
    String.raw`${day}${ordinal}${beforeName}${name}${beforeYear}${year}`,
    String.raw`(?<!${letter})${name}[ -]${day}${ordinal}(?: ?[,،] ?|[ -])${clock}${year}`,
    String.raw`${day}(?<sign> ?[-/|] ?|\. ?)${month}\k<sign>${year}`,
    String.raw`(?<!\.)(?<day>\d\d)\.(?<month>\d\d)\.(?<year>[0-3]\d)`,
    // Hungarian, Lithuanian, Armenian, Basque, Latvian and Kazakh may start with the year.
    String.raw`${year}(?:\.| [mթ]\.|(?:\(e\)|e)?ko|,)?[ -]${name}[ -]${day}(?![\d:])`,
    String.raw`${year}(?:\. ?gada| ж\.| жылғы) ${day}\.? ?${name}`,
    String.raw`${day},? (?:tháng|thg|th) ?${month}${beforeYear}${year}`,
    String.raw`${day}[. ] ?(?<roman>[ivx]{1,4})[. ] ?${year}`,
    String.raw`${day} (?<name>[ก-๛.]{3,12}) (?:[พค]\.ศ\. ?)?(?<year>2[05]\d\d)`,
    String.raw`(?<era>令和|平成|昭和|民[國国]) ?(?<year>\d{1,3}|元) ?年 ?${month} ?月 ?${day}`,
  ].map((pattern) => new RegExp(String.raw`(?<!\d)${pattern}(?!\.?\d)`, "gi"));
})();
const COMPACT = /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?=$|T|\d{4})/;
const ISO_ALONE = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?=$|T)/;
const MAY_HAVE_YEAR = /1[5-9]\d\d|2[05]\d\d|\.\d\d\.\d\d|年/;

/** The first date in `text`, as `YYYY-MM-DD`. `language` is a tag in lower case, or empty. */
export function findDate(text: string, language: string): string | undefined {
  return findDates(text, language)[0]?.date;
}

/** All dates in `text`, in their order. */
export function findDates(text: string, language: string): WrittenDate[] {
  const plain = text.replace(OTHER_DIGITS, plainDigit);
  if (!MAY_HAVE_YEAR.test(plain)) return [];
  const stamp = ISO_ALONE.exec(plain) ?? COMPACT.exec(plain);
  const matches = stamp ? [stamp] : PATTERNS.flatMap((pattern) => matchesOf(pattern, plain));
  const dates: WrittenDate[] = [];
  for (const match of matches.sort((a, b) => a.index - b.index)) {
    if (match.index < (dates.at(-1)?.end ?? 0)) continue;
    const date = dateOf(match.groups!, match[0], language);
    if (date) dates.push({ date, start: match.index, end: match.index + match[0].length });
  }
  return dates;
}

/** `matchAll` would copy the pattern at each call. */
function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    matches.push(match);
  }
  return matches;
}

function plainDigit(digit: string): string {
  const zero = [...ZEROS].filter((it) => it <= digit).at(-1)!;
  return String(digit.charCodeAt(0) - zero.charCodeAt(0));
}

function dateOf(parts: Parts, written: string, language: string): string | undefined {
  const year = yearOf(parts);
  const month = monthIn(parts, written, language.split("-")[0]);
  const day = Number(parts.day);
  const asWritten = toDate(year, month, day);
  if (!/[-/]/.test(parts.sign ?? "")) return asWritten;
  const swapped = toDate(year, day, month);
  const isMonthFirst = /^(?:en(?:-us|-ph)?)?$/.test(language);
  return isMonthFirst ? swapped ?? asWritten : asWritten ?? swapped;
}

function yearOf({ year, era }: Parts): number {
  const number = year === "元" ? 1 : Number(year);
  if (era !== undefined) return ERAS[era] + number;
  if (year!.length === 2) return 2000 + number;
  return year!.startsWith("25") ? number - BUDDHIST_OFFSET : number;
}

function monthIn({ month, name, roman }: Parts, written: string, language: string): number {
  if (roman !== undefined) return ROMAN_MONTHS.indexOf(roman) + 1;
  if (name === undefined) return Number(month);
  const number = monthOf(name, language);
  if (number > 0 || !/^listopada$/i.test(name)) return number;
  // It is October in Croatian, which puts a dot after the day. It is November in Polish.
  return monthOf(name, /^\d+\./.test(written) ? "hr" : "pl");
}

/** It is `undefined` for a day that is not in the calendar, or that stands for a missing value. */
export function toDate(year: number, month: number, day: number): string | undefined {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR)) return undefined;
  const time = new Date(Date.UTC(year, month - 1, day));
  if (time.getUTCMonth() !== month - 1 || time.getUTCDate() !== day) return undefined;
  const date = time.toISOString().slice(0, 10);
  return PLACEHOLDER.test(date) ? undefined : date;
}
