/** The names in the byline that a page shows. */

import { wordsOf } from "../../abi/_names.ts";
import { nameIndexes } from "../../engine/_flat_document.ts";
import { range } from "./_body_place.ts";
import type { Evidence } from "./_evidence.ts";
import { WORDS } from "./_name_words.ts";
import { afterBy, isBareName, isSurnameFirst, leadingNames, looksLikeFullName } from "./_names.ts";

const AUTHOR_LABEL =
  /author(?!i[tsz])|autor|auteur|by-?line|writer|creator|user-?name|(?:^| )fn(?: |$)/i;
/** These words mark something beside the name, if they follow the word for the author. */
const DETAIL_LABEL =
  /bio|descr|title|job|role|position|date|avatar|label|heading|prefix|social|follow|count|rank|location|tag/i;
const NO_AUTHOR_LABEL =
  /comment|related|^(?:tag|category)-|\bprep\b|photo|credit|quote|licen[sc]e/i;
const AUTHOR_PAGE =
  /\/(?:authors?|autore?n?|auteurs?|contributors?|(?<!licenses\/)by)\/[^/]|[?&]author=\d/i;
const MEMBER_PAGE = /\/(?:u|users?|members?|profiles?|people)[-/][^/]|[?&;]u(?:id)?=\d/i;
const ONE_NAME = /\b(?:fn|name)\b/;
/** A label alone, a label with a colon, or one such as "Written by". A title may start with a bare "By". */
const CLEAR_LEAD = /^\S+(?:$|:| by)/;
const TEAM = /^\p{Lu}.* (?:Team|Staff|Editors)$/u;
const ACCOUNT = /^[\p{L}\p{N}_.-]+$/u;
const SENTENCE = /^\p{Ll}+,? (?:\S+ ){6}/u;
const INTRODUCTION =
  /^\s*(.{3,40}?) (?:is|ist|est|es) (?:\S+ ){1,5}?\p{L}*(?:writer|journalist|author|autor|editor|reporter|founder|blogger|redakteur|periodista)/iu;
const SHORTEST_NOTE = 40;
const MOST_AUTHORS = 30;
/** How far from the body a line such as "Written by" may stand, in blocks. */
const LABEL_REACH = 20;
const Key = /* @__PURE__ */ nameIndexes({
  A: "a",
  CLASS: "class",
  HREF: "href",
  LI: "li",
  REL: "rel",
});

/** The names in the likeliest block that has a word such as "By", or an element that is marked as the author. */
export function bylineNames(evidence: Evidence): string[] {
  for (const index of evidence.body.near) {
    if (index === evidence.headline?.index) continue;
    const names = namesInBlock(evidence, index);
    if (names.length > 0 && !isOtherCredit(lineOf(evidence, index - 1))) return names;
  }
  return [];
}

function namesInBlock(evidence: Evidence, index: number): string[] {
  const { page } = evidence;
  const block = evidence.block(index)!;
  const marked = evidence.elementsOf(block).filter((it) => isMarkedAsAuthor(evidence, it));
  if (marked.length === 0 && !WORDS.leadWord.test(evidence.textOf(block))) return [];
  const wholeLine = lineOf(evidence, index);
  const creditAt = wholeLine.search(WORDS.otherCredit);
  if (creditAt === 0) return [];
  const line = creditAt < 0 ? wholeLine : wholeLine.slice(0, creditAt);

  const list = page.parent(block.element);
  if (page.name(block.element) === Key.LI && marked.length === 1 && marked[0] === list) {
    const items = page.children(list).slice(0, MOST_AUTHORS).map((it) => evidence.partsWithin(it));
    if (items.every(looksLikeFullName)) return items.flatMap(leadingNames);
  }
  const inner = marked.filter((element) =>
    page.firstRun(element) >= block.firstRun - 1 && page.runsEnd(element) <= block.runsEnd + 1
  );
  const innermost = innermostOf(evidence, inner);
  const names = innermost.flatMap((element) => namesWithin(evidence, element))
    .filter((name) => creditAt < 0 || line.includes(name));
  if (names.length > 0) {
    return innermost.length === 1 && creditAt < 0 ? withCoauthors(evidence, innermost[0]) : names;
  }
  return namesAfterBy(evidence, index, line) ??
    (marked.length > 0 ? leadingNames(line).filter(looksLikeFullName) : []);
}

function lineOf(evidence: Evidence, index: number): string {
  const block = evidence.block(index);
  return block === undefined ? "" : evidence.partsOf(block.firstRun, block.runsEnd);
}

/** Whether a line is only a label such as "Reviewed by". */
function isOtherCredit(line: string): boolean {
  return /(?:by|von):?$/i.test(line) && line.replace(WORDS.otherCredit, "").length <= 1;
}

function namesAfterBy(evidence: Evidence, index: number, line: string): string[] | undefined {
  const rest = afterBy(line, evidence.language);
  if (rest === undefined) return undefined;
  // "By contrast, …" names no account.
  const mayBeAccount = !SENTENCE.test(rest);
  // The name may stand on the next line.
  return leadingNames(rest || lineOf(evidence, index + 1)).filter((name) =>
    looksLikeFullName(name) || (mayBeAccount && ACCOUNT.test(name)) || TEAM.test(name)
  );
}

function innermostOf({ page }: Evidence, elements: number[]): number[] {
  return elements.filter((element) =>
    !elements.some((other) => other > element && other < page.end(element))
  );
}

function namesWithin(evidence: Evidence, element: number): string[] {
  const line = evidence.partsWithin(element);
  if (WORDS.label.test(line)) return [];
  const holdsOneName = isAuthorLink(evidence, element) || ONE_NAME.test(evidence.labelsOf(element));
  if (holdsOneName && (isSurnameFirst(line) || isBareName(line))) return [line];
  // A link holds no word for "by", so its "Di" starts the name.
  const isLink = evidence.page.name(element) === Key.A;
  return leadingNames(afterBy(line, isLink ? "" : evidence.language) ?? line);
}

/** Each of several authors may have a box of their own. Such boxes are siblings, and look alike. */
function withCoauthors(evidence: Evidence, author: number): string[] {
  const { page } = evidence;
  let box = author;
  for (let level = 0; level < 5 && page.parent(box) > 0; level++, box = page.parent(box)) {
    const isBox = isMarkedAsAuthor(evidence, box) || isMarkedAsAuthor(evidence, page.parent(box)) ||
      evidence.partsWithin(box) === evidence.partsWithin(author);
    if (!isBox) continue;
    const authors = siblingsLike(evidence, box).flatMap((it) => twinIn(evidence, it, author) ?? []);
    if (authors.length > 1) return authors.flatMap((it) => namesWithin(evidence, it));
  }
  return namesWithin(evidence, author);
}

function siblingsLike(evidence: Evidence, box: number): number[] {
  const { page } = evidence;
  return page.children(page.parent(box)).filter((sibling) => isAlike(evidence, sibling, box))
    .slice(0, MOST_AUTHORS).filter((sibling) =>
      sibling === box ||
      evidence.isOwn(sibling) && !WORDS.otherCredit.test(evidence.partsWithin(sibling))
    );
}

/** The element of a box that holds the name, as `author` does in its own box. */
function twinIn(evidence: Evidence, box: number, author: number): number | undefined {
  const end = evidence.page.end(box);
  if (box <= author && author < end) return author;
  return range(box, Math.min(end - box, MOST_AUTHORS)).find((element) =>
    isAlike(evidence, element, author) && isMarkedAsAuthor(evidence, element) &&
    namesWithin(evidence, element).length > 0
  );
}

function isAlike({ page }: Evidence, one: number, other: number): boolean {
  if (page.name(one) !== page.name(other)) return false;
  const classes = wordsOf(page.shortValue(one, Key.CLASS));
  const others = wordsOf(page.shortValue(other, Key.CLASS));
  return classes.length + others.length === 0 || classes.some((name) => others.includes(name));
}

function isMarkedAsAuthor(evidence: Evidence, element: number): boolean {
  const labels = evidence.labelsOf(element);
  if (!AUTHOR_LABEL.test(labels)) return isAuthorLink(evidence, element);
  const own = wordsOf(labels).filter((label) => AUTHOR_LABEL.test(label));
  // Above the headline, a user's name is that of the reader who is logged in.
  const isReader = own.every((label) => /user/i.test(label)) &&
    element < (evidence.block(evidence.body.top)?.element ?? 0);
  return !isReader && evidence.isOwn(element) && !own.some(marksSomethingElse);
}

function marksSomethingElse(label: string): boolean {
  const end = label.slice(label.search(AUTHOR_LABEL));
  return NO_AUTHOR_LABEL.test(label) || (DETAIL_LABEL.test(end) && !/name$/i.test(end));
}

function isAuthorLink(evidence: Evidence, element: number): boolean {
  const { page } = evidence;
  return page.name(element) === Key.A &&
    (/\bauthor\b/.test(page.shortValue(element, Key.REL)) ||
      AUTHOR_PAGE.test(page.shortValue(element, Key.HREF))) &&
    evidence.isOwn(element);
}

/** A page that links to one author anywhere is most likely by that one. */
export function onlyLinkedAuthor(evidence: Evidence): string[] {
  const { page } = evidence;
  const end = page.elementCount;
  const names = new Set<string>();
  for (let link = 0; names.size < 2 && (link = page.findElement(link + 1, end, Key.A)) < end;) {
    if (!isAuthorLink(evidence, link)) continue;
    for (const name of namesWithin(evidence, link).filter(looksLikeFullName)) names.add(name);
  }
  return names.size === 1 ? [...names] : [];
}

/** A forum links the name over a post to the member's page. */
export function firstMember(evidence: Evidence): string[] {
  const { page, body: { top, first } } = evidence;
  const reach = Math.max(0, Math.min(first - top, LABEL_REACH));
  for (const index of evidence.body.shortBlocks(range(top + 1, reach))) {
    const block = evidence.block(index)!;
    const link = evidence.elementsOf(block).find((element) =>
      page.name(element) === Key.A && MEMBER_PAGE.test(page.shortValue(element, Key.HREF)) &&
      page.firstRun(element) <= block.firstRun
    );
    const names = link === undefined ? [] : namesWithin(evidence, link);
    if (names.length > 0) return names;
  }
  return [];
}

/** A line of its own with only a name is a byline if a note at the end tells who that person is. */
export function introducedAuthor(evidence: Evidence): string[] {
  const { page, body: { last } } = evidence;
  const isLine = (name: string): boolean =>
    evidence.body.near.some((index) => evidence.textOf(evidence.block(index)!) === name);
  for (const index of range(last - 2, LABEL_REACH)) {
    const block = evidence.block(index);
    if (block === undefined || block.length < SHORTEST_NOTE) continue;
    const name = INTRODUCTION.exec(page.text(block.start, Math.min(block.end, block.start + 120)))
      ?.[1];
    if (name && isLine(name) && evidence.isOwn(block.element)) return leadingNames(name);
  }
  return [];
}

/** Further from the headline, only a full name after a clear label counts. */
export function distantByline(evidence: Evidence): string[] {
  for (const index of evidence.body.further(LABEL_REACH)) {
    const block = evidence.block(index)!;
    const line = evidence.textOf(block);
    if (!WORDS.lead.test(line) || !CLEAR_LEAD.test(line) || !evidence.isOwn(block.element)) {
      continue;
    }
    const names = namesAfterBy(evidence, index, line)?.filter(looksLikeFullName) ?? [];
    if (names.length > 0) return names;
  }
  return [];
}
