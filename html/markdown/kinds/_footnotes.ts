/** A footnote is written once, after all the text. Its mark is a short link to it. */

import { isRendered } from "../../document/_kinds.ts";
import { attributeOf, classOf, shortTextOf, showsText, tagOf } from "../../document/_relatives.ts";
import type { Handler, Rule } from "../writer/_rule.ts";
import type { Writer } from "../writer/_writer.ts";
import {
  findInlineNote,
  findMarks,
  findNote,
  indexIds,
  isNoteFurniture,
  isRaised,
  MARK,
} from "./_footnote_parts.ts";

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

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
