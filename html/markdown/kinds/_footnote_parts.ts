/** Finds the marks of footnotes, their notes, and what is no part of a note's text. */

import { breaksLine } from "../../document/_kinds.ts";
import {
  attributeOf,
  classOf,
  findWithin,
  opens,
  shortTextOf,
  tagOf,
} from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

/** "1", "[a]", "[note 2]" or "†". */
export const MARK =
  /^[[(]?\s*((?:\p{L}{1,6}\.? ?)?\d{1,4}|\p{L}|[ivx]{1,5}|[*†‡§¶]{1,3})\s*[\])]?\.?$/u;
const NOTE_WORD = /foot-?note|noteref|fnref|\bfn\b|endnote|_ftn/i;
const BACK_CLASS =
  /back-?(?:ref|link)|footnote-(?:back|return)|reversefootnote|fn-bracket|ltx_note_mark|ltx_tag_note|ltx_note_type/i;
const BACK_SIGN = /^[\s↩↑⤴⏎↵^\ufe0e\ufe0f]+\d?$|^(?:back|return)\b.{0,20}$/i;
const MOST_LEVELS = 3;
const MOST_ELEMENTS_IN_NOTE = 500;

/** The links of an element that holds nothing but marks. */
export function findMarks(page: FlatDocument, element: number): number[] {
  const isMark = (link: number): boolean =>
    tagOf(page, link) === "a" && attributeOf(page, link, "href").includes("#") &&
    MARK.test(shortTextOf(page, link) ?? "");
  if (tagOf(page, element) === "a") {
    if (!isMark(element)) return [];
    const labels = ["class", "role", "rel", "id", "href"].map((name) =>
      attributeOf(page, element, name)
    );
    const isMeant = isRaised(page, element) || NOTE_WORD.test(labels.join(" ")) ||
      shortTextOf(page, element)!.startsWith("[");
    return isMeant ? [element] : [];
  }
  const links: number[] = [];
  findWithin(page, element, (inner) => isMark(inner) && links.push(inner) < 0);
  let rest = shortTextOf(page, element) ?? "text";
  for (const link of links) rest = rest.replace(shortTextOf(page, link)!, "");
  return /^[\s,;[\]()]*$/.test(rest) ? links : [];
}

export function isRaised(page: FlatDocument, link: number): boolean {
  return tagOf(page, page.firstChild(link)) === "sup" || tagOf(page, page.parent(link)) === "sup";
}

/** LaTeXML and Tufte's style have the note within the text. */
export function findInlineNote(page: FlatDocument, span: number): number {
  if (classOf(page, span).includes("sidenote")) return span;
  return findWithin(page, span, (inner) => classOf(page, inner) === "ltx_note_content");
}

/** A mark may lead to the note itself, or to an anchor or a label that opens it. */
export function findNote(page: FlatDocument, target: number): number {
  let note = tagOf(page, target) === "dt" ? page.nextSibling(target) : target;
  for (let level = 0; note > 0 && level < MOST_LEVELS && !hasOwnText(page, note); level++) {
    const parent = page.parent(note);
    note = opens(page, parent, note) ? parent : -1;
  }
  if (note <= 0 || !hasOwnText(page, note) || page.end(note) - note > MOST_ELEMENTS_IN_NOTE) {
    return -1;
  }
  const isTitle = (element: number): boolean =>
    /^(?:h[1-6]|body|figure|pre)$/.test(tagOf(page, element));
  if (
    isTitle(note) || findWithin(page, note, (inner) => /^h[1-6]$/.test(tagOf(page, inner))) >= 0
  ) return -1;
  // Old pages have all notes in one paragraph, each after its anchor.
  const isOtherNote = (inner: number): boolean =>
    inner > target && tagOf(page, inner) === "a" && attributeOf(page, inner, "name") !== "" &&
    tagOf(page, inner - 1) === "br";
  return note !== target && findWithin(page, note, isOtherNote) >= 0 ? -1 : note;
}

function hasOwnText(page: FlatDocument, element: number): boolean {
  const text = shortTextOf(page, element);
  return text === undefined || (text !== "" && !MARK.test(text) && !BACK_SIGN.test(text) &&
    (breaksLine(page, element) || tagOf(page, element) !== "a"));
}

/** A link back to the mark, or the note's own number. */
export function isNoteFurniture(
  page: FlatDocument,
  note: number,
  inner: number,
  shown: string,
): boolean {
  if (BACK_CLASS.test(`${classOf(page, inner)} ${attributeOf(page, inner, "role")}`)) return true;
  const text = shortTextOf(page, inner) ?? "";
  if (
    tagOf(page, inner) === "a" && attributeOf(page, inner, "href").includes("#") &&
    BACK_SIGN.test(text)
  ) {
    return true;
  }
  return MARK.exec(text)?.[1] === shown && opens(page, note, inner);
}

export function indexIds(page: FlatDocument): Map<string, number> {
  const ids = new Map<string, number>();
  for (let element = page.elementCount - 1; element > 0; element--) {
    const name = tagOf(page, element) === "a" ? attributeOf(page, element, "name") : "";
    for (const id of [name, attributeOf(page, element, "id")]) if (id !== "") ids.set(id, element);
  }
  return ids;
}
