/** A footnote is written once, after all the text. Its mark is a short link to it. */

import { breaksLine, isRendered } from "../../document/_kinds.ts";
import {
  attributeOf,
  classOf,
  findWithin,
  opens,
  shortTextOf,
  showsText,
  tagOf,
} from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Handler, Rule } from "../writer/_rule.ts";
import type { Writer } from "../writer/_writer.ts";

/** "1", "[a]", "[note 2]" or "†". */
const MARK = /^[[(]?\s*((?:\p{L}{1,6}\.? ?)?\d{1,4}|\p{L}|[ivx]{1,5}|[*†‡§¶]{1,3})\s*[\])]?\.?$/u;
const NOTE_WORD = /foot-?note|noteref|fnref|\bfn\b|endnote|_ftn/i;
const BACK_CLASS =
  /back-?(?:ref|link)|footnote-(?:back|return)|reversefootnote|fn-bracket|ltx_note_mark|ltx_tag_note|ltx_note_type/i;
const BACK_SIGN = /^[\s↩↑⤴⏎↵^\ufe0e\ufe0f]+\d?$|^(?:back|return)\b.{0,20}$/i;
const MOST_LEVELS = 3;
const MOST_ELEMENTS_IN_NOTE = 500;

export const footnotes: Rule = {
  tags: "sup a h2 h3 h4",
  classes: "ltx_note sidenote",
  serves: "both",
  start,
};

function start(writer: Writer): Handler {
  const { page } = writer;
  const labels = new Map<number, string>();
  const used = new Set<string>();
  let ids: Map<string, number> | undefined;
  let nextNumber = 1;

  function addMark(note: number, shown: string): void {
    if (!labels.has(note)) {
      let label = shown.replace(/\W+/g, "").toLowerCase();
      while (label === "" || used.has(label)) label = String(nextNumber++);
      labels.set(note, label);
      used.add(label);
      writer.moved.add(note);
      writer.afterwards(() => writeNote(writer, note, label, shown));
    }
    writer.addNoteMark(labels.get(note)!);
  }

  function noteOf(link: number): number {
    const fragment = /#(.+)/.exec(attributeOf(page, link, "href"))?.[1];
    if (fragment === undefined) return -1;
    ids ??= indexIds(page);
    const target = ids.get(fragment) ?? ids.get(decode(fragment)) ?? -1;
    const note = target < 0 ? -1 : findNote(page, target);
    if (labels.has(note)) return note;
    // A note that came before its mark has been written in its own place.
    if (note < link || !isRendered(page, note) || writer.isExcluded(note)) return -1;
    // docutils has the label in a term, and the note in its description.
    if (tagOf(page, target) === "dt") writer.moved.add(target);
    return note;
  }

  return (element) => {
    const tag = tagOf(page, element);
    if (/^h\d$/.test(tag)) {
      return labels.size > 0 && headsOnlyNotes(writer, element) ? "done" : "pass";
    }
    if (tag !== "a" && tag !== "sup") {
      const note = tag === "span" ? findInlineNote(page, element) : -1;
      if (note < 0) return "pass";
      writer.replaceElement();
      addMark(note, note === element ? "" : shortTextOf(page, element + 1) ?? "");
      return "done";
    }
    const links = writer.code < 0 ? findMarks(page, element) : [];
    if (links.length === 0) return "pass";
    const notes = links.map(noteOf);
    if (tagOf(page, element) === "a" && notes[0] < 0 && !isRaised(page, element)) return "pass";
    writer.replaceElement();
    links.forEach((link, index) => {
      const shown = MARK.exec(shortTextOf(page, link)!)![1];
      if (notes[index] >= 0) addMark(notes[index], shown);
      else writer.addText(`[${shown}]`);
    });
    return "done";
  };
}

/** LaTeXML and Tufte's style have the note within the text. */
function findInlineNote(page: FlatDocument, span: number): number {
  if (classOf(page, span).includes("sidenote")) return span;
  return findWithin(page, span, (inner) => classOf(page, inner) === "ltx_note_content");
}

/** A heading such as "Notes" has nothing left under it once its notes have gone to the end. */
function headsOnlyNotes({ page, moved }: Writer, heading: number): boolean {
  const parent = page.parent(heading);
  const title = classOf(page, parent).includes("heading") ? parent : heading;
  const end = page.end(page.parent(title));
  let run = page.runsEnd(title);
  let notes = 0;
  for (let it = page.end(title); it < end; it = moved.has(it) ? page.end(it) : it + 1) {
    if (showsText(page, run, page.firstRun(it))) return false;
    if (/^h\d$/.test(tagOf(page, it))) return notes > 0 && tagOf(page, it) <= tagOf(page, heading);
    if (tagOf(page, it) === "img") return false;
    if (moved.has(it)) notes++;
    run = moved.has(it) ? page.runsEnd(it) : page.firstRun(it);
  }
  return notes > 0 && !showsText(page, run, page.runsEnd(page.parent(title)));
}

/** The links of an element that holds nothing but marks. */
function findMarks(page: FlatDocument, element: number): number[] {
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

function isRaised(page: FlatDocument, link: number): boolean {
  return tagOf(page, page.firstChild(link)) === "sup" || tagOf(page, page.parent(link)) === "sup";
}

/** A mark may lead to the note itself, or to an anchor or a label that opens it. */
function findNote(page: FlatDocument, target: number): number {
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

function writeNote(writer: Writer, note: number, label: string, shown: string): void {
  const { page } = writer;
  for (let inner = note + 1; inner < page.end(note); inner++) {
    if (isNoteFurniture(page, note, inner, shown)) writer.moved.add(inner);
  }
  writer.place = { headings: writer.place.headings.slice(0, 1), anchor: null };
  writer.asides++;
  writer.addNote(label, () => writer.writeInside(note));
  writer.asides--;
}

/** A link back to the mark, or the note's own number. */
function isNoteFurniture(page: FlatDocument, note: number, inner: number, shown: string): boolean {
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

function indexIds(page: FlatDocument): Map<string, number> {
  const ids = new Map<string, number>();
  for (let element = page.elementCount - 1; element > 0; element--) {
    const name = tagOf(page, element) === "a" ? attributeOf(page, element, "name") : "";
    for (const id of [name, attributeOf(page, element, "id")]) if (id !== "") ids.set(id, element);
  }
  return ids;
}

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
