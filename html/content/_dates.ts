/** Reads a date as people and programs write it. It is the day as written, with no change of time zone. */

import { wordsOf } from "../abi/_names.ts";

/** The starts of each month's name in the main languages that are written in Latin or Cyrillic letters. */
const MONTHS = [
  "jan jän ene gen sty led oca tam янв січ",
  "feb fev fév lut úno şub hel фев лют",
  "mar mär mrz mrt maa bře мар бер",
  "apr avr abr kwi dub nis huh апр кві",
  "may mai maj mag mei kvě tou мая май тра",
  "jun juin giu cze červ haz kes июн чер",
  "jul juil lug lip červenc červene tem hei июл лип",
  "aug aoû ago agu sie srp ağu elo авг сер",
  "sep set wrz zář eyl syy сен вер",
  "oct okt out ott paź říj eki lok окт жов",
  "nov lis kas marras ноя лис",
  "dec déc dez des dic gru pro ara jou дек гру",
];
const MONTH_OF = /* @__PURE__ */ (() =>
  new Map(
    MONTHS.flatMap((starts, index) => wordsOf(starts).map((start) => [start, index + 1])),
  ))();

const PATTERNS = /* @__PURE__ */ (() => {
  const year = String.raw`(?<year>19[7-9]\d|20\d\d)`,
    day = String.raw`(?<day>\d\d?)`,
    month = String.raw`(?<month>\d\d?)`;
  const name = String.raw`(?<!\p{L})(?<name>\p{L}{3,12})\.?`,
    ordinal = String.raw`(?:st|nd|rd|th|er|º|\.)?`;
  return [
    String.raw`${year} ?[-/.年년] ?${month} ?[-/.月월] ?${day}`,
    String.raw`${day}${ordinal}[ -]?(?:de |of )?${name},?[ -](?:de )?${year}`,
    String.raw`${name} ${day}${ordinal},? ${year}`,
    String.raw`${day}(?<sign>[-/]|\. ?)${month}\k<sign>${year}`,
    String.raw`(?<!\.)(?<day>\d\d)\.(?<month>\d\d)\.(?<year>[0-3]\d)(?!\.\d)`,
  ].map((pattern) => new RegExp(String.raw`(?<!\d)${pattern}(?!\.?\d)`, "giu"));
})();

/** The first date in `text`, as `YYYY-MM-DD`. `isMonthFirst` tells how to read `01/02/2020`. */
export function findDate(text: string, isMonthFirst: boolean): string | undefined {
  if (!/(?:19|20)\d\d|\.\d\d\.\d\d/.test(text)) return undefined;
  const [, ...compact] = /^(\d{4})(\d\d)(\d\d)(?:$|T|\d{4})/.exec(text) ?? [];
  let first = compact.length > 0
      ? toDate(...compact.map(Number) as [number, number, number])
      : undefined,
    firstAt = first ? 0 : Infinity;
  for (const pattern of PATTERNS) {
    for (const { groups, index } of text.matchAll(pattern)) {
      const date = index < firstAt ? dateOf(groups!, isMonthFirst) : undefined;
      if (date !== undefined) [first, firstAt] = [date, index];
    }
    if (firstAt === 0) break;
  }
  return first;
}

function dateOf(
  { year, month, day, name, sign }: Record<string, string | undefined>,
  isMonthFirst: boolean,
): string | undefined {
  const fullYear = Number(year!.length === 2 ? `20${year}` : year);
  const number = name === undefined ? Number(month) : monthOf(name.toLowerCase());
  const asWritten = toDate(fullYear, number, Number(day));
  const swapped = sign === "/" || sign === "-" ? toDate(fullYear, Number(day), number) : undefined;
  return isMonthFirst ? swapped ?? asWritten : asWritten ?? swapped;
}

/** The longest known start of the name decides. It is 0 for another word. */
function monthOf(name: string): number {
  while (name !== "" && !MONTH_OF.has(name)) name = name.slice(0, -1);
  return MONTH_OF.get(name) ?? 0;
}

/** A year before 1971 is nearly always a missing value. */
export function toDate(year: number, month: number, day: number): string | undefined {
  const days = month === 2 ? (year % 4 === 0 ? 29 : 28) : 30 + (month + (month >> 3) & 1);
  const isReal = year > 1970 && year < 2100 && month >= 1 && month <= 12 && day >= 1 && day <= days;
  return isReal
    ? `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`
    : undefined;
}
