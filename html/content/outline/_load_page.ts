/** Puts a page into the kernel, with all that only the host knows of it. */

import { inWords, WORD } from "../../../internal/layout.ts";
import { RunRecord } from "../../abi/_document.ts";
import { isPermalink } from "../../document/_permalinks.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { BYTES_PER_UNIT } from "../../engine/_strings.ts";
import { At, Column, List } from "../abi/_memory_map.ts";
import type { Head } from "./_head.ts";
import { type ContentKernel, hashName } from "./_kernel.ts";

const RUN = /* @__PURE__ */ inWords(RunRecord);
const ENCODER = /* @__PURE__ */ new TextEncoder();

export function loadPage(
  kernel: ContentKernel,
  page: FlatDocument,
  head: Head,
  excluded: Uint8Array | undefined,
): void {
  copyRecords(kernel, page);
  const { titles, description = "" } = head;
  const subjects = [...titles, description].map((text) => putText(kernel, text.normalize()));
  kernel.run.openPage();
  subjects.forEach(([start, end], i) => kernel.run.addSubject(start, end, i < titles.length));

  const isExcluded = columnOf(kernel, Column.IS_EXCLUDED);
  if (excluded !== undefined) isExcluded.set(excluded);
  for (const element of listOf(kernel, At.MAYBE_PERMALINKS)) {
    if (isPermalink(page, element)) isExcluded[element] = 1;
  }
  const hashes = columnOf(kernel, Column.OWN_NAME_HASHES);
  const known = new Map<number, number>();
  for (const element of listOf(kernel, At.OWN_NAMED)) {
    const name = page.name(element);
    if (!known.has(name)) known.set(name, hashName(kernel, page.spelling(name)));
    hashes[element] = known.get(name)!;
  }
}

function copyRecords(kernel: ContentKernel, page: FlatDocument): void {
  const { elements, attributes, runs } = page.records;
  kernel.set(At.ELEMENT_COUNT, page.elementCount);
  kernel.set(At.ELEMENTS, putWords(kernel, elements));
  kernel.set(At.ATTRIBUTES, putWords(kernel, attributes));
  const bytes = kernel.run.take(page.bytes.length);
  kernel.bytes.set(page.bytes, bytes);
  kernel.set(At.BYTES, bytes);
  const mustCompose = kernel.run.mayBeDecomposed(
    bytes + page.shownStart,
    bytes + page.bytes.length,
  );
  kernel.set(At.RUNS, putWords(kernel, mustCompose ? composeRuns(kernel, page) : runs));
}

/** A page must give the same content, whether its accents are composed or not. The runs get a text in NFC. */
function composeRuns(kernel: ContentKernel, page: FlatDocument): Int32Array {
  const runs = page.records.runs.slice();
  const places: number[] = [];
  for (let at = 0; at < runs.length; at += RUN.SIZE) {
    if (runs[at + RUN.SHOWN_START] >= 0) places.push(at + RUN.SHOWN_START, at + RUN.SHOWN_END);
  }
  // A run that a browser has moved out of a table is not in the order of the text.
  places.sort((a, b) => runs[a] - runs[b]);
  const pieces = places.map((place, i) =>
    page.text(runs[places[i - 1] ?? place], runs[place]).normalize()
  );
  let end = kernel.run.take(BYTES_PER_UNIT * pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.forEach((piece, i) => {
    end += ENCODER.encodeInto(piece, kernel.bytes.subarray(end)).written;
    runs[places[i]] = end - kernel.get(At.BYTES);
  });
  return runs;
}

function putWords(kernel: ContentKernel, words: Int32Array): number {
  const start = kernel.run.take(words.byteLength);
  kernel.words.set(words, start / WORD);
  return start;
}

function putText(kernel: ContentKernel, text: string): [start: number, end: number] {
  const room = BYTES_PER_UNIT * text.length;
  const start = kernel.run.take(room);
  const { written } = ENCODER.encodeInto(text, kernel.bytes.subarray(start, start + room));
  return [start, start + written];
}

function columnOf(kernel: ContentKernel, column: number): Int32Array {
  const start = kernel.get(At.COLUMNS + column) / WORD;
  return kernel.words.subarray(start, start + kernel.get(At.ELEMENT_COUNT));
}

function listOf(kernel: ContentKernel, list: number): Int32Array {
  return kernel.words.subarray(
    kernel.get(list + List.START) / WORD,
    kernel.get(list + List.END) / WORD,
  );
}
