/**
 * A page as its reader comes to see it: with all its tabs open, and with the body that React has streamed.
 * A document cannot change, so this edits the source and parses it again. Few pages need that.
 */

import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { isRendered } from "./_kinds.ts";
import { markMatches, withAncestors } from "./_matches.ts";
import { type ParsedPage, parsePage } from "./_parse_page.ts";
import { attributeOf, classOf, tagOf } from "./_relatives.ts";

/** Bytes of the source, and what takes their place. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text?: string;
  /** The range of the source that moves here. */
  readonly moved?: readonly [start: number, end: number];
}

const Tag = /* @__PURE__ */ nameIndexes({ NAV: "nav", FOOTER: "footer", TEMPLATE: "template" });
const Key = /* @__PURE__ */ nameIndexes({ HIDDEN: "hidden", STYLE: "style" });
const PANEL =
  /(?:^|[\s_-])(?:tabs?[-_]*(?:pane|panel|content|item|body)|tabbed-block|accordion[-_]*(?:body|content|panel|collapse)|faq[-_]*answer)/i;
const HIDING_STYLE = /display\s*:\s*none/i;
/** The first `style` of a tag counts, and outranks `hidden`. */
const SHOWN = ' style="display:block"';
const SEGMENT_ID = /^(.*)S:([\da-f]+)$/;
const MOST_LEVELS = 50;

/** `matches` is that of `markMatches`, on the revealed page. */
export interface Revealed {
  readonly page: ParsedPage;
  readonly matches: Uint8Array | undefined;
}

/** It also shows the matches of a selector. What a match hides within itself stays hidden. */
export function revealMatches(source: ParsedPage, selector: string | undefined): Revealed {
  const { flat } = source;
  const matches = markMatches(flat, selector);
  const wanted = matches && withAncestors(flat, matches);
  const isWanted = wanted &&
    ((element: number): boolean => wanted[element] === 1 && matches[flat.parent(element)] === 0);
  const page = reveal(source, isWanted);
  return { page, matches: page === source ? matches : markMatches(page.flat, selector) };
}

/** `isWanted` tells which other hidden elements to show. */
export function reveal(page: ParsedPage, isWanted?: (element: number) => boolean): ParsedPage {
  const { flat } = page;
  const edits: Edit[] = [];
  let places: Map<string, number> | undefined;
  const skipsMargins = isWanted === undefined;
  for (let element = 0; (element = findUnrendered(flat, element + 1, skipsMargins)) >= 0;) {
    if (!hidesItself(flat, element)) continue;
    const [, prefix, number] = SEGMENT_ID.exec(attributeOf(flat, element, "id")) ?? [];
    if (number !== undefined) {
      places ??= findPlaces(flat);
      const place = places.get(`${prefix}B:${number}`) ?? places.get(`${prefix}P:${number}`);
      edits.push(...place === undefined ? [show(flat, element)] : move(flat, element, place));
    } else if (opensWithClick(flat, element) || isWanted?.(element)) {
      edits.push(show(flat, element));
    } else element = flat.end(element) - 1;
  }
  if (edits.length === 0) return page;
  const source = applyEdits(flat, edits.sort((a, b) => a.start - b.start));
  const contentType = page.isXhtml ? "application/xhtml+xml" : null;
  return { ...parsePage(source, { contentType }), encoding: page.encoding };
}

/** The next element that is not rendered and has an attribute that may be the reason, or -1. */
function findUnrendered(page: FlatDocument, start: number, skipsMargins: boolean): number {
  for (let element = start; element < page.elementCount; element++) {
    const name = page.name(element);
    if (skipsMargins && (name === Tag.NAV || name === Tag.FOOTER)) element = page.end(element) - 1;
    else if (!isRendered(page, element)) {
      if (page.findAttribute(element, Key.HIDDEN) >= 0) return element;
      if (page.findAttribute(element, Key.STYLE) >= 0) return element;
    }
  }
  return -1;
}

function hidesItself(page: FlatDocument, element: number): boolean {
  return page.findAttribute(element, Key.HIDDEN) >= 0 ||
    HIDING_STYLE.test(page.shortValue(element, Key.STYLE));
}

function opensWithClick(page: FlatDocument, element: number): boolean {
  return attributeOf(page, element, "hidden").toLowerCase() === "until-found" ||
    isPanel(page, element);
}

/** Whether it is a tab of a tab set, or a part of an accordion. */
export function isPanel(page: FlatDocument, element: number): boolean {
  const role = attributeOf(page, element, "role");
  return role === "tabpanel" || PANEL.test(classOf(page, element)) ||
    (role === "region" && attributeOf(page, element, "aria-labelledby") !== "");
}

function show(page: FlatDocument, element: number): Edit {
  const { outer: [start], inner } = page.sourceRanges(element);
  const at = start + "<".length + tagOf(page, element).length;
  // An element that the parser has added or repeated has no tag of its own there.
  return { start: at, end: at, text: at < inner[0] ? SHOWN : "" };
}

/** React marks the place of a late part with a `template`. */
function findPlaces(page: FlatDocument): Map<string, number> {
  const places = new Map<string, number>();
  for (const it of page.elementsNamed(Tag.TEMPLATE)) places.set(attributeOf(page, it, "id"), it);
  return places;
}

function move(page: FlatDocument, segment: number, place: number): Edit[] {
  const { outer, inner } = page.sourceRanges(segment);
  const [start, end] = page.sourceRanges(place).outer;
  const hasFallback = /B:\w+$/.test(attributeOf(page, place, "id"));
  const limit = page.sourceRanges(page.parent(place)).inner[1];
  return [
    {
      start,
      end: hasFallback
        ? findEndOfFallback(page, end, start < outer[0] ? Math.min(limit, outer[0]) : end)
        : end,
      moved: inner,
    },
    { start: outer[0], end: outer[1], text: "" },
  ];
}

/** The text such as "Loading" ends at `<!--/$-->`. Others of its kind may be within it. */
function findEndOfFallback({ bytes }: FlatDocument, start: number, limit: number): number {
  const isAt = (at: number, text: string): boolean =>
    [...text].every((character, i) => bytes[at + i] === character.charCodeAt(0));
  const end = Math.min(limit, start + LONGEST_FALLBACK);
  let depth = 1;
  for (let at = start; at < end; at++) {
    if (bytes[at] !== LESS_THAN) continue;
    if (isAt(at, "<!--$")) depth++;
    else if (isAt(at, "<!--/$") && --depth === 0) return at;
    else if (depth === 1 && isAt(at, "<template")) break;
  }
  return start;
}

const LONGEST_FALLBACK = 100_000;
const LESS_THAN = 0x3c;

function applyEdits(page: FlatDocument, edits: Edit[]): string {
  const done = new Set<Edit>();
  function firstFrom(start: number): number {
    let low = 0;
    for (let high = edits.length; low < high;) {
      const middle = low + high >> 1;
      if (edits[middle].start < start) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  function apply(start: number, end: number, level: number): string {
    let text = "";
    for (
      let index = firstFrom(start);
      edits[index]?.start < end;
      index = Math.max(index + 1, firstFrom(start))
    ) {
      const edit = edits[index];
      if (done.has(edit) || level > MOST_LEVELS) continue;
      done.add(edit);
      text += page.text(start, edit.start) +
        (edit.moved ? apply(...edit.moved, level + 1) : edit.text);
      start = edit.end;
    }
    return text + page.text(start, end);
  }
  return apply(0, page.sourceSize, 0);
}
