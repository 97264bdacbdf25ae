/** The people who wrote a page. */

import { wordsOf } from "../../abi/_names.ts";
import type { Evidence } from "./_evidence.ts";
import { lettersOf } from "../outline/_head.ts";
import type { Thing } from "./_linked_data.ts";
import { WORDS } from "./_name_words.ts";
import { isLabel, looksLikeFullName, personNames, splitNames, wholeNames } from "./_names.ts";
import {
  bylineNames,
  distantByline,
  firstMember,
  introducedAuthor,
  onlyLinkedAuthor,
} from "./_shown_authors.ts";

/** A page repeats these for each author, so each holds one name. */
const SCHOLARLY_METAS = /* @__PURE__ */ wordsOf(
  "citation_author bepress_citation_author eprints.creators_name citation_authors",
);
const CREATOR_METAS = /* @__PURE__ */ wordsOf(
  "dc.creator dcterms.creator dc:creator dcterms:creator dc.creator.personalname",
);
/** These may hold a whole byline. */
const BYLINE_METAS = /* @__PURE__ */ wordsOf(
  "author article:author parsely-author sailthru.author byl authors og:article:author " +
    "article:author_name article.author cxenseparse:author",
);
const MOST_THINGS = 4;
const WORDS_OF_A_TITLE = 4;

type Source = () => string[];

export function findAuthor(evidence: Evidence, sites: Set<string>): string | null {
  const { data, language } = evidence;
  const inMetas = (names: string[], read: typeof personNames): Source[] =>
    names.map((name) => () => evidence.metas(name).flatMap((value) => read(value, language)));
  const titleEnd = lettersOf(evidence.head.title.split(/ [-–—|»] /).slice(1).at(-1) ?? "");
  const isSite = (name: string): boolean =>
    sites.has(lettersOf(name)) || lettersOf(name) === titleEnd;
  const byline = (): string[] => bylineNames(evidence);
  const sources: Source[] = [
    ...data.things.slice(0, MOST_THINGS).map((thing) => () => namesInData(evidence, thing)),
    ...inMetas(SCHOLARLY_METAS, wholeNames),
    ...inMetas(BYLINE_METAS, splitNames),
    ...inMetas(CREATOR_METAS, personNames),
    () => namesInMicrodata(evidence),
    byline,
    () => namesInCard(evidence),
    () => onlyLinkedAuthor(evidence),
  ];
  // A site often names itself or an account as the author, and then names a person in the byline.
  let account: string[] = [];
  let publisher: string[] = [];
  for (const source of sources) {
    const names = withoutRepeats(source()).filter((name) => !startsTitle(name, evidence));
    const others = names.filter((name) => !isSite(name));
    if (others.some(isPerson)) return others.join("; ");
    // An account that the byline confirms is the author.
    if (source === byline && account.length > 0 && account.join() === names.join()) break;
    if (others.length === 0 || others.some((name) => WORDS.company.test(name))) {
      if (publisher.length === 0) publisher = names;
    } else if (account.length === 0) account = others;
  }
  if (account.length > 0) return account.join("; ");
  for (const source of [() => publisher, firstMember, distantByline, introducedAuthor]) {
    const names = source(evidence);
    if (names.length > 0) return names.join("; ");
  }
  return null;
}

function isPerson(name: string): boolean {
  // The surname may come first, and a degree may follow.
  const [first, second] = name.replace(/ \([^(]*\)$/, "").split(", ");
  return !WORDS.company.test(name) &&
    (looksLikeFullName(first) || looksLikeFullName(`${second} ${first}`));
}

/** A title may start with its author, but so many words are the title itself. */
function startsTitle(name: string, { head: { title } }: Evidence): boolean {
  return name.split(" ").length >= WORDS_OF_A_TITLE && title.startsWith(name) &&
    /^ \p{L}/u.test(title.slice(name.length));
}

function withoutRepeats(names: string[]): string[] {
  const byLetters = new Map<string, string>();
  for (const name of names) {
    if (!byLetters.has(lettersOf(name))) byLetters.set(lettersOf(name), name);
  }
  return [...byLetters.values()];
}

function namesInData({ data, language }: Evidence, thing: Thing): string[] {
  const parties = data.parties(thing, "author" in thing ? "author" : "creator");
  return parties.flatMap(({ name, type }) => {
    if (type === "organization") return wholeNames(name);
    return type === "person" ? personNames(name, language) : splitNames(name);
  });
}

function namesInMicrodata({ microdata, language }: Evidence): string[] {
  const authors = microdata.elements("author");
  const owners = authors.map((author) => microdata.ownerOf(author));
  // Without an item around them, two authors may be those of two posts.
  return authors.filter((_, index) => index === 0 || (owners[0] > 0 && owners[index] === owners[0]))
    .flatMap((author) => microdata.memberOf(author, "name") ?? [])
    .flatMap((name) => personNames(microdata.valueOf(name), language))
    .filter((name) => !isLabel(name) && !/\d /.test(name));
}

/** A card for sharing has pairs of a label and a value. */
function namesInCard(evidence: Evidence): string[] {
  return [1, 2].flatMap((pair) => {
    const [label = ""] = evidence.metas(`twitter:label${pair}`);
    const [value = ""] = evidence.metas(`twitter:data${pair}`);
    return WORDS.lead.test(label) ? personNames(value, evidence.language) : [];
  });
}
