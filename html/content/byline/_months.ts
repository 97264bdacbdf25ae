/** Reads the name of a month. The same word can be another month in another language. */

import { MONTH_NAMES } from "./_month_names.ts";

/** A page may use the abbreviations of these languages, whatever language it declares. */
const COMMON_LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "ru"];
const SHORTEST_ABBREVIATION = 3;
/** A word that names no month, or more than one. */
const UNKNOWN = 0;

type Months = Map<string, number>;

/** Each table is built at its first use. */
const tables = /* @__PURE__ */ new Map<string, Months>();

/** The month from 1 to 12, or 0. `language` is a code without a region, or empty. */
export function monthOf(word: string, language: string): number {
  const key = fold(word);
  const own = Object.hasOwn(MONTH_NAMES, language) ? startsIn([language]).get(key) : undefined;
  const month = own || startsIn(COMMON_LANGUAGES).get(key);
  if (month) return month;
  // A short word of another language is more likely no month: "5 Pro 2020" is not Czech.
  if (language !== "" && /^[a-z]{0,3}$/.test(key)) return UNKNOWN;
  const all = Object.keys(MONTH_NAMES);
  const mayBeCut = language === "" || /[^a-z]/.test(key);
  return tableOf(all, false).get(key) ?? (mayBeCut ? startsIn(all).get(key) : UNKNOWN) ?? UNKNOWN;
}

function startsIn(languages: string[]): Months {
  return tableOf(languages, true);
}

function tableOf(languages: string[], hasAbbreviations: boolean): Months {
  const id = `${languages} ${hasAbbreviations}`;
  let table = tables.get(id);
  if (table !== undefined) return table;
  tables.set(id, table = new Map());
  const names = languages.flatMap(namesOf);
  if (hasAbbreviations) {
    for (const [name, month] of names) {
      for (let length = SHORTEST_ABBREVIATION; length < name.length; length++) {
        add(table, name.slice(0, length), month);
      }
    }
    // A whole name beats an abbreviation: the Czech "červen" is also the start of "červenec".
    for (const [name] of names) table.delete(name);
  }
  for (const [name, month] of names) add(table, name, month);
  return table;
}

function add(table: Months, key: string, month: number): void {
  table.set(key, (table.get(key) ?? month) === month ? month : UNKNOWN);
}

function namesOf(language: string): [name: string, month: number][] {
  return MONTH_NAMES[language].split(" ").flatMap((forms, index) =>
    forms.split("/").map((form): [string, number] => [fold(form), index + 1])
  );
}

/** Writers leave out accents, and Greek capitals have none. */
function fold(word: string): string {
  return word.toLowerCase().normalize("NFD").replace(
    /[._ \u0300-\u036f]|\u093c|[\u0653-\u0655]/g,
    "",
  );
}
