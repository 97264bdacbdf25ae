/** Puts a page into the kernel, with all that only the host knows of it. */

import { inWords, WORD } from "../../../internal/layout.ts";
import { RunRecord } from "../../abi/_document.ts";
import { isPermalink } from "../../document/_permalinks.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { BYTES_PER_UNIT } from "../../engine/_strings.ts";
import { Element } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import type { Head } from "./_head.ts";
import { type ContentKernel, hashName, listOf } from "./_kernel.ts";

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
  kernel.run.openPage();
  for (const title of titles) addSubject(kernel, title, true);
  addSubject(kernel, description, false);
  exclude(kernel, page, excluded);
  hashOwnNames(kernel, page);
}

function addSubject(kernel: ContentKernel, subject: string, isTitle: boolean): void {
  const text = subject.normalize();
  const room = BYTES_PER_UNIT * text.length;
  const start = kernel.run.take(room);
  const { written } = ENCODER.encodeInto(text, kernel.bytes.subarray(start, start + room));
  kernel.run.addSubject(start, start + written, isTitle);
}

function exclude(kernel: ContentKernel, page: FlatDocument, excluded?: Uint8Array): void {
  const column = kernel.get(At.COLUMNS + Element.IS_EXCLUDED) / WORD;
  if (excluded !== undefined) kernel.words.set(excluded, column);
  const doubted = listOf(kernel, At.MAYBE_PERMALINKS);
  for (let i = 0; i < doubted.length; i++) {
    if (isPermalink(page, doubted[i])) kernel.words[column + doubted[i]] = 1;
  }
}

function hashOwnNames(kernel: ContentKernel, page: FlatDocument): void {
  const column = kernel.get(At.COLUMNS + Element.OWN_NAME_HASH) / WORD;
  const known = new Map<number, number>();
  for (const element of listOf(kernel, At.OWN_NAMED)) {
    const name = page.name(element);
    if (!known.has(name)) known.set(name, hashName(kernel, page.spelling(name)));
    kernel.words[column + element] = known.get(name)!;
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
