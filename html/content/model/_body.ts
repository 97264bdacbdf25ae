/** The first decision: which element is the body of the page. It needs only the sums of the survey. */

import { describeCandidate } from "./_body_features.ts";
import type { Forest } from "./_forest.ts";
import { Landmark } from "./_landmark.ts";
import type { Survey } from "./_survey.ts";

/** A candidate holds this share of some measure of content. */
const LEAST_SHARE = 0.06;
/** A page that nests very deep has a candidate at each level. */
const MOST_CANDIDATES = 200;

export class Body {
  readonly survey: Survey;
  readonly place: Landmark;
  /** Its blocks are `[first, end)`. */
  readonly first: number;
  readonly end: number;
  /** How well the trees expect it to match the main content, from 0 to 1. */
  readonly fit: number;

  /** It also marks the blocks that the next decision must judge. */
  constructor(survey: Survey, forest: Forest) {
    const { page, elements, outline: { workspace: { kernel } } } = this.survey = survey;
    const body = findBest(survey, forest);
    this.place = new Landmark(page, body);
    this.first = elements.firstBlock[body];
    this.end = elements.blocksEnd[body];
    this.fit = elements.bestFit[body];
    kernel.run.descendFromBody(body);
    kernel.run.markDoubtful(body, survey.bestChance);
  }
}

function findBest(survey: Survey, forest: Forest): number {
  const fits = survey.elements.bestFit;
  const candidates = findCandidates(survey);
  let best = 0;
  forest.row.startPage();
  for (let i = 0; i < candidates.length; i++) {
    const candidate = candidates[i];
    describeCandidate(survey, candidate, forest.row);
    // The model was trained on values of this precision.
    fits[candidate] = Math.fround(forest.predict());
    if (fits[candidate] > fits[best]) best = candidate;
  }
  return best;
}

/** Of several elements with the same blocks, the innermost stands for all. */
export function findCandidates({ page, elements }: Survey): number[] {
  const { belief, prose, topic, blockCount } = elements;
  const candidates: number[] = [];
  for (let element = 0; element < page.elementCount && candidates.length < MOST_CANDIDATES;) {
    const isLarge = belief[element] > LEAST_SHARE * belief[0] ||
      prose[element] > 2 * LEAST_SHARE * prose[0] || topic[element] > 2 * LEAST_SHARE * topic[0];
    if (!isLarge) {
      element = page.end(element);
      continue;
    }
    const parent = elements.parent[element];
    if (candidates.at(-1) === parent && blockCount[parent] === blockCount[element]) {
      candidates.pop();
    }
    candidates.push(element++);
  }
  return candidates;
}
