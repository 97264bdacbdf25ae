/** The text of a page with the places that a link can lead to, for an index. */

import { oneLine } from "../document/_element_text.ts";
import { classifier, isRendered } from "../document/_kinds.ts";
import { classClassifier } from "../document/_labels.ts";
import { isNoteBox, NOTE_CLASSES } from "../document/_notes.ts";
import { readableText } from "../document/_readable_text.ts";
import type { ShownText } from "../document/_shown_text.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import { anchorOf } from "../markdown/kinds/_anchors.ts";
import type { Part, Place } from "../markdown/writer/_part.ts";

export interface SectionedText {
  text: string;
  /** The anchor is empty if no link leads there. */
  readonly sections: { offset: number; title: string; anchor: string }[];
  /** The headings, and the terms that have an anchor. */
  readonly titles: string[];
}

/** A term ranks below any heading. */
const TERM_LEVEL = 7;
const levelOf = /* @__PURE__ */ classifier(
  { H1: "h1", H2: "h2", H3: "h3", H4: "h4", H5: "h5", H6: "h6", TERM: "dt" },
  { H1: 1, H2: 2, H3: 3, H4: 4, H5: 5, H6: 6, TERM: TERM_LEVEL },
);
const hasNoteClass = /* @__PURE__ */ classClassifier({ NOTE: NOTE_CLASSES }, { NOTE: 1 });
const PERMALINK = /¶$/gm;
const LONGEST_TITLE = 120;
const LONGEST_ANCHOR = 1000;

/** Takes the text of a page, and its headings and terms, in order. */
class SectionList {
  readonly result: SectionedText = { text: "", sections: [], titles: [] };
  /** The sections around the end of the text, from the outermost on. */
  #open: { level: number; title: string; anchor: string }[] = [];

  addText(text: string): void {
    this.result.text += this.result.text === "" ? text.trimStart() : text;
  }

  /** A heading without an anchor stays a part of the section around it, if a link can lead to that. */
  start(level: number, written: string, id: string | null | undefined): void {
    const title = shorten(oneLine(written).trim());
    const anchor = id && id.length <= LONGEST_ANCHOR ? id : "";
    if (title === "") return;
    this.result.titles.push(title);
    this.#open = this.#open.filter((section) => section.level < level);
    if (anchor !== "" || !this.#open.at(-1)?.anchor) this.#open.push({ level, title, anchor });
    this.#mark();
  }

  /** The text goes on in the section of the last heading. */
  endTerms(): void {
    this.#open = this.#open.filter(({ level }) => level < TERM_LEVEL);
    this.#mark();
  }

  #mark(): void {
    const { text: { length: offset }, sections } = this.result;
    const { title = "", anchor = "" } = this.#open.at(-1) ?? {};
    if (sections.at(-1)?.offset === offset) sections.pop();
    const last = sections.at(-1);
    if (last?.title !== title || last.anchor !== anchor) sections.push({ offset, title, anchor });
  }
}

/** The visible text. `omitted` is 1 for each element whose own text is left out. */
export function sectionsOfPage(shown: ShownText, omitted?: Uint8Array): SectionedText {
  const flat = shown.page;
  const list = new SectionList();
  const gaps = omitted === undefined ? [] : findGaps(flat, omitted).reverse();
  let at = flat.shownStart;
  function addUpTo(end: number): void {
    const text = flat.text(at, at = Math.max(at, end));
    list.addText(text.includes("¶") ? text.replace(PERMALINK, "") : text);
  }
  function advanceTo(end: number): void {
    while (gaps.length > 0 && gaps.at(-1)![0] < end) {
      const [from, to] = gaps.pop()!;
      addUpTo(from);
      list.addText(separatorFor(flat.bytes.subarray(from, to)));
      at = Math.max(at, to);
    }
    addUpTo(end);
  }
  /** The element after the outermost open list of terms. */
  let termsEnd = Infinity;
  for (let element = 1; element < flat.elementCount; element++) {
    if (element >= termsEnd) {
      advanceTo(shown.firstWordOf(element));
      list.endTerms();
      termsEnd = Infinity;
    }
    const level = levelOf(flat, element);
    if (level === 0 || omitted?.[element] || !startsSection(flat, element)) continue;
    const anchor = anchorOf(flat, element);
    if (level === TERM_LEVEL && anchor === undefined) continue;
    const title = readableText(flat, element, omitted);
    if (title === "") continue;
    advanceTo(shown.firstWordOf(element));
    list.start(level, title, anchor);
    if (level === TERM_LEVEL && termsEnd === Infinity) termsEnd = flat.end(flat.parent(element));
    element = flat.end(element) - 1;
  }
  advanceTo(flat.bytes.length);
  return list.result;
}

/** `write` gives the parts of the main content, as plain text. */
export function sectionsOfParts(write: (take: (part: Part) => void) => void): SectionedText {
  const list = new SectionList();
  let last: Place | undefined;
  let ofHeading: Place | undefined;
  write(({ block, place, role, gap = "\n\n" }) => {
    list.addText(gap);
    const heading = place.headings.at(-1);
    if (heading !== undefined && heading !== ofHeading?.headings.at(-1)) {
      ofHeading = place;
      list.start(heading.level, heading.text, place.anchor);
    } else if (place !== last && last !== undefined) {
      if (role === "term" && place.anchor !== (ofHeading?.anchor ?? null)) {
        list.start(TERM_LEVEL, block.text, place.anchor);
      } else list.endTerms();
    }
    list.addText(block.text);
    last = place;
  });
  return list.result;
}

/** The label of a note, such as "Tip", starts no section. */
function startsSection(page: FlatDocument, title: number): boolean {
  const parent = page.parent(title);
  return isRendered(page, title) && !(hasNoteClass(page, parent) && isNoteBox(page, parent));
}

/** The ranges of the visible text that are left out. */
function findGaps(page: FlatDocument, omitted: Uint8Array): [from: number, to: number][] {
  const isOmitted = new Uint8Array(page.runsEnd(0)).fill(omitted[0]);
  for (let element = 1; element < omitted.length; element++) {
    if (omitted[element] === omitted[page.parent(element)]) continue;
    isOmitted.fill(omitted[element], page.firstRun(element), page.runsEnd(element));
  }
  const gaps: [number, number][] = [];
  for (let run = 0, isInGap = false; run < isOmitted.length; run++) {
    const end = page.shownEndOf(run);
    if (end === page.shownStartOf(run)) continue;
    if (isOmitted[run] === 1 && isInGap) gaps.at(-1)![1] = end;
    else if (isOmitted[run] === 1) gaps.push([page.shownStartOf(run), end]);
    isInGap = isOmitted[run] === 1;
  }
  return gaps;
}

/** Text that is left out still parts the words around it, if it had white space. */
function separatorFor(omitted: Uint8Array): string {
  return ["\n", " ", "\t"].find((blank) => omitted.includes(blank.charCodeAt(0))) ?? "";
}

function shorten(title: string): string {
  if (title.length <= LONGEST_TITLE) return title;
  return `${title.slice(0, LONGEST_TITLE).replace(/\s+\S*$|[\ud800-\udbff]$/, "")}…`;
}
