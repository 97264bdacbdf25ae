/** Keeps together what belongs together. Each rule only adds blocks. */

import { classClassifier } from "../../document/_labels.ts";
import { isNoteBox, NOTE_CLASSES } from "../../document/_notes.ts";
import { attributeOf, classOf, findWithin, holds, tagOf } from "../../document/_relatives.ts";
import { isPanel } from "../../document/_reveal.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import type { Block } from "../outline/_blocks.ts";
import { Character } from "../abi/_characters.ts";
import { Role, rolesOf } from "../abi/_roles.ts";
import { type Choice, hasKept } from "./_choice.ts";

/** These numbers were chosen by cross-validation. */
const LEAST_CHANCE_OF_HEADING = 0.1;
const LEAST_CHANCE_OF_INTRODUCED = 0.05;
const SHORTEST_INTRODUCTION = 30;
const MOST_BLOCKS_IN_CAPTION = 2;
const SHORTEST_QUESTION = 15;
/** A caption with a credit is often that of a stock photo, so the model decides on it. */
const CREDIT =
  /©|\b(?:[pf]h?otos?|bild(?:er|quelle)?|image|credits?|copyright) ?(?::|by\b)|getty|\bdpa\b/i;
const LONGEST_PRICE = 60;
const MOST_BLOCKS_IN_OFFER = 16;
/** A climb from a block goes up this many elements. */
const MOST_LEVELS = 8;
const MARGINS = /* @__PURE__ */ (() => Role.NAVIGATION | Role.ASIDE | Role.FOOTER)();

const Tag = /* @__PURE__ */ nameIndexes({
  DT: "dt",
  DD: "dd",
  DETAILS: "details",
  FIGURE: "figure",
  TABLE: "table",
  MATH: "math",
  QUOTE: "blockquote",
});
const Label = { NOTE: 1, FORMULA: 2, FIGURE: 4 };
const labelsOf = /* @__PURE__ */ classClassifier({
  NOTE: NOTE_CLASSES,
  FORMULA:
    "math katex katex-display mathjax_display mjxc-display arithmatex equation ltx_equation ltx_eqn_table",
  FIGURE: "figure wp-caption thumb imageblock",
}, Label);

export function keepTogether(choice: Choice): void {
  const { survey, body, kept } = choice;
  const { page, blockCounts } = survey.outline;
  const droppedBefore = countDropped(kept);
  for (let element = body.place.element + 1; element < page.end(body.place.element); element++) {
    if (blockCounts[element] === 0) {
      element = page.end(element) - 1;
      continue;
    }
    const [first, end] = survey.blocksOf(element);
    if (page.name(element) === Tag.DD) keepDefinition(choice, element);
    // Most of a body is kept, and needs no look.
    const isSettled = droppedBefore[end] === droppedBefore[first];
    if (isSettled || (isInsert(choice, element) && keepInsert(choice, element))) {
      element = page.end(element) - 1;
    }
  }
  keepIntroduced(choice);
  keepPrices(choice);
  keepQuestions(choice);
  keepHeadings(choice);
}

/** For each block and the end: the number of dropped blocks before it. */
function countDropped(kept: Uint8Array): Int32Array {
  const counts = new Int32Array(kept.length + 1);
  for (let index = 0; index < kept.length; index++) {
    counts[index + 1] = counts[index] + 1 - kept[index];
  }
  return counts;
}

/** A term and its description. */
function keepDefinition(choice: Choice, description: number): void {
  const { survey, kept } = choice;
  const { page } = survey.outline;
  let term = description;
  for (let it; (it = page.previousSibling(term)) >= 0 && page.name(it) === Tag.DT;) term = it;
  if (term === description) return;
  const start = survey.outline.blocksAtRuns[page.firstRun(term)];
  const [first, end] = survey.blocksOf(description);
  if (
    hasKept(choice, [start, first]) ||
    hasKept(choice, [first, Math.min(end, first + MOST_BLOCKS_IN_OFFER)])
  ) {
    kept.fill(1, start, Math.min(first + 1, end));
  }
}

/** A warning, a figure, a table, a formula, a quote, or what opens with a click. */
function isInsert({ survey }: Choice, element: number): boolean {
  const { page, blocks, blockCounts, imageCounts } = survey.outline;
  const name = page.name(element);
  const labels = labelsOf(page, element);
  if (name === Tag.FIGURE || labels & Label.FIGURE) {
    if (imageCounts[element] === 0) return survey.outline.codeLength[element] > 0;
    if (blockCounts[element] > MOST_BLOCKS_IN_CAPTION) return false;
    const caption = blocks.slice(...survey.blocksOf(element));
    return !caption.some(({ start, end }) => CREDIT.test(page.text(start, end)));
  }
  if (name === Tag.TABLE) {
    return findWithin(page, element, (it) => tagOf(page, it) === "th") >= 0 &&
      survey.outline.headings[element] === 0;
  }
  return name === Tag.DETAILS || name === Tag.MATH || name === Tag.QUOTE ||
    (labels & Label.FORMULA) !== 0 ||
    ((labels & Label.NOTE) !== 0 && isNoteBox(page, element)) ||
    isPanel(page, element);
}

/** An insert is kept whole if a part of it is, or if it stands within the kept text. */
function keepInsert(choice: Choice, element: number): boolean {
  const { survey, body, kept } = choice;
  const [first, end] = survey.blocksOf(element);
  if (
    2 * survey.outline.linkedLength[element] > survey.outline.length[element] ||
    survey.outline.controls[element] > 2
  ) {
    return false;
  }
  const isAfterKept = kept[first - 1] === 1 || first - 1 === survey.headline;
  const isWithin = isAfterKept &&
    (kept[end] === 1 || end === body.end || choice.isTechnical || isLikeNext(choice, element));
  if (!isWithin && !hasKept(choice, [first, Math.min(end, first + MOST_BLOCKS_IN_OFFER)])) {
    return false;
  }
  kept.fill(1, first, end);
  return true;
}

function isLikeNext(
  { survey: { outline: { page, signatures } } }: Choice,
  element: number,
): boolean {
  return page.name(element) !== Tag.FIGURE &&
    signatures[page.nextSibling(element)] === signatures[element];
}

/** Code follows the text that explains it. A list or a table follows its colon. */
function keepIntroduced({ survey, body, kept, chances }: Choice): void {
  const { page, blocks } = survey.outline;
  for (let index = body.first + 1; index < body.end; index++) {
    if (kept[index] === 1 || kept[index - 1] === 0) continue;
    const before = blocks[index - 1];
    if (blocks[index].roles & Role.CODE) kept[index] = 1;
    const isIntroduced = before.ending === Character.COLON && before.length > SHORTEST_INTRODUCTION;
    if (!isIntroduced || chances[index] < LEAST_CHANCE_OF_INTRODUCED) continue;
    let outer = blocks[index].element;
    for (let level = 0; level < MOST_LEVELS && !holds(page, outer, before.element); level++) {
      if (rolesOf(page, outer) & (Role.LIST | Role.TABLE)) kept.fill(1, ...survey.blocksOf(outer));
      outer = page.parent(outer);
    }
  }
}

/** A price belongs to the headline or the kept text of its small box. */
function keepPrices(choice: Choice): void {
  const { survey, kept } = choice;
  const { page, blocks, blockCounts, groups } = survey.outline;
  const isSmall = (element: number): boolean => blockCounts[element] <= MOST_BLOCKS_IN_OFFER;
  const isOneOfMany = (element: number): boolean => survey.outline.twins[element] >= 2;
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index];
    if (kept[index] === 1 || !mayBePrice(block)) continue;
    let box = block.group;
    while (box > 0 && isSmall(groups[box]) && !isOneOfMany(box)) box = groups[box];
    const distance = index - survey.headline;
    const isOfHeadline = survey.headline >= 0 && distance > 0 &&
      distance <= MOST_BLOCKS_IN_OFFER / 2 &&
      (!isOneOfMany(box) || survey.blocksOf(box)[0] <= survey.headline);
    const isInPlace = isOfHeadline || (isSmall(box) && hasKept(choice, survey.blocksOf(box)));
    if (isInPlace && isNamedAsPrice(page, block)) kept[index] = 1;
  }
}

function mayBePrice({ digits, length, roles }: Block): boolean {
  return digits > 0 && length <= LONGEST_PRICE && (roles & MARGINS) === 0;
}

function isNamedAsPrice(page: FlatDocument, { element }: Block): boolean {
  const isNamed = (it: number): boolean =>
    /price|preis|prix|precio/i.test(classOf(page, it) + attributeOf(page, it, "itemprop"));
  return [element, page.parent(element)].some(isNamed) || findWithin(page, element, isNamed) >= 0;
}

/** The button that opens a part of an accordion is the title of that part. */
function keepQuestions({ survey, kept }: Choice): void {
  const { page, blocks } = survey.outline;
  const isOpener = (element: number): boolean => attributeOf(page, element, "aria-expanded") !== "";
  for (let index = survey.headline + 1; index < blocks.length - 1; index++) {
    const { element, length, roles } = blocks[index];
    if (kept[index] === 1 || kept[index + 1] === 0 || roles & MARGINS) continue;
    const isTitle = length >= SHORTEST_QUESTION && blocks[index + 1].length > length;
    if (isTitle && [element, page.parent(element), page.firstChild(element)].some(isOpener)) {
      kept[index] = 1;
    }
  }
}

/** A heading belongs to the text after it. */
function keepHeadings({ survey, body, kept, chances, isTechnical }: Choice): void {
  const { blocks } = survey.outline;
  const least = isTechnical ? 0 : LEAST_CHANCE_OF_HEADING;
  for (let index = body.end - 2; index >= body.first; index--) {
    const { roles, linkedLength } = blocks[index];
    // A heading that is a link may be that of a teaser.
    const isOwn = linkedLength === 0 ? chances[index] >= least / 4 : chances[index] > 2 * least;
    if (roles & Role.HEADING && kept[index + 1] === 1 && isOwn) kept[index] = 1;
  }
}
