/** The people who wrote a page. */

import { wordsOf } from "../abi/_names.ts";
import { type FlatDocument, nameIndex, nameIndexes } from "../engine/_flat_document.ts";
import { type Evidence, lettersOf } from "./_evidence.ts";
import { afterBy, leadingNames, looksLikeFullName, splitNames } from "./_names.ts";

const AUTHOR_METAS = /* @__PURE__ */ wordsOf(
  "citation_author author article:author parsely-author sailthru.author dc.creator dcterms.creator byl",
);
const AUTHOR_LABEL = /author|autor|auteur|by-?line|writer|creator|username|\bfn\b/i;
const OTHER_LABEL =
  /comment|related|bio|descr|title|job|role|position|date|avatar|label|social|follow|^(?:tag|category)-/i;
const AUTHOR_PAGE = /\/(?:authors?|autore?n?|auteurs?|contributors?|by)\/[^/]/i;
const LABELS = /* @__PURE__ */ ["class", "id", "itemprop", "rel"].map(nameIndex);
const Key = /* @__PURE__ */ nameIndexes({ A: "a", HREF: "href", REL: "rel" });

export function findAuthor(evidence: Evidence, sites: Set<string>): string | null {
  const { head, data } = evidence;
  const sources: (() => string[])[] = [
    ...data.things.slice(0, 4).map((thing) => () =>
      data.names(thing, "author").flatMap(splitNames)
    ),
    ...AUTHOR_METAS.map((name) => () => head.all(name).slice(0, 20).flatMap(splitNames)),
    () => bylineNames(evidence),
    () => onlyLinkedAuthor(evidence),
  ];
  // A site often names itself or an account as the author, and then names a person in the byline.
  let fallback: string[] = [];
  for (const source of sources) {
    const names = [...new Set(source())],
      others = names.filter((name) => !sites.has(lettersOf(name)));
    if (others.some((name) => looksLikeFullName(name) && !COMPANY.test(name))) {
      return others.join("; ");
    }
    if (fallback.length === 0) fallback = names;
  }
  return fallback.join("; ") || null;
}

const COMPANY = /\b(?:gmbh|ltd|inc|llc|e\.v|ag|team|media|group|association|redaktion)\b/i;

/** The names in the likeliest block that has a word such as "By", or an element that is marked as the author. */
function bylineNames(evidence: Evidence): string[] {
  const { page, blocks } = evidence;
  for (const block of evidence.near) {
    const line = evidence.partsOf(block.firstRun, block.runsEnd);
    const marked = evidence.elementsOf(block).filter((element) => isMarkedAsAuthor(page, element));
    const inner = marked.filter((element) =>
      element >= block.element && page.firstRun(element) >= block.firstRun - 1 &&
      page.runsEnd(element) <= block.runsEnd + 1
    );
    const innermost = inner.filter((element) =>
      !inner.some((other) => other > element && other < page.end(element))
    );
    let names = innermost.flatMap((element) =>
      namesIn(evidence.partsOf(page.firstRun(element), page.runsEnd(element)))
    );
    if (names.length > 0) return names;

    let rest = afterBy(line);
    // The name may stand on the next line.
    const next = rest === "" ? blocks[blocks.indexOf(block) + 1] : undefined;
    if (next !== undefined) rest = evidence.partsOf(next.firstRun, next.runsEnd);
    if (rest !== undefined) {
      names = leadingNames(rest).filter((name) =>
        looksLikeFullName(name) || /^[\p{L}\p{N}_.-]+$/u.test(name)
      );
    } else if (marked.length > 0) names = leadingNames(line).filter(looksLikeFullName);
    if (names.length > 0) return names;
  }
  return [];
}

function namesIn(line: string): string[] {
  return leadingNames(afterBy(line) ?? line);
}

function isMarkedAsAuthor(page: FlatDocument, element: number): boolean {
  const labels = LABELS.map((name) => page.shortValue(element, name)).join(" ");
  if (!AUTHOR_LABEL.test(labels)) return isAuthorLink(page, element);
  return !wordsOf(labels).some((label) => AUTHOR_LABEL.test(label) && OTHER_LABEL.test(label));
}

function isAuthorLink(page: FlatDocument, element: number): boolean {
  return page.name(element) === Key.A &&
    (page.shortValue(element, Key.REL) === "author" ||
      AUTHOR_PAGE.test(page.shortValue(element, Key.HREF)));
}

/** A page that links to one author anywhere is most likely by that one. */
function onlyLinkedAuthor(evidence: Evidence): string[] {
  const { page } = evidence, end = page.elementCount, names = new Set<string>();
  for (let link = 0; names.size < 2 && (link = page.findElement(link + 1, end, Key.A)) < end;) {
    if (!isAuthorLink(page, link)) continue;
    for (const name of namesIn(evidence.partsOf(page.firstRun(link), page.runsEnd(link)))) {
      if (looksLikeFullName(name)) names.add(name);
    }
  }
  return names.size === 1 ? [...names] : [];
}
