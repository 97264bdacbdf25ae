/** The text within an element. */

import type { FlatDocument } from "../engine/_flat_document.ts";
import { isRendered } from "./_kinds.ts";

/** A buffer of this size is kept for the next text. */
const SPARE_SIZE = 0x4000;

let spare: Uint8Array | undefined;

export function textContentOf(page: FlatDocument, element: number): string {
  const first = page.firstRun(element);
  const last = page.runsEnd(element);
  if (first === last) return "";
  // Pairs of a start and an end in the page's bytes.
  const ranges: number[] = [];
  let run = first;
  let size = 0;
  const addRuns = (end: number): void => {
    for (; run < end; run++) {
      ranges.push(page.runStart(run), page.runEnd(run));
      size += page.runEnd(run) - page.runStart(run);
    }
  };
  for (let inner = element, end = page.end(element); inner < end; inner++) {
    if (!page.isTemplate(inner)) continue;
    addRuns(page.firstRun(inner));
    run = page.runsEnd(inner);
    inner = page.end(inner) - 1;
  }
  addRuns(last);
  return ranges.length === 2
    ? page.text(ranges[0], ranges[1])
    : page.decode(join(page.bytes, ranges, size));
}

function join(bytes: Uint8Array, ranges: number[], size: number): Uint8Array {
  const joined = size > SPARE_SIZE ? new Uint8Array(size) : spare ??= new Uint8Array(SPARE_SIZE);
  let to = 0;
  for (let i = 0; i < ranges.length; i += 2) {
    const start = ranges[i];
    const end = ranges[i + 1];
    // A view costs as much as copying 64 bytes one by one.
    if (end - start > 64) joined.set(bytes.subarray(start, end), to);
    else for (let at = start; at < end; at++) joined[to + at - start] = bytes[at];
    to += end - start;
  }
  return joined.subarray(0, size);
}

/** The part of the page's visible text that lies within the element. It is not trimmed. */
function shownRange(page: FlatDocument, element: number): string {
  let start = page.bytes.length;
  let end = 0;
  // A run that a browser has moved out of a table is not in the order of the source.
  for (let run = page.firstRun(element), last = page.runsEnd(element); run < last; run++) {
    if (page.shownStartOf(run) === page.shownEndOf(run)) continue;
    start = Math.min(start, page.shownStartOf(run));
    end = Math.max(end, page.shownEndOf(run));
  }
  return page.text(start, end);
}

const NEVER_RENDERED = /^(?:head|noembed|noframes|script|style|title)$/;

export function innerTextOf(page: FlatDocument, element: number): string {
  const shown = shownRange(page, element).trim();
  if (shown !== "") return shown;
  const isShown = isRendered(page, element) &&
    !NEVER_RENDERED.test(page.spelling(page.name(element)));
  return isShown ? "" : textContentOf(page, element);
}

/** Any white space becomes one plain space. That includes the no-break space. */
export function oneLine(text: string): string {
  return /[^\S ]| {2}/.test(text) ? text.replace(/\s+/g, " ") : text;
}
