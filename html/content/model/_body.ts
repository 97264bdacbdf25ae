/** The first decision: which element is the body of the page. It needs only the sums of the survey. */

import { holds } from "../../document/_relatives.ts";
import { Role, rolesOf } from "../abi/_roles.ts";
import { FeatureRow, flag, share, signed, size } from "./_feature_row.ts";
import type { Forest } from "./_forest.ts";
import { Landmark } from "./_landmark.ts";
import type { Survey } from "./_survey.ts";

/** A candidate holds this share of some measure of content. */
const LEAST_SHARE = 0.06;
/** A page that nests very deep has a candidate at each level. */
const MOST_CANDIDATES = 200;

export class Body {
  readonly place: Landmark;
  /** Its blocks are `[first, end)`. */
  readonly first: number;
  readonly end: number;
  /** How well the trees expect it to match the main content, from 0 to 1. */
  readonly fit: number;
  /** For each element: the best fit of a candidate around it, and the least own score below the body. */
  readonly bestFits: Float64Array;
  readonly worst: Float64Array;

  constructor(survey: Survey, forest: Forest) {
    const { page } = survey.outline;
    const fits = this.bestFits = page.scratch.zeros(page.elementCount);
    const row = new FeatureRow();
    let body = 0;
    for (const candidate of findCandidates(survey)) {
      describeCandidate(survey, candidate, row);
      // The model was trained on values of this precision.
      fits[candidate] = Math.fround(forest.predict(row.values));
      if (fits[candidate] > fits[body]) body = candidate;
    }
    this.fit = fits[body];
    this.place = new Landmark(page, body);
    [this.first, this.end] = survey.blocksOf(body);
    this.worst = page.scratch.zeros(page.elementCount);
    this.#descend(survey);
  }

  #descend({ outline: { page, parents, blockCounts }, scores: { own } }: Survey): void {
    const { bestFits, worst, place: { element: body } } = this;
    for (let element = 1; element < parents.length; element++) {
      if (blockCounts[element] === 0) continue;
      const parent = parents[element];
      bestFits[element] = Math.max(bestFits[element], bestFits[parent]);
      if (!holds(page, element, body)) {
        worst[element] = Math.min(worst[parent], Math.fround(own[element]));
      }
    }
  }

  has(block: number): boolean {
    return this.first <= block && block < this.end;
  }
}

/** Of several elements with the same blocks, the innermost stands for all. */
export function findCandidates(survey: Survey): number[] {
  const { belief, prose, topic, outline: { page, blockCounts } } = survey;
  const candidates: number[] = [];
  for (let element = 0; element < page.elementCount && candidates.length < MOST_CANDIDATES;) {
    const isLarge = belief[element] > LEAST_SHARE * belief[0] ||
      prose[element] > 2 * LEAST_SHARE * prose[0] || topic[element] > 2 * LEAST_SHARE * topic[0];
    if (!isLarge) {
      element = page.end(element);
      continue;
    }
    const parent = page.parent(element);
    if (candidates.at(-1) === parent && blockCounts[parent] === blockCounts[element]) {
      candidates.pop();
    }
    candidates.push(element++);
  }
  return candidates;
}

/** Training and use both call this code, so a change of it needs a new model. */
export function describeCandidate(survey: Survey, element: number, row: FeatureRow): void {
  row.length = 0;
  describeSums(survey, element, row);
  describeMarkup(survey, element, row);
  describeSurroundings(survey, element, row);
  describeLargestPart(survey, element, row);
  describeHeadline(survey, element, row);
  row.add("page's belief", size(survey.belief[0]));
  row.add("page's chance", share(survey.belief[0], survey.outline.length[0]));
  row.add("page's topic", share(survey.topic[0], survey.prose[0]));
  row.add("core's chance", 255 * survey.bestChance);
}

function describeSums(survey: Survey, element: number, row: FeatureRow): void {
  const { belief, prose, topic, outline: { length, blockCounts, imageCounts } } = survey;
  const blocks = blockCounts[element];
  row.add("length", size(length[element]));
  row.add("blocks", size(blocks));
  row.add("mean length", size(length[element] / blocks));
  row.add("share of the text", share(length[element], length[0]));
  row.add("share of the belief", share(belief[element], belief[0]));
  row.add("share of the prose", share(prose[element], prose[0]));
  row.add("share of the topic", share(topic[element], topic[0]));
  row.add("F1 by the clues", share(2 * belief[element], belief[0] + length[element]));
  row.add("F1 by prose", share(2 * prose[element], prose[0] + length[element]));
  row.add("chance", share(belief[element], length[element]));
  row.add("prose", share(prose[element], length[element]));
  row.add("topic", share(topic[element], prose[element]));
  row.add("share in links", share(survey.outline.linkedLength[element], length[element]));
  row.add("share in code", 2 * size(10_000 * survey.outline.codeLength[element] / length[element]));
  row.add("headings", share(survey.outline.headings[element], blocks));
  row.add("images", share(imageCounts[element], 2 * blocks));
  row.add("controls", survey.outline.controls[element]);
  for (const core of [survey.proseCore, survey.beliefCore]) {
    const meeting = core.meetingWith(element);
    row.add(
      "steps up from the core",
      survey.outline.depth[core.element] - survey.outline.depth[meeting],
    );
    row.add("steps down to it", survey.outline.depth[element] - survey.outline.depth[meeting]);
  }
}

function describeMarkup(survey: Survey, element: number, row: FeatureRow): void {
  const { scores: { own, far, near }, outline: { page, within } } = survey;
  const added = within[element] & ~within[survey.outline.groups[element]];
  row.add("own score", signed(2 * own[element]));
  row.add("score of its ancestors", signed(far[element]));
  row.add("score of its near ancestors", signed(2 * near[element]));
  row.add(
    "score since its group",
    signed(2 * (far[element] - far[survey.outline.groups[element]])),
  );
  row.add("score of its worst ancestor", signed(2 * survey.scores.worst[element]));
  row.add("is an article or main", flag(added & (Role.ARTICLE | Role.MAIN)));
  row.add("in an article or main", flag(within[element] & (Role.ARTICLE | Role.MAIN)));
  row.add("is a list or a table", flag(rolesOf(page, element) & (Role.LIST | Role.TABLE)));
  row.add("in an item", flag(within[element] & Role.ITEM));
  row.add("twins", survey.outline.twins[element]);
}

/** What the next larger element would add, before it and after it. */
function describeSurroundings(survey: Survey, element: number, row: FeatureRow): void {
  const { lengthBefore, beliefBefore, proseBefore, topic, prose, outline: { linkedLength } } =
    survey;
  const group = survey.outline.groups[element];
  const [first, end] = survey.blocksOf(element);
  const [groupFirst, groupEnd] = survey.blocksOf(group);
  const count = survey.outline.blocks.length;
  for (const [from, to] of [[groupFirst, first], [end, groupEnd], [0, first], [end, count]]) {
    const length = lengthBefore[to] - lengthBefore[from];
    const belief = beliefBefore[to] - beliefBefore[from];
    row.add("other text", size(length));
    row.add("other text's chance", share(belief, length));
    row.add("other text's belief against its own", share(belief, belief + survey.belief[element]));
    row.add("other text's prose", share(proseBefore[to] - proseBefore[from], length));
  }
  const added = survey.outline.length[group] - survey.outline.length[element];
  row.add("added share in links", share(linkedLength[group] - linkedLength[element], added));
  row.add("added topic", share(topic[group] - topic[element], prose[group] - prose[element]));
}

/** What it has beside its largest child. */
function describeLargestPart(survey: Survey, element: number, row: FeatureRow): void {
  const { belief, prose, topic, outline: { page, length, linkedLength } } = survey;
  let part = element;
  let most = 0;
  let parts = 0;
  for (let child = page.firstChild(element); child >= 0; child = page.nextSibling(child)) {
    if (length[child] > 0) parts++;
    if (belief[child] <= most) continue;
    most = belief[child];
    part = child;
  }
  const rest = length[element] - length[part];
  row.add("parts", size(parts));
  row.add("largest part's share of the belief", share(most, belief[element]));
  row.add("largest part's blocks", size(survey.outline.blockCounts[part]));
  row.add("largest part's twins", survey.outline.twins[part]);
  row.add("rest's length", size(rest));
  row.add("rest's chance", share(belief[element] - belief[part], rest));
  row.add("rest's prose", share(prose[element] - prose[part], rest));
  row.add("rest's topic", share(topic[element] - topic[part], prose[element] - prose[part]));
  row.add("rest's share in links", share(linkedLength[element] - linkedLength[part], rest));
}

function describeHeadline(survey: Survey, element: number, row: FeatureRow): void {
  const { headline, headlinePlace, lengthBefore, proseBefore, outline: { depth } } = survey;
  const [first, end] = survey.blocksOf(element);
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
  row.add("share of the belief there", share(survey.belief[element], survey.belief[meeting]));
}
