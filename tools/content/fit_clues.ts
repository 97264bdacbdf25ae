/** Learns the weights of clues by logistic regression. */

import { CLUE_BITS, FADING, WEIGHT_STEPS, WEIGHTS_SIZE } from "../../html/content/abi/_clues.ts";
import { clueShare, probability } from "../../html/content/kernel/_clue_scores.ts";
import { Xoshiro256PlusPlus } from "../../random/mod.ts";
import type { PageClues } from "./clue_lists.ts";
import type { Sample } from "./samples.ts";

/** It gets no weight. */
export const UNKNOWN_CLUE = 0;
/** A clue must stand on this many sites, so that no weight is tuned to one site. */
const LEAST_SITES = 4;
const MOST_CLUES = 4000;
const EPOCHS = 4;
const RATE = 0.05;
/** It damps the first steps of a clue, and so keeps the weights of rare clues small. */
const DAMPING = 0.008;

/** The position of each clue's far and near weight. A clue that is not known has two zeros. */
interface ClueWeights {
  readonly positions: Uint16Array;
  readonly weights: Float64Array;
}

/** Gives the weights as `Model` has them. */
export function fitClues(samples: Sample[]): Int8Array {
  const { positions, weights } = descend(samples, descend(samples, commonClues(samples)).strongest);
  return new Int8Array(WEIGHTS_SIZE).map((_, at) => {
    const steps = Math.round(weights[positions[at >> 1] + (at & 1)] * WEIGHT_STEPS);
    return Math.max(-127, Math.min(127, steps));
  });
}

function commonClues(samples: Sample[]): number[] {
  const sites = new Int32Array(2 ** CLUE_BITS);
  for (const ofSite of Map.groupBy(samples, ({ page }) => page.site).values()) {
    const seen = new Uint8Array(sites.length);
    for (const { clues: { ofTags, ofBlocks } } of ofSite) {
      for (const { clues } of [ofTags, ofBlocks]) {
        for (const clue of clues) if (seen[clue] === 0) sites[clue] += seen[clue] = 1;
      }
    }
  }
  return [...sites.keys()].filter((clue) => clue !== UNKNOWN_CLUE && sites[clue] >= LEAST_SITES);
}

/** Runs AdaGrad, with one step for each page. Also gives the clues that have mattered most. */
function descend(samples: Sample[], known: number[]): ClueWeights & { strongest: number[] } {
  const positions = new Uint16Array(2 ** CLUE_BITS);
  const size = 2 * known.length + 2;
  known.forEach((clue, index) => positions[clue] = 2 * index + 2);
  const [weights, gradient, squares] = [0, 0, DAMPING].map((value) =>
    new Float64Array(size).fill(value)
  );
  const order = [...samples];
  const random = new Xoshiro256PlusPlus(1);
  const mean = new Float64Array(size);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    random.shuffle(order);
    for (const sample of order) {
      addGradient(sample, { positions, weights }, gradient);
      for (let i = 2; i < size; i++) {
        if (gradient[i] !== 0) {
          weights[i] -= RATE * gradient[i] / Math.sqrt(squares[i] += gradient[i] * gradient[i]);
        }
        gradient[i] = 0;
        if (epoch === EPOCHS - 1) mean[i] += weights[i] / order.length;
      }
    }
  }
  const importance = (clue: number): number => {
    const at = positions[clue];
    return mean[at] ** 2 * Math.sqrt(squares[at]) + mean[at + 1] ** 2 * Math.sqrt(squares[at + 1]);
  };
  const strongest = known.toSorted((a, b) => importance(b) - importance(a)).slice(0, MOST_CLUES);
  return { positions, weights: mean, strongest };
}

/** The score of each block as the kernel finds it, but for weights that are not rounded. */
function scoreBlocks(page: PageClues, { positions, weights }: ClueWeights): Float64Array {
  const { ofTags, ofBlocks, parents, tags } = page;
  const far = new Float64Array(parents.length);
  const near = new Float64Array(parents.length);
  for (let element = 1; element < parents.length; element++) {
    const start = ofTags.starts[tags[element]];
    const end = ofTags.starts[tags[element] + 1];
    const share = clueShare(end - start);
    let ownFar = 0;
    let ownNear = 0;
    for (let i = start; i < end; i++) {
      ownFar += weights[positions[ofTags.clues[i]]];
      ownNear += weights[positions[ofTags.clues[i]] + 1];
    }
    far[element] = far[parents[element]] + share * ownFar;
    near[element] = FADING * near[parents[element]] + share * ownNear;
  }
  return Float64Array.from(page.elements, (element, block) => {
    let score = far[element] + near[element];
    for (let i = ofBlocks.starts[block]; i < ofBlocks.starts[block + 1]; i++) {
      score += weights[positions[ofBlocks.clues[i]]];
    }
    return score;
  });
}

/** The gradient goes back through `scoreBlocks`. */
function addGradient(
  { clues: page, labels, weights }: Sample,
  model: ClueWeights,
  gradient: Float64Array,
): void {
  const { ofTags, ofBlocks, parents, tags } = page;
  const { positions } = model;
  const scores = scoreBlocks(page, model);
  const far = new Float64Array(parents.length);
  const near = new Float64Array(parents.length);
  page.elements.forEach((element, block) => {
    const error = weights[block] * (probability(scores[block]) - labels[block]);
    far[element] += error;
    near[element] += error;
    for (let i = ofBlocks.starts[block]; i < ofBlocks.starts[block + 1]; i++) {
      gradient[positions[ofBlocks.clues[i]]] += error;
    }
  });
  for (let element = parents.length - 1; element > 0; element--) {
    if (far[element] === 0) continue;
    const start = ofTags.starts[tags[element]];
    const end = ofTags.starts[tags[element] + 1];
    const share = clueShare(end - start);
    for (let i = start; i < end; i++) {
      gradient[positions[ofTags.clues[i]]] += share * far[element];
      gradient[positions[ofTags.clues[i]] + 1] += share * near[element];
    }
    far[parents[element]] += far[element];
    near[parents[element]] += FADING * near[element];
  }
}
