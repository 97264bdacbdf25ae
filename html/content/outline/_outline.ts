/** A page, cut into blocks and reduced to the clues that the model reads. Nothing here is learned. */

import type { FlatDocument } from "../../engine/_flat_document.ts";
import { At } from "../abi/_memory_map.ts";
import type { BlockColumns, ElementColumns } from "./_columns.ts";
import type { Head } from "./_head.ts";
import { listOf } from "./_kernel.ts";
import { loadPage } from "./_load_page.ts";
import { Workspace } from "./_workspace.ts";

/** Its arrays stand in its workspace, so the next page may overwrite them. */
export class Outline {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly workspace: Workspace;
  readonly elements: ElementColumns;
  readonly blocks: BlockColumns;
  readonly blockCount: number;
  /** For each run and the end: the index of the first block that starts there or later. */
  readonly blocksAtRuns: Int32Array;
  /** The `img` elements that are shown. */
  readonly images: Int32Array;

  /** `excluded` is 1 for each element that is left out, with all that is within it. */
  constructor(page: FlatDocument, head: Head, excluded?: Uint8Array) {
    const workspace = Workspace.for(page);
    const { kernel } = workspace;
    loadPage(kernel, page, head, excluded);
    kernel.run.outlinePage();
    const { elements, blocks } = workspace.columns;
    this.page = page;
    this.head = head;
    this.workspace = workspace;
    this.elements = elements;
    this.blocks = blocks;
    this.blockCount = kernel.get(At.BLOCK_COUNT);
    this.blocksAtRuns = listOf(kernel, At.BLOCKS_AT_RUNS);
    this.images = listOf(kernel, At.IMAGES);
  }

  /** Where a block starts and ends in the visible text. */
  startOf(block: number): number {
    return this.page.shownStartOf(this.blocks.firstRun[block]);
  }

  endOf(block: number): number {
    return this.page.shownEndOf(this.blocks.runsEnd[block] - 1);
  }

  textOf(block: number): string {
    return this.page.text(this.startOf(block), this.endOf(block));
  }
}
