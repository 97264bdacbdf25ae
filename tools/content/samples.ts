/** Turns a labelled page into blocks, each with a label and a weight. */

import { Buffer } from "node:buffer";
import { Head } from "../../html/content/_head.ts";
import { type Outline, outlinePage } from "../../html/content/_outline.ts";
import { parsePage } from "../../html/document/_parse_page.ts";
import type { LabelledPage } from "./corpus.ts";

export interface Sample {
  readonly page: LabelledPage;
  readonly outline: Outline;

  /** For each block: the share of it that is content, and how much it counts. */
  readonly labels: Float32Array;
  readonly weights: Float32Array;
}

const SHINGLE = 4;
/** What a whole page counts in each set. Zyte has few pages, and the strictest truth. */
const PAGE_WEIGHTS = { wcxb: 1, zyte: 4, trafilatura: 0 };
/** The boilerplate of a page counts at most this many times as much as its content. */
const MOST_BOILERPLATE = 6;
const SNIPPET_WEIGHT = 0.15;
const STRIPPED_WEIGHT = 0.3;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];

/** Old sites have neither telling class names nor HTML5's elements. A stripped page stands in for them. */
function strip(bytes: Uint8Array): Uint8Array {
  const html = Buffer.from(bytes).toString("latin1")
    .replace(/\s(?:class|id|role|itemprop)=(?=["'\w])/gi, " data-old=")
    .replace(
      /(<\/?)(?:article|aside|figcaption|figure|footer|header|main|nav|section)(?=[\s>])/gi,
      "$1div",
    );
  return Buffer.from(html, "latin1");
}

export function toSample(page: LabelledPage, isStripped: boolean): Sample {
  const { flat } = parsePage(isStripped ? strip(page.bytes) : page.bytes, {});
  const outline = outlinePage(flat, new Head(flat).titles);
  const texts = outline.blocks.map(({ start, end }) => flat.text(start, end));
  const labels = new Float32Array(texts.length), weights = new Float32Array(texts.length);
  if (page.set === "trafilatura") labelBySnippets(page, texts, labels, weights);
  else labelByText(page, texts, labels, weights);
  if (isStripped) weights.forEach((weight, i) => weights[i] = STRIPPED_WEIGHT * weight);
  return { page, outline, labels, weights };
}

function labelBySnippets(
  page: LabelledPage,
  texts: string[],
  labels: Float32Array,
  weights: Float32Array,
): void {
  const squeeze = (text: string): string => text.replace(/\s+/g, " ").trim(),
    lines = texts.map(squeeze);
  for (const [label, snippets] of [page.without!, page.with!].entries()) {
    for (const snippet of snippets.map(squeeze)) {
      const holders = [...lines.keys()].filter((index) => lines[index].includes(snippet));
      // A wanted snippet that stands twice does not tell which place is the content.
      for (const index of label === 1 && holders.length > 2 ? [] : holders) {
        labels[index] = label;
        weights[index] = SNIPPET_WEIGHT / holders.length;
      }
    }
  }
}

function countShingles(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (let at = 0; at + SHINGLE <= words.length; at++) {
    const shingle = words.slice(at, at + SHINGLE).join(" ");
    counts.set(shingle, (counts.get(shingle) ?? 0) + 1);
  }
  return counts;
}

/** A word is content if a shingle of the truth covers it. A short block may also be a whole line of the truth. */
function labelByText(
  page: LabelledPage,
  texts: string[],
  labels: Float32Array,
  weights: Float32Array,
): void {
  const truth = wordsOf(page.text ?? ""), blocks = texts.map(wordsOf), words = blocks.flat();
  const wanted = countShingles(truth),
    present = countShingles(words),
    covered = new Float32Array(words.length);
  for (let at = 0; at + SHINGLE <= words.length; at++) {
    const shingle = words.slice(at, at + SHINGLE).join(" ");
    const share = Math.min(1, (wanted.get(shingle) ?? 0) / present.get(shingle)!);
    for (let i = at; i < at + SHINGLE; i++) covered[i] = Math.max(covered[i], share);
  }
  const lines = Map.groupBy((page.text ?? "").split("\n"), (line) => wordsOf(line).join(" "));
  const copies = Map.groupBy(blocks, (block) => block.join(" "));
  let at = 0, found = 0;
  blocks.forEach((block, index) => {
    const key = block.join(" "),
      sum = covered.subarray(at, at += block.length).reduce((a, b) => a + b, 0);
    const asLine = block.length < SHINGLE
      ? (lines.get(key)?.length ?? 0) / copies.get(key)!.length
      : 0;
    labels[index] = block.length === 0 ? 0 : Math.max(sum / block.length, Math.min(asLine, 1));
    found += labels[index] * block.length;
  });
  // The truth of some pages is not in their markup, because a script has written it.
  if (found < 0.5 * truth.length || found === 0) return;
  const pageWeight = PAGE_WEIGHTS[page.set];
  // A block counts about as much as it would change the F1 of its page.
  let against = 0;
  blocks.forEach(({ length }, index) => {
    const size = length === 0 ? 0 : length + 1, wrong = 1 - labels[index];
    weights[index] = pageWeight * size / (found + size * wrong + 50);
    against += weights[index] * wrong / pageWeight;
  });
  const scale = Math.min(1, MOST_BOILERPLATE / against);
  weights.forEach((weight, index) =>
    weights[index] = weight * (labels[index] + (1 - labels[index]) * scale)
  );
}
