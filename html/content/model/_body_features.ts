/** The features of a candidate for the body. Training and use both call this code, so a change of it needs a new model. */

import { Role, rolesOf } from "../abi/_roles.ts";
import { type FeatureRow, flag, share, signed, size } from "./_feature_row.ts";
import type { Landmark } from "./_landmark.ts";
import type { Survey } from "./_survey.ts";

export function describeCandidate(survey: Survey, element: number, row: FeatureRow): void {
  row.length = 0;
  row.addPart(describeSums, survey, element);
  row.addPart(describeMarkup, survey, element);
  row.addPart(describeSurroundings, survey, element);
  row.addPart(describeLargestPart, survey, element);
  row.addPart(describeHeadline, survey, element);
  row.addPart(describePage, survey, 0);
}

function describeSums(survey: Survey, element: number, row: FeatureRow): void {
  const { elements } = survey;
  const blocks = elements.blockCount[element];
  const length = elements.textLength[element];
  const belief = elements.belief[element];
  const prose = elements.prose[element];
  const topic = elements.topic[element];
  row.add("length", size(length));
  row.add("blocks", size(blocks));
  row.add("mean length", size(length / blocks));
  row.add("share of the text", share(length, elements.textLength[0]));
  row.add("share of the belief", share(belief, elements.belief[0]));
  row.add("share of the prose", share(prose, elements.prose[0]));
  row.add("share of the topic", share(topic, elements.topic[0]));
  row.add("F1 by the clues", share(2 * belief, elements.belief[0] + length));
  row.add("F1 by prose", share(2 * prose, elements.prose[0] + length));
  row.add("chance", share(belief, length));
  row.add("prose", share(prose, length));
  row.add("topic", share(topic, prose));
  row.add("share in links", share(elements.linkedLength[element], length));
  row.add("share in code", 2 * size(10_000 * elements.codeLength[element] / length));
  row.add("headings", share(elements.headings[element], blocks));
  row.add("images", share(elements.imageCount[element], 2 * blocks));
  row.add("controls", elements.controls[element]);
  describeWay(survey, survey.proseCore, element, row);
  describeWay(survey, survey.beliefCore, element, row);
}

function describeWay(survey: Survey, core: Landmark, element: number, row: FeatureRow): void {
  const { depth } = survey.elements;
  const meeting = core.meetingWith(element);
  row.add("steps up from the core", depth[core.element] - depth[meeting]);
  row.add("steps down to it", depth[element] - depth[meeting]);
}

function describeMarkup({ page, elements }: Survey, element: number, row: FeatureRow): void {
  const { farScore } = elements;
  const group = elements.group[element];
  const within = elements.within[element];
  const added = within & ~elements.within[group];
  row.add("own score", signed(2 * elements.ownScore[element]));
  row.add("score of its ancestors", signed(farScore[element]));
  row.add("score of its near ancestors", signed(2 * elements.nearScore[element]));
  row.add("score since its group", signed(2 * (farScore[element] - farScore[group])));
  row.add("score of its worst ancestor", signed(2 * elements.worstScore[element]));
  row.add("is an article or main", flag(added & (Role.ARTICLE | Role.MAIN)));
  row.add("in an article or main", flag(within & (Role.ARTICLE | Role.MAIN)));
  row.add("is a list or a table", flag(rolesOf(page, element) & (Role.LIST | Role.TABLE)));
  row.add("in an item", flag(within & Role.ITEM));
  row.add("twins", elements.twins[element]);
}

/** What the next larger element would add, before it and after it. */
function describeSurroundings(survey: Survey, element: number, row: FeatureRow): void {
  const { firstBlock, blocksEnd, textLength, linkedLength, topic, prose } = survey.elements;
  const group = survey.elements.group[element];
  describeOtherText(survey, element, firstBlock[group], firstBlock[element], row);
  describeOtherText(survey, element, blocksEnd[element], blocksEnd[group], row);
  describeOtherText(survey, element, 0, firstBlock[element], row);
  describeOtherText(survey, element, blocksEnd[element], survey.outline.blockCount, row);
  const added = textLength[group] - textLength[element];
  row.add("added share in links", share(linkedLength[group] - linkedLength[element], added));
  row.add("added topic", share(topic[group] - topic[element], prose[group] - prose[element]));
}

function describeOtherText(
  { elements, blocks }: Survey,
  element: number,
  first: number,
  end: number,
  row: FeatureRow,
): void {
  const { lengthBefore, beliefBefore, proseBefore } = blocks;
  const length = lengthBefore[end] - lengthBefore[first];
  const belief = beliefBefore[end] - beliefBefore[first];
  row.add("other text", size(length));
  row.add("other text's chance", share(belief, length));
  row.add("other text's belief against its own", share(belief, belief + elements.belief[element]));
  row.add("other text's prose", share(proseBefore[end] - proseBefore[first], length));
}

/** What it has beside its largest child. */
function describeLargestPart({ page, elements }: Survey, element: number, row: FeatureRow): void {
  const { belief, prose, topic, textLength, linkedLength } = elements;
  let part = element;
  let most = 0;
  let parts = 0;
  for (let child = page.firstChild(element); child >= 0; child = page.nextSibling(child)) {
    if (textLength[child] > 0) parts++;
    if (belief[child] <= most) continue;
    most = belief[child];
    part = child;
  }
  const rest = textLength[element] - textLength[part];
  row.add("parts", size(parts));
  row.add("largest part's share of the belief", share(most, belief[element]));
  row.add("largest part's blocks", size(elements.blockCount[part]));
  row.add("largest part's twins", elements.twins[part]);
  row.add("rest's length", size(rest));
  row.add("rest's chance", share(belief[element] - belief[part], rest));
  row.add("rest's prose", share(prose[element] - prose[part], rest));
  row.add("rest's topic", share(topic[element] - topic[part], prose[element] - prose[part]));
  row.add("rest's share in links", share(linkedLength[element] - linkedLength[part], rest));
}

function describeHeadline(survey: Survey, element: number, row: FeatureRow): void {
  const { headline, headlinePlace, elements, blocks: { lengthBefore, proseBefore } } = survey;
  const { depth, belief } = elements;
  const first = elements.firstBlock[element];
  const end = elements.blocksEnd[element];
  const meeting = headlinePlace.meetingWith(element);
  const from = Math.min(first, headline + 1);
  const to = Math.max(first, headline);
  const side = Math.sign(first - headline);
  row.add("has a headline", flag(headline >= 0));
  row.add("holds the headline", flag(first <= headline && headline < end));
  row.add("ends before the headline", flag(end <= headline));
  row.add(
    "text from the headline to its start",
    128 + side * size(lengthBefore[to] - lengthBefore[from]),
  );
  row.add(
    "prose from the headline to its start",
    128 + side * size(proseBefore[to] - proseBefore[from]),
  );
  row.add("steps up from the headline", depth[headlinePlace.element] - depth[meeting]);
  row.add("steps down from there", depth[element] - depth[meeting]);
  row.add("share of the belief there", share(belief[element], belief[meeting]));
}

function describePage({ elements, bestChance }: Survey, root: number, row: FeatureRow): void {
  row.add("page's belief", size(elements.belief[root]));
  row.add("page's chance", share(elements.belief[root], elements.textLength[root]));
  row.add("page's topic", share(elements.topic[root], elements.prose[root]));
  row.add("core's chance", 255 * bestChance);
}
