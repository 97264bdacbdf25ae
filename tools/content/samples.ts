/** Turns a labelled page into blocks, each with a label and a weight. */

import { At } from "../../html/content/abi/_memory_map.ts";
import { Head } from "../../html/content/outline/_head.ts";
import { SHAPE_CLUES } from "../../html/content/abi/_clues.ts";
import { Outline } from "../../html/content/outline/_outline.ts";
import { Finder } from "../../html/document/_finder.ts";
import { reveal } from "../../html/document/_reveal.ts";
import type { FlatDocument } from "../../html/engine/_flat_document.ts";
import { parsePage } from "../../html/document/_parse_page.ts";
import type { BodySelectors, LabelledPage } from "./corpus.ts";
import { copyClues, type PageClues, viewClues } from "./clue_lists.ts";
import { UNKNOWN_CLUE } from "./fit_clues.ts";

export interface Sample {
  readonly page: LabelledPage;
  /** Outlines it again. That overwrites the last outline of any page. */
  outline(): Outline;
  readonly clues: PageClues;

  /** For each block: the share of it that is content, and how much it counts. */
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  /** How much the page counts. It is 0 if only some of its blocks are labelled. */
  readonly pageWeight: number;
}

const SHINGLE = 4;
const CHARACTERS_IN_A_WORD = 6;
/** What a whole page counts in each set. Zyte has few pages, and the strictest truth. */
const PAGE_WEIGHTS = { wcxb: 1, zyte: 5, trafilatura: 0, manuals: 0.5 };
/** The boilerplate of a page counts at most this many times as much as its content. */
const MOST_BOILERPLATE = 6;
const SNIPPET_WEIGHT = 0.15;
const STRIPPED_WEIGHT = 0.4;
const SHORTEST_ARTICLE = 400;
const LONGEST_ADDITION = 1999;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];

/** Old sites have neither telling class names nor HTML5's elements. A stripped page stands in for them. */
function strip(page: FlatDocument): string {
  return page.text(0, page.sourceSize)
    .replace(/\s(?:class|id|role|itemprop)=(?=["'\w])/gi, " data-old=")
    .replace(
      /(<\/?)(?:article|aside|figcaption|figure|footer|header|main|nav|section)(?=[\s>])/gi,
      "$1div",
    );
}

/** A page gives two samples: itself, and its stripped form. */
export function toSamples(page: LabelledPage): Sample[] {
  const { flat } = reveal(parsePage(page.bytes, {}));
  const outline = outlineOf(flat);
  const texts = Array.from({ length: outline.blockCount }, (_, block) => outline.textOf(block));
  const labels = new Float32Array(texts.length);
  const weights = new Float32Array(texts.length);
  if (page.body) labelBySelectors(page.body, outline, labels, weights);
  else if (page.set === "trafilatura") labelBySnippets(page, texts, labels, weights);
  else labelByText(page, texts, labels, weights);
  const pageWeight = weights.some(Boolean) && labels.some(Boolean) ? PAGE_WEIGHTS[page.set] : 0;
  const sample = {
    page,
    outline: () => outlineOf(flat),
    clues: copyClues(outline),
    labels,
    weights,
    pageWeight,
  };
  const old = toOldSample(sample, outline);
  return old === undefined ? [sample] : [sample, old];
}

/**
 * Old news sites have short articles among long lists of teasers, with no telling markup, and in other
 * languages. A page stands in for them if it is stripped, and if its article is cut short.
 */
function toOldSample(sample: Sample, original: Outline): Sample | undefined {
  const { page } = sample;
  const { flat } = parsePage(strip(original.page), {});
  // On a few pages, a `div` ends in another place than the element that it stands for.
  if (flat.elementCount !== original.page.elementCount) return undefined;
  const tail = findTail(sample, original);
  const indexOfRun = new Map(firstRunsOf(original).map((run, index) => [run, index]));
  function outlineOld(): Outline {
    const outline = outlineOf(flat, tail);
    if (page.bytes.length % 2 === 0) forgetWords(outline);
    return outline;
  }
  const outline = outlineOld();
  const indexes = firstRunsOf(outline).map((run) => indexOfRun.get(run) ?? -1);
  const labels = Float32Array.from(indexes, (index) => sample.labels[index] ?? 0);
  const weights = Float32Array.from(indexes, (index) => sample.weights[index] ?? 0);
  if (indexes.length < sample.labels.length && labels.some(Boolean)) {
    weighBlocks(wordCountsOf(outline), sample.pageWeight, labels, weights);
  }
  return {
    page,
    outline: outlineOld,
    clues: copyClues(outline),
    labels,
    weights: weights.map((it) => STRIPPED_WEIGHT * it),
    pageWeight: labels.some(Boolean) ? STRIPPED_WEIGHT * sample.pageWeight : 0,
  };
}

/** Marks the elements of an article that come after its first paragraphs. */
function findTail({ page, labels, pageWeight }: Sample, outline: Outline): Uint8Array | undefined {
  if (pageWeight === 0 || (page.set !== "zyte" && page.type !== "article")) return undefined;
  const { elements, blocks } = outline;
  const tail = new Uint8Array(outline.page.elementCount);
  let left = SHORTEST_ARTICLE + page.bytes.length % LONGEST_ADDITION;
  labels.forEach((label, block) => {
    if (label < 0.5) return;
    const element = blocks.element[block];
    if (left < 0 && elements.blockCount[element] === 1) tail[element] = 1;
    left -= blocks.textLength[block];
  });
  return tail;
}

function forgetWords(outline: Outline): void {
  const { clues, starts } = viewClues(outline, At.OF_BLOCKS);
  for (let block = 0; block < outline.blockCount; block++) {
    clues.fill(UNKNOWN_CLUE, starts[block] + SHAPE_CLUES, starts[block + 1]);
  }
}

function firstRunsOf({ blocks, blockCount }: Outline): number[] {
  return [...blocks.firstRun.subarray(0, blockCount)];
}

function wordCountsOf({ blocks, blockCount }: Outline): number[] {
  const lengths = blocks.textLength.subarray(0, blockCount);
  return Array.from(lengths, (length) => Math.ceil(length / CHARACTERS_IN_A_WORD));
}

function outlineOf(page: FlatDocument, excluded?: Uint8Array): Outline {
  const outline = new Outline(page, new Head(page), excluded);
  outline.workspace.finish();
  return outline;
}

function labelBySelectors(
  { body, not = "none", optional = "none" }: BodySelectors,
  outline: Outline,
  labels: Float32Array,
  weights: Float32Array,
): void {
  const elements = outline.blocks.element.subarray(0, outline.blockCount);
  const finder = new Finder(outline.page);
  const [isBody, isNot, isOptional] = [body, not, optional]
    .map((selector) => finder.matcher(`:is(${selector}), :is(${selector}) *`, 0));
  elements.forEach((element, index) => labels[index] = Number(isBody(element) && !isNot(element)));
  weighBlocks(wordCountsOf(outline), PAGE_WEIGHTS.manuals, labels, weights);
  elements.forEach((element, index) => {
    if (isOptional(element)) weights[index] = 0;
  });
}

function labelBySnippets(
  page: LabelledPage,
  texts: string[],
  labels: Float32Array,
  weights: Float32Array,
): void {
  const squeeze = (text: string): string => text.replace(/\s+/g, " ").trim();
  const lines = texts.map(squeeze);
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
  const truth = wordsOf(page.text ?? "");
  const blocks = texts.map(wordsOf);
  const words = blocks.flat();
  const wanted = countShingles(truth);
  const present = countShingles(words);
  const covered = new Float32Array(words.length);
  for (let at = 0; at + SHINGLE <= words.length; at++) {
    const shingle = words.slice(at, at + SHINGLE).join(" ");
    const share = Math.min(1, (wanted.get(shingle) ?? 0) / present.get(shingle)!);
    for (let i = at; i < at + SHINGLE; i++) covered[i] = Math.max(covered[i], share);
  }
  const lines = Map.groupBy((page.text ?? "").split("\n"), (line) => wordsOf(line).join(" "));
  const copies = Map.groupBy(blocks, (block) => block.join(" "));
  let at = 0;
  let found = 0;
  blocks.forEach((block, index) => {
    const key = block.join(" ");
    const sum = covered.subarray(at, at += block.length).reduce((a, b) => a + b, 0);
    const asLine = block.length < SHINGLE
      ? (lines.get(key)?.length ?? 0) / copies.get(key)!.length
      : 0;
    labels[index] = block.length === 0 ? 0 : Math.max(sum / block.length, Math.min(asLine, 1));
    found += labels[index] * block.length;
  });
  // The truth of some pages is not in their markup, because a script has written it.
  if (found < 0.5 * truth.length || found === 0) return;
  weighBlocks(blocks.map(({ length }) => length), PAGE_WEIGHTS[page.set], labels, weights);
}

/** A block counts about as much as it would change the F1 of its page. `sizes` are numbers of words. */
function weighBlocks(
  sizes: number[],
  pageWeight: number,
  labels: Float32Array,
  weights: Float32Array,
): void {
  const found = sizes.reduce((sum, words, index) => sum + words * labels[index], 0);
  let against = 0;
  sizes.forEach((words, index) => {
    const size = words === 0 ? 0 : words + 1;
    const wrong = 1 - labels[index];
    weights[index] = pageWeight * size / (found + size * wrong + 50);
    against += weights[index] * wrong / pageWeight;
  });
  const scale = Math.min(1, MOST_BOILERPLATE / against);
  weights.forEach((weight, index) =>
    weights[index] = weight * (labels[index] + (1 - labels[index]) * scale)
  );
}
