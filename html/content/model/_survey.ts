import type { FlatDocument } from "../../engine/_flat_document.ts";
import { At } from "../abi/_memory_map.ts";
import type { BlockColumns, ElementColumns } from "../outline/_columns.ts";
import type { Outline } from "../outline/_outline.ts";
import { Landmark } from "./_landmark.ts";

/**
 * What the clues say of the parts of a page, and its landmarks. The features are read from these.
 *
 * It has three measures of content. `prose` is the length of text that reads like sentences. `belief` is the length
 * of text, times the probability that the clues give it. `topic` is prose, times the share of its words that the
 * page's title or description has.
 */
export class Survey {
  readonly outline: Outline;
  /** These three are the outline's. */
  readonly page: FlatDocument;
  readonly elements: ElementColumns;
  readonly blocks: BlockColumns;
  /** The index of the block that is most likely the headline, or -1. */
  readonly headline: number;
  readonly headlinePlace: Landmark;
  /** The elements that hold the most of each measure closely. */
  readonly proseCore: Landmark;
  readonly beliefCore: Landmark;
  /** The chance that the clues give to the text of `beliefCore`. */
  readonly bestChance: number;

  /** An outline can be surveyed only once, because this adds to its columns. */
  constructor(outline: Outline, weights: Int8Array) {
    const { page, elements, blocks, workspace } = this.outline = outline;
    const { kernel } = workspace;
    this.page = page;
    this.elements = elements;
    this.blocks = blocks;
    workspace.useWeights(weights);
    kernel.run.surveyPage();
    const core = kernel.get(At.BELIEF_CORE);
    this.headline = kernel.get(At.HEADLINE);
    this.headlinePlace = new Landmark(page, this.headline < 0 ? 0 : blocks.element[this.headline]);
    this.proseCore = new Landmark(page, kernel.get(At.PROSE_CORE));
    this.beliefCore = new Landmark(page, core);
    this.bestChance = elements.belief[core] / (elements.textLength[core] || 1);
  }
}
