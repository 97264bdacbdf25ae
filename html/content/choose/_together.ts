/** Keeps together what belongs together. Each rule only adds blocks. */

import { classClassifier } from "../../document/_labels.ts";
import { isNoteBox, NOTE_CLASSES } from "../../document/_notes.ts";
import { attributeOf, classOf, findWithin, holds, tagOf } from "../../document/_relatives.ts";
import { isPanel } from "../../document/_reveal.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import { Character } from "../abi/_characters.ts";
import { Role, rolesOf } from "../abi/_roles.ts";
import type { Survey } from "../model/_survey.ts";
import { type Choice, hasKept, setKept } from "./_choice.ts";

/** These numbers were chosen by cross-validation. */
const LEAST_CHANCE_OF_HEADING = 0.1;
const LEAST_CHANCE_OF_INTRODUCED = 0.05;
const SHORTEST_INTRODUCTION = 30;
const MOST_BLOCKS_IN_CAPTION = 2;
const SHORTEST_QUESTION = 15;
/** A caption with a credit is often that of a stock photo, so the model decides on it. */
const CREDIT =
  /©|\b(?:[pf]h?otos?|bild(?:er|quelle)?|image|credits?|copyright) ?(?::|by\b)|getty|\bdpa\b/i;
const FEWEST_PAIRS = 3;
const LONGEST_PAIR = 300;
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
  ROW: "tr",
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
  keepParts(choice);
  keepIntroduced(choice);
  keepPrices(choice);
  keepQuestions(choice);
  keepHeadings(choice);
}

/** The definitions and the inserts of the body. */
function keepParts(choice: Choice): void {
  const { survey: { page, elements }, body, kept } = choice;
  const bodyEnd = page.end(body.place.element);
  /** The first dropped block that is not before the element. */
  let dropped = -1;
  for (let element = body.place.element + 1; element < bodyEnd;) {
    if (elements.blockCount[element] === 0) {
      element = page.end(element);
      continue;
    }
    const first = elements.firstBlock[element];
    if (dropped < first) {
      for (dropped = first; dropped < body.end && kept[dropped] === 1;) dropped++;
    }
    if (page.name(element) === Tag.DD) keepDefinition(choice, element);
    if (page.name(element) === Tag.ROW && dropped < elements.blocksEnd[element]) {
      keepPair(choice, element);
    }
    // Most of a body is kept, and needs no look.
    const isSettled = dropped >= elements.blocksEnd[element] ||
      (mayKeepInsert(choice, element) && keepInsert(choice, element));
    element = isSettled ? page.end(element) : element + 1;
  }
}

/** A term and its description. */
function keepDefinition(choice: Choice, description: number): void {
  const { survey: { page, elements, outline }, kept } = choice;
  let term = description;
  for (let it; (it = page.previousSibling(term)) >= 0 && page.name(it) === Tag.DT;) term = it;
  if (term === description) return;
  const start = outline.blocksAtRuns[page.firstRun(term)];
  const first = elements.firstBlock[description];
  const end = elements.blocksEnd[description];
  if (hasKept(choice, start, Math.min(end, first + MOST_BLOCKS_IN_OFFER))) {
    kept.fill(1, start, Math.min(first + 1, end));
  }
}

/** A key and its value, in a table of many such rows. */
function keepPair(choice: Choice, row: number): void {
  const { page, elements: { firstBlock, blocksEnd, textLength, twins } } = choice.survey;
  const cells = page.children(row);
  if (cells.length !== 2 || twins[row] < FEWEST_PAIRS || textLength[row] > LONGEST_PAIR) return;
  if (hasKept(choice, firstBlock[cells[0]], blocksEnd[cells[0]])) setKept(choice, row, 1);
}

/** An insert is kept whole if a part of it is, or if it stands within the kept text. */
function mayKeepInsert(choice: Choice, element: number): boolean {
  const { survey: { elements, headline }, body, kept } = choice;
  const first = elements.firstBlock[element];
  const end = elements.blocksEnd[element];
  const isLinks = 2 * elements.linkedLength[element] > elements.textLength[element];
  if (isLinks || elements.controls[element] > 2) return false;
  const isAfterKept = first - 1 === headline || (first > 0 && kept[first - 1] === 1);
  const isWithin = isAfterKept &&
    (end === body.end || kept[end] === 1 || choice.isTechnical || isLikeNext(choice, element));
  return isWithin || hasKept(choice, first, Math.min(end, first + MOST_BLOCKS_IN_OFFER));
}

function isLikeNext({ survey: { page, elements } }: Choice, element: number): boolean {
  const next = page.nextSibling(element);
  return page.name(element) !== Tag.FIGURE && next >= 0 &&
    elements.signature[next] === elements.signature[element];
}

function keepInsert(choice: Choice, element: number): boolean {
  if (!isInsert(choice.survey, element)) return false;
  setKept(choice, element, 1);
  return true;
}

/** A warning, a figure, a table, a formula, a quote, or what opens with a click. */
function isInsert(survey: Survey, element: number): boolean {
  const { page, elements } = survey;
  const name = page.name(element);
  const labels = labelsOf(page, element);
  if (name === Tag.FIGURE || labels & Label.FIGURE) return isOwnFigure(survey, element);
  if (name === Tag.TABLE) {
    return elements.headings[element] === 0 &&
      findWithin(page, element, (it) => tagOf(page, it) === "th") >= 0;
  }
  return name === Tag.DETAILS || name === Tag.MATH || name === Tag.QUOTE ||
    (labels & Label.FORMULA) !== 0 ||
    ((labels & Label.NOTE) !== 0 && isNoteBox(page, element)) ||
    isPanel(page, element);
}

function isOwnFigure({ outline, elements }: Survey, figure: number): boolean {
  if (elements.imageCount[figure] === 0) return elements.codeLength[figure] > 0;
  if (elements.blockCount[figure] > MOST_BLOCKS_IN_CAPTION) return false;
  for (let block = elements.firstBlock[figure]; block < elements.blocksEnd[figure]; block++) {
    if (CREDIT.test(outline.textOf(block))) return false;
  }
  return true;
}

/** Code follows the text that explains it. A list or a table follows its colon. */
function keepIntroduced(choice: Choice): void {
  const { survey: { page, blocks }, body, kept } = choice;
  for (let block = body.first + 1; block < body.end; block++) {
    const before = block - 1;
    if (kept[block] === 1 || kept[before] === 0) continue;
    if (blocks.roles[block] & Role.CODE) kept[block] = 1;
    const isIntroduced = blocks.ending[before] === Character.COLON &&
      blocks.textLength[before] > SHORTEST_INTRODUCTION;
    if (!isIntroduced || blocks.chance[block] < LEAST_CHANCE_OF_INTRODUCED) continue;
    let outer = blocks.element[block];
    for (
      let level = 0;
      level < MOST_LEVELS && !holds(page, outer, blocks.element[before]);
      level++
    ) {
      if (rolesOf(page, outer) & (Role.LIST | Role.TABLE)) setKept(choice, outer, 1);
      outer = page.parent(outer);
    }
  }
}

/** A price belongs to the headline or the kept text of its small box. */
function keepPrices(choice: Choice): void {
  const { survey: { page, blocks }, kept } = choice;
  for (let block = 0; block < kept.length; block++) {
    const mayBePrice = kept[block] === 0 && blocks.digits[block] > 0 &&
      blocks.textLength[block] <= LONGEST_PRICE && (blocks.roles[block] & MARGINS) === 0;
    if (mayBePrice && isInOffer(choice, block) && isNamedAsPrice(page, blocks.element[block])) {
      kept[block] = 1;
    }
  }
}

function isInOffer(choice: Choice, block: number): boolean {
  const { headline, blocks, elements } = choice.survey;
  const { blockCount, group, twins, firstBlock, blocksEnd } = elements;
  let box = blocks.group[block];
  // A box that has twins is one offer of many.
  while (box > 0 && blockCount[group[box]] <= MOST_BLOCKS_IN_OFFER && twins[box] < 2) {
    box = group[box];
  }
  const distance = block - headline;
  const isNearHeadline = headline >= 0 && distance > 0 && distance <= MOST_BLOCKS_IN_OFFER / 2;
  if (isNearHeadline && (twins[box] < 2 || firstBlock[box] <= headline)) return true;
  return blockCount[box] <= MOST_BLOCKS_IN_OFFER &&
    hasKept(choice, firstBlock[box], blocksEnd[box]);
}

function isNamedAsPrice(page: FlatDocument, element: number): boolean {
  const isNamed = (it: number): boolean =>
    /price|preis|prix|precio/i.test(classOf(page, it) + attributeOf(page, it, "itemprop"));
  return isNamed(element) || isNamed(page.parent(element)) ||
    findWithin(page, element, isNamed) >= 0;
}

/** The button that opens a part of an accordion is the title of that part. */
function keepQuestions({ survey: { page, blocks, headline }, kept }: Choice): void {
  if (page.indexOfName("aria-expanded") < 0) return;
  const isOpener = (element: number): boolean => attributeOf(page, element, "aria-expanded") !== "";
  const { textLength } = blocks;
  for (let block = headline + 1; block < kept.length - 1; block++) {
    if (kept[block] === 1 || kept[block + 1] === 0 || blocks.roles[block] & MARGINS) continue;
    const element = blocks.element[block];
    const isTitle = textLength[block] >= SHORTEST_QUESTION &&
      textLength[block + 1] > textLength[block];
    if (isTitle && [element, page.parent(element), page.firstChild(element)].some(isOpener)) {
      kept[block] = 1;
    }
  }
}

/** A heading belongs to the text after it. */
function keepHeadings({ survey: { blocks }, body, kept, isTechnical }: Choice): void {
  const least = isTechnical ? 0 : LEAST_CHANCE_OF_HEADING;
  for (let block = body.end - 2; block >= body.first; block--) {
    if ((blocks.roles[block] & Role.HEADING) === 0 || kept[block + 1] === 0) continue;
    const chance = blocks.chance[block];
    // A heading that is a link may be that of a teaser.
    if (blocks.linkedLength[block] === 0 ? chance >= least / 4 : chance > 2 * least) {
      kept[block] = 1;
    }
  }
}
