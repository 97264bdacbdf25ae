/** Reads the names of people from a byline or from the value of a tag. */

import { AMBIGUOUS_BY, WORDS } from "./_name_words.ts";

const LONGEST_NAME = 200;
const MOST_WORDS = 5;
/** Chinese, Japanese and Korean names have no space. */
const EAST_ASIAN_NAME = /^[\p{sc=Han}\p{sc=Hangul}]{2,4}$/u;
const REMARK = / ?(?:\([^)]*$|\([^)]*\)$|\|.*| [-–—] .*)/;

export function looksLikeFullName(text: string): boolean {
  const words = text.split(" ");
  const isCapitalized = (word: string): boolean => /^(?:al-|el-|d['’])?[\p{Lu}\p{Lo}]/u.test(word);
  if (words.length === 1) return EAST_ASIAN_NAME.test(text);
  return countWords(text) <= MOST_WORDS && isCapitalized(words[0]) &&
    isCapitalized(words.at(-1)!) && !WORDS.role.test(text);
}

/** A particle such as "van" does not count. */
function countWords(text: string): number {
  return text.split(" ").filter((word) => !WORDS.particle.test(word)).length;
}

/** The value of a field that holds one name, as it is written. Only a semicolon parts two names. */
export function wholeNames(value: string): string[] {
  return value.replace(/^by:? /i, "").split(";").map((name) => name.trim()).filter(isSomebody);
}

/** The name of a person. Some sites put a whole byline into that field, which shows. */
export function personNames(value: string, language: string): string[] {
  // "Di Maria Rossi" may be a name in any language, but "Von Ada Marsh" is a byline in German.
  const word = ambiguousLeadOf(value);
  const isName = word !== undefined && (word === "di" || !AMBIGUOUS_BY[word].test(language));
  const text = isName ? value : withoutLead(value, "");
  const parts = partsOf(text.replace(REMARK, ""));
  const isByline = parts.length > 2 || WORDS.role.test(parts[1] ?? "") ||
    (parts.length === 2 && !text.includes(","));
  return isByline ? listedNames(text) : wholeNames(text.replace(/ ?\|.*| [-–—] .*/, ""));
}

/** The names in a value that holds only names. */
export function splitNames(value: string): string[] {
  return withoutLead(value, "").split(";").flatMap((part) =>
    isSurnameFirst(part.trim()) ? wholeNames(part) : listedNames(part)
  );
}

/** Whether a text is like "Vargas Llosa, Mario", with one given name and perhaps initials. */
export function isSurnameFirst(text: string): boolean {
  const given = /^[\p{L}\p{M} '’-]+, (\p{Lu}[\p{Ll}\p{M}]+(?:-\p{L}+)?)(?: \p{Lu}\.?)*$/u.exec(text)
    ?.[1];
  return given !== undefined &&
    ![WORDS.role, WORDS.company, WORDS.degree].some((pattern) => pattern.test(given));
}

/** Whether a text is a short name and nothing else, so that the "In" of "Kim In Soo" ends nothing. */
export function isBareName(text: string): boolean {
  return /^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll} \p{Lu}\p{Ll}+$/u.test(text) && !WORDS.innerLead.test(text);
}

/** A part with one word, or a degree, is no name of its own. */
function listedNames(value: string): string[] {
  const text = value.replace(REMARK, "").trim();
  if (!isSomebody(text)) return [];
  const parts = partsOf(text).flatMap((part) => {
    const halves = part.split(WORDS.weakJoint);
    return halves.every(looksLikeFullName) ? halves : [part];
  });
  // What follows a role is an employer.
  const roleAt = parts.findIndex((part) => WORDS.role.test(part));
  const names = parts.slice(0, roleAt < 0 ? undefined : roleAt).filter(looksLikeFullName);
  // "Ministry of Ships and Harbours" is one name.
  const isOneName = names.length === 1 && parts.length === 2 && roleAt < 0 && !text.includes(",");
  return names.length > 0 && looksLikeFullName(parts[0]) && !isOneName ? names : [text];
}

/** The parts of a list, without degrees. "Jr." stays with its name. */
function partsOf(text: string): string[] {
  const parts: string[] = [];
  for (const part of text.split(WORDS.strongJoint).map((it) => it.trim())) {
    if (WORDS.generation.test(part) && parts.length > 0) parts[parts.length - 1] += `, ${part}`;
    else if (!WORDS.degree.test(part) || / \p{Lu}\p{Ll}/u.test(part)) parts.push(part);
  }
  return parts;
}

function isSomebody(text: string): boolean {
  return text.length <= LONGEST_NAME && !WORDS.nobody.test(text);
}

/** The names at the start of a line that goes on with other things. */
export function leadingNames(line: string): string[] {
  const text = line.replace(WORDS.joint, (_, joint) => joint === "," ? ", " : ` ${joint} `);
  const start = text.slice(0, endOfNames(text)).replace(/(?:[ ,:-]|(?<![JS]r)\.)+$/, "");
  return start.split(";").flatMap(listedNames).filter((name) =>
    name.length > 1 && countWords(name) <= MOST_WORDS && !isLabel(name)
  );
}

/** A name that starts with a capital does not end with a word in lower case, as "Posted on" does. */
export function isLabel(text: string): boolean {
  return WORDS.label.test(text) || /^\p{Lu}\S* (?:\S+ )*\p{Ll}+$/u.test(text);
}

function endOfNames(text: string): number {
  // "Le" and "El" are parts of a name if no date follows them.
  const masked = text.replace(/(?<= )(?:[Ll]e|[Ee]l)(?= \p{Lu})|(?<= )Le(?=$| [·|])/gu, "Xx");
  const end = masked.search(WORDS.tail);
  return end < 0 ? text.length : end;
}

/** What follows a word such as "By" in a line, or `undefined` if it has none. */
export function afterBy(line: string, language: string): string | undefined {
  const byline = WORDS.innerLead.exec(line)?.[1];
  if (byline === undefined) return undefined;
  const rest = withoutLead(byline, language);
  return rest === byline ? undefined : rest;
}

/** "Di Wang" is a name, unless the page is in Italian. "Di Ada Marsh" is a byline in any page. */
function withoutLead(text: string, language: string): string {
  const rest = text.replace(WORDS.lead, "");
  const word = ambiguousLeadOf(text);
  if (word === undefined) return rest;
  const [name] = rest.slice(0, endOfNames(rest)).trim().split(",");
  const isByline = looksLikeFullName(name) ||
    (AMBIGUOUS_BY[word].test(language) && !/^(?:de[mnr]|la) /.test(rest));
  return isByline ? rest : text;
}

function ambiguousLeadOf(text: string): string | undefined {
  const word = /^(\p{Lu}\p{L}+) \p{L}/u.exec(text)?.[1].toLowerCase() ?? "";
  return Object.hasOwn(AMBIGUOUS_BY, word) ? word : undefined;
}
