/** Learns the weights of clues by logistic regression. The gradient goes back through `scoreClues`. */

import {
  clueShare,
  type ClueWeights,
  FADING,
  probability,
  scoreClues,
} from "../../html/content/model/_clue_scores.ts";
import { WEIGHT_STEPS } from "../../html/content/model/_model.ts";
import { CLUE_BITS } from "../../html/content/abi/_clues.ts";
import { Xoshiro256PlusPlus } from "../../random/mod.ts";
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

export function fitClues(samples: Sample[]): ClueWeights {
  return descend(samples, descend(samples, commonClues(samples)).strongest);
}

function commonClues(samples: Sample[]): number[] {
  const sites = new Int32Array(2 ** CLUE_BITS);
  for (const ofSite of Map.groupBy(samples, ({ page }) => page.site).values()) {
    const seen = new Uint8Array(sites.length);
    for (const { outline } of ofSite) {
      for (const { clues } of [outline.ofElements, outline.ofBlocks]) {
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
  const rounded = mean.map((weight) =>
    Math.max(-127, Math.min(127, Math.round(weight * WEIGHT_STEPS))) / WEIGHT_STEPS
  );
  return { positions, weights: rounded, strongest };
}

function addGradient(
  { outline, labels, weights }: Sample,
  model: ClueWeights,
  gradient: Float64Array,
): void {
  const { page, blocks, ofBlocks, ofElements } = outline;
  const { positions } = model;
  const { total } = scoreClues(outline, model);
  const far = new Float64Array(page.elementCount);
  const near = new Float64Array(page.elementCount);
  blocks.forEach(({ element }, index) => {
    const error = weights[index] * (probability(total[index]) - labels[index]);
    far[element] += error;
    near[element] += error;
    for (let i = ofBlocks.starts[index]; i < ofBlocks.starts[index + 1]; i++) {
      gradient[positions[ofBlocks.clues[i]]] += error;
    }
  });
  for (let element = page.elementCount - 1; element > 0; element--) {
    if (far[element] === 0) continue;
    const start = ofElements.starts[outline.tags[element]];
    const end = ofElements.starts[outline.tags[element] + 1];
    const share = clueShare(end - start);
    for (let i = start; i < end; i++) {
      gradient[positions[ofElements.clues[i]]] += share * far[element];
      gradient[positions[ofElements.clues[i]] + 1] += share * near[element];
    }
    far[page.parent(element)] += far[element];
    near[page.parent(element)] += FADING * near[element];
  }
}
