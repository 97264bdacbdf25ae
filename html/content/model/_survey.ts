/** Sums over the elements of a page, and its landmarks. The features of each block are read from these. */

import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Block } from "../outline/_blocks.ts";
import { type ClueScores, columns, probability } from "./_clue_scores.ts";
import { LONGEST_HEADLINE, mixHash } from "../outline/_measure_text.ts";
import type { Outline } from "../outline/_outline.ts";
import { Role } from "../outline/_roles.ts";

/** The blocks that have the same path from the root. */
export interface Peers {
  count: number;
  length: number;
  linkedLength: number;
  belief: number;
}

/** Where each element stands relative to one element of the page. */
export class Landmark {
  readonly element: number;
  /** For each element: its innermost ancestor, or itself, that holds the landmark. */
  readonly meetings: Int32Array;

  constructor(page: FlatDocument, landmark: number) {
    this.element = landmark;
    const meetings = this.meetings = new Int32Array(page.elementCount);
    for (let element = 1; element < meetings.length; element++) {
      const holdsIt = element <= landmark && landmark < page.end(element);
      meetings[element] = holdsIt ? element : meetings[page.parent(element)];
    }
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
  readonly length: Float64Array;
  readonly linkedLength: Float64Array;
  readonly prose: Float64Array;
  readonly belief: Float64Array;
  readonly topic: Float64Array;
  readonly codeLength: Float64Array;
  readonly terms: Float64Array;
  readonly headings: Float64Array;
  readonly controls: Float64Array;
  /** For each element: its depth, and the least and greatest own score of its ancestors and itself. */
  readonly depth: Float64Array;
  readonly worst: Float64Array;
  readonly best: Float64Array;
  /** For each element: its innermost ancestor that holds more blocks. */
  readonly groups: Int32Array;
  /** For each element: how many children of its parent have the same signature, and how many before it do. */
  readonly twins: Float64Array;
  readonly earlierTwins: Float64Array;
  /** For each block: its peers by the names of their ancestors, and by their signatures. */
  readonly namePeers: Peers[];
  readonly classPeers: Peers[];
  /** For each block: how many blocks before it and in all have the same text. */
  readonly earlierCopies: Float64Array;
  readonly copies: Float64Array;
  /** The index of the block that is most likely the headline, or -1. */
  readonly headline: number;
  readonly headlinePlace: Landmark;
  /** The elements that hold the most of each measure closely. */
  readonly proseCore: Landmark;
  readonly beliefCore: Landmark;

  constructor(outline: Outline, scores: ClueScores) {
    const { page, blocks } = this.outline = outline;
    this.scores = scores;
    this.groups = new Int32Array(page.elementCount);
    [
      this.chance,
      this.lengthBefore,
      this.proseBefore,
      this.beliefBefore,
      this.earlierCopies,
      this.copies,
    ] = columns(6, blocks.length + 1);
    [
      this.length,
      this.linkedLength,
      this.prose,
      this.belief,
      this.topic,
      this.codeLength,
      this.terms,
      this.headings,
      this.controls,
      this.depth,
      this.worst,
      this.best,
      this.twins,
      this.earlierTwins,
    ] = columns(14, page.elementCount);
    this.#sumBlocks();
    [this.namePeers, this.classPeers] = this.#descend().map((paths) => this.#findPeers(paths));
    this.#countTwins();
    this.#countCopies();
    this.headline = findHeadlineBlock(blocks);
    this.headlinePlace = new Landmark(page, blocks[this.headline]?.element ?? 0);
    this.proseCore = this.#findCore(this.proseBefore);
    this.beliefCore = this.#findCore(this.beliefBefore);
    this.bestChance = this.belief[this.beliefCore.element] /
      (this.length[this.beliefCore.element] || 1);
  }

  /** The innermost element that holds a block and another one. */
  groupOf({ element }: Block): number {
    return this.outline.blockCounts[element] > 1 ? element : this.groups[element];
  }

  /** The index of the first block that starts at `run` or after it. */
  blockAt(run: number): number {
    const { blocks } = this.outline;
    let low = 0;
    let high = blocks.length;
    while (low < high) {
      const middle = low + high >> 1;
      if (blocks[middle].firstRun < run) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The blocks that start within an element are `[first, end)`. */
  blocksOf(element: number): [first: number, end: number] {
    const { page } = this.outline;
    return [this.blockAt(page.firstRun(element)), this.blockAt(page.runsEnd(element))];
  }

  #sumBlocks(): void {
    const { page, blocks, within } = this.outline;
    const { length, linkedLength, prose, belief, topic, codeLength, terms, headings, controls } =
      this;
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      const { element } = block;
      const ownProse = proseOf(block);
      const ownBelief = block.length * (this.chance[index] = probability(this.scores.total[index]));
      length[element] += block.length;
      linkedLength[element] += block.linkedLength;
      prose[element] += ownProse;
      belief[element] += ownBelief;
      topic[element] += ownProse * block.onTopic;
      codeLength[element] += block.codeLength;
      if (block.roles & Role.TERM) terms[element]++;
      if (block.roles & Role.HEADING) headings[element]++;
      this.lengthBefore[index + 1] = this.lengthBefore[index] + block.length;
      this.proseBefore[index + 1] = this.proseBefore[index] + ownProse;
      this.beliefBefore[index + 1] = this.beliefBefore[index] + ownBelief;
    }
    for (let element = page.elementCount - 1; element > 0; element--) {
      const parent = page.parent(element);
      controls[parent] += controls[element] += within[element] & ~within[parent] & Role.CONTROL
        ? 1
        : 0;
      if (length[element] === 0) continue;
      length[parent] += length[element];
      linkedLength[parent] += linkedLength[element];
      prose[parent] += prose[element];
      belief[parent] += belief[element];
      topic[parent] += topic[element];
      codeLength[parent] += codeLength[element];
      terms[parent] += terms[element];
      headings[parent] += headings[element];
    }
  }

  /** Gives a hash of each element's path by names, and one by signatures. */
  #descend(): Int32Array[] {
    const { page, blockCounts, signatures } = this.outline;
    const { depth, worst, best, groups } = this;
    const { own } = this.scores;
    const namePaths = new Int32Array(page.elementCount);
    const classPaths = new Int32Array(page.elementCount);
    for (let element = 1; element < page.elementCount; element++) {
      if (blockCounts[element] === 0) continue;
      const parent = page.parent(element);
      depth[element] = depth[parent] + 1;
      worst[element] = Math.min(worst[parent], own[element]);
      best[element] = Math.max(best[parent], own[element]);
      groups[element] = blockCounts[parent] > blockCounts[element] ? parent : groups[parent];
      namePaths[element] = mixHash(namePaths[parent], page.name(element) + 1);
      classPaths[element] = mixHash(classPaths[parent], signatures[element]);
    }
    return [namePaths, classPaths];
  }

  #findPeers(paths: Int32Array): Peers[] {
    const byPath = new Map<number, Peers>();
    return this.outline.blocks.map((block, index) => {
      // A small integer is a faster key.
      const path = paths[block.element] >> 2;
      let peers = byPath.get(path);
      if (peers === undefined) {
        byPath.set(path, peers = { count: 0, length: 0, linkedLength: 0, belief: 0 });
      }
      peers.count++;
      peers.length += block.length;
      peers.linkedLength += block.linkedLength;
      peers.belief += block.length * this.chance[index];
      return peers;
    });
  }

  #countTwins(): void {
    const { page, blockCounts, signatures } = this.outline;
    const keyOf = (element: number): number =>
      blockCounts[element] > 1 ? mixHash(mixHash(0, page.parent(element)), signatures[element]) : 0;
    countEqual(page.elementCount, keyOf, this.earlierTwins, this.twins);
  }

  #countCopies(): void {
    const { blocks } = this.outline;
    countEqual(blocks.length, (index) => blocks[index].hash, this.earlierCopies, this.copies);
  }

  /** A block counts for its group, and less for the two groups around that. */
  #findCore(before: Float64Array): Landmark {
    const { page, blocks } = this.outline;
    const votes = new Float64Array(page.elementCount);
    let core = 0;
    for (let index = 0; index < blocks.length; index++) {
      let vote = before[index + 1] - before[index];
      let group = this.groupOf(blocks[index]);
      for (let level = 0; level < 3 && group > 0; level++, vote /= 2, group = this.groups[group]) {
        if ((votes[group] += vote) > votes[core]) core = group;
      }
    }
    return new Landmark(page, core);
  }
}

/** The first words of a block do not count, so that a menu has no prose. */
function proseOf({ length, linkedLength, stops, commas }: Block): number {
  return Math.max(0, length - 1.5 * linkedLength - 30) * (stops + commas > 0 ? 1 : 0.3);
}

/** Counts the items that have the same key. An item with the key 0 is left out. */
function countEqual(
  count: number,
  keyOf: (item: number) => number,
  earlier: Float64Array,
  all: Float64Array,
): void {
  const firsts = new Map<number, number>();
  const firstOf = new Int32Array(count);
  for (let item = 0; item < count; item++) {
    const key = keyOf(item) >> 2;
    let first = key === 0 ? item : firsts.get(key);
    if (first === undefined) firsts.set(key, first = item);
    earlier[item] = all[firstOf[item] = first]++;
  }
  for (let item = 0; item < count; item++) all[item] = all[firstOf[item]];
}

function bonusOfHeading(roles: number): number {
  if (roles & Role.H1) return 0.6;
  return roles & Role.HEADING ? 0.2 : 0;
}

/** It is like the page's title, or else it is the first `h1`. */
function findHeadlineBlock(blocks: Block[]): number {
  let headline = -1;
  let best = 0.45;
  blocks.forEach(({ likeTitle, roles, length, linkedLength }, index) => {
    const asHeading = bonusOfHeading(roles);
    const asMenu = (roles & (Role.NAVIGATION | Role.FOOTER | Role.ASIDE) ? 0.3 : 0) +
      0.15 * linkedLength / length;
    if (length > LONGEST_HEADLINE || likeTitle + asHeading - asMenu <= best) return;
    best = likeTitle + asHeading - asMenu;
    headline = index;
  });
  return headline;
}
