/** What the clues say of the parts of a page, and its landmarks. The features of each block are read from these. */

import { Role } from "../abi/_roles.ts";
import { type Block, likenessToTitle, LONGEST_HEADLINE, shareOnTopic } from "../outline/_blocks.ts";
import type { Outline } from "../outline/_outline.ts";
import { type ClueScores, probability } from "./_clue_scores.ts";
import { Landmark } from "./_landmark.ts";

/** Sums over the blocks that have the same path from the root. They stand at the index of the first. */
export class Peers {
  readonly count: Float64Array;
  readonly length: Float64Array;
  readonly linkedLength: Float64Array;
  readonly belief: Float64Array;

  constructor({ page: { scratch }, blocks }: Outline) {
    this.count = scratch.zeros(blocks.length);
    this.length = scratch.zeros(blocks.length);
    this.linkedLength = scratch.zeros(blocks.length);
    this.belief = scratch.zeros(blocks.length);
  }

  add(first: number, block: Block, belief: number): void {
    this.count[first]++;
    this.length[first] += block.length;
    this.linkedLength[first] += block.linkedLength;
    this.belief[first] += belief;
  }
}

/**
 * Three measures of content run through this class. `prose` is the length of text that reads like sentences.
 * `belief` is the length of text, times the probability that the clues give it. `topic` is prose, times the
 * share of its words that the page's title or description has.
 */
export class Survey {
  readonly outline: Outline;
  readonly scores: ClueScores;
  /** For each block. */
  readonly chance: Float64Array;
  /** The chance that the clues give to the text of `beliefCore`. */
  readonly bestChance: number;
  /** For each block and the end: the sums over the blocks before it. */
  readonly lengthBefore: Float64Array;
  readonly proseBefore: Float64Array;
  readonly beliefBefore: Float64Array;
  /** For each element: sums over all that is within it. */
  readonly prose: Float64Array;
  readonly belief: Float64Array;
  readonly topic: Float64Array;
  /** The peers of a block by the names of their ancestors, and by their signatures. */
  readonly namePeers: Peers;
  readonly classPeers: Peers;
  /** The index of the block that is most likely the headline, or -1. */
  readonly headline: number;
  readonly headlinePlace: Landmark;
  /** The elements that hold the most of each measure closely. */
  readonly proseCore: Landmark;
  readonly beliefCore: Landmark;

  constructor(outline: Outline, scores: ClueScores) {
    const { page, blocks } = this.outline = outline;
    const { scratch, elementCount } = page;
    this.scores = scores;
    this.chance = scratch.zeros(blocks.length + 1);
    this.lengthBefore = scratch.zeros(blocks.length + 1);
    this.proseBefore = scratch.zeros(blocks.length + 1);
    this.beliefBefore = scratch.zeros(blocks.length + 1);
    this.namePeers = new Peers(outline);
    this.classPeers = new Peers(outline);
    this.prose = scratch.zeros(elementCount);
    this.belief = scratch.zeros(elementCount);
    this.topic = scratch.zeros(elementCount);
    this.#sumBlocks();
    sumUp(outline, this.prose, this.belief, this.topic);
    this.headline = findHeadlineBlock(blocks);
    this.headlinePlace = new Landmark(page, this.headline < 0 ? 0 : blocks[this.headline].element);
    this.proseCore = new Landmark(page, findCore(outline, this.proseBefore));
    const core = findCore(outline, this.beliefBefore);
    this.beliefCore = new Landmark(page, core);
    this.bestChance = this.belief[core] / (outline.length[core] || 1);
  }

  /** The blocks that start within an element are `[first, end)`. */
  blocksOf(element: number): [first: number, end: number] {
    const { page, blocksAtRuns } = this.outline;
    return [blocksAtRuns[page.firstRun(element)], blocksAtRuns[page.runsEnd(element)]];
  }

  #sumBlocks(): void {
    const { chance, lengthBefore, proseBefore, beliefBefore, prose, belief, topic } = this;
    const { outline: { blocks }, scores: { total } } = this;
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      const { element, length } = block;
      const ownProse = proseOf(block);
      const ownBelief = length * (chance[index] = probability(total[index]));
      prose[element] += ownProse;
      belief[element] += ownBelief;
      topic[element] += ownProse * shareOnTopic(block);
      lengthBefore[index + 1] = lengthBefore[index] + length;
      proseBefore[index + 1] = proseBefore[index] + ownProse;
      beliefBefore[index + 1] = beliefBefore[index] + ownBelief;
      this.namePeers.add(block.firstNamePeer, block, ownBelief);
      this.classPeers.add(block.firstClassPeer, block, ownBelief);
    }
  }
}

function sumUp(
  { parents }: Outline,
  prose: Float64Array,
  belief: Float64Array,
  topic: Float64Array,
): void {
  for (let element = parents.length - 1; element > 0; element--) {
    if (belief[element] === 0) continue;
    const parent = parents[element];
    prose[parent] += prose[element];
    belief[parent] += belief[element];
    topic[parent] += topic[element];
  }
}

/** A block counts for its group, and less for the two groups around that. */
function findCore({ page, blocks, groups }: Outline, before: Float64Array): number {
  const votes = page.scratch.zeros(page.elementCount);
  let core = 0;
  for (let index = 0; index < blocks.length; index++) {
    let vote = before[index + 1] - before[index];
    let { group } = blocks[index];
    for (let level = 0; level < 3 && group > 0; level++, vote /= 2, group = groups[group]) {
      if ((votes[group] += vote) > votes[core]) core = group;
    }
  }
  return core;
}

/** The first words of a block do not count, so that a menu has no prose. */
function proseOf({ length, linkedLength, stops, commas }: Block): number {
  return Math.max(0, length - 1.5 * linkedLength - 30) * (stops + commas > 0 ? 1 : 0.3);
}

function bonusOfHeading(roles: number): number {
  if (roles & Role.H1) return 0.6;
  return roles & Role.HEADING ? 0.2 : 0;
}

/** It is like the page's title, or else it is the first `h1`. */
function findHeadlineBlock(blocks: Block[]): number {
  let headline = -1;
  let best = 0.45;
  for (let index = 0; index < blocks.length; index++) {
    const { roles, length, linkedLength } = blocks[index];
    const asMenu = (roles & (Role.NAVIGATION | Role.FOOTER | Role.ASIDE) ? 0.3 : 0) +
      0.15 * linkedLength / length;
    const score = likenessToTitle(blocks[index]) + bonusOfHeading(roles) - asMenu;
    if (length > LONGEST_HEADLINE || score <= best) continue;
    best = score;
    headline = index;
  }
  return headline;
}
